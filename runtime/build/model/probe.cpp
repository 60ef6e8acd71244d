#include "build/model/probe.hpp"

#include <algorithm>

namespace qam::detail {

std::span<const Probe::Excess> Probe::measure() {
  error_.toModelSpace(rounded, roundedMatrices_);
  excesses_.clear();
  worst_ = -tolerance_;
  for (std::size_t i = 0; i < rounded.size(); ++i) {
    const float metres = errorOf(JointId(i), roundedMatrices_[i]) + strays[i] - tolerance_;
    worst_ = std::max(worst_, metres);
    if (metres > 0) excesses_.push_back({JointId(i), metres});
  }
  std::ranges::sort(excesses_, {}, [](Excess excess) { return std::pair(-excess.metres, excess.joint); });
  return excesses_;
}

}  // namespace qam::detail
