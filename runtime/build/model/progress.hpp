#pragma once

#include <cstddef>
#include <functional>

namespace qam::detail {

/// One stretch of a long job, which tells a listener how much of the whole job is done.
struct Progress {
  const std::function<void(double)>* listener = nullptr;
  double from = 0;
  double to = 1;

  void operator()(std::size_t done, std::size_t count) const {
    if (listener) (*listener)(at(static_cast<double>(done) / static_cast<double>(count)));
  }
  /// Between two shares of this stretch.
  [[nodiscard]] Progress part(double first, double last) const { return {listener, at(first), at(last)}; }
  [[nodiscard]] double at(double share) const { return from + (to - from) * share; }
};

}  // namespace qam::detail
