#pragma once

#include <cmath>
#include <cstddef>
#include <functional>

namespace qam::detail {

/// Tells a host's function of each hundredth of a job once, in rising order.
class ProgressMeter {
 public:
  explicit ProgressMeter(std::function<void(double)> listener) : listener_(std::move(listener)) {}

  void reach(double share) {
    const double whole = std::floor(100 * share) / 100;
    if (listener_ && whole > told_) listener_(told_ = whole);
  }

 private:
  std::function<void(double)> listener_;
  double told_ = -1;
};

/// One stretch of a long job.
struct Progress {
  ProgressMeter* meter = nullptr;
  double from = 0;
  double to = 1;

  /// So much of this stretch is done.
  void operator()(double share) const {
    if (meter) meter->reach(at(share));
  }
  void operator()(std::size_t done, std::size_t count) const { (*this)(shareOf(done, count)); }

  /// Between two shares of this stretch.
  [[nodiscard]] Progress part(double first, double last) const { return {meter, at(first), at(last)}; }
  /// One of so many equal parts.
  [[nodiscard]] Progress item(std::size_t index, std::size_t count) const {
    return part(shareOf(index, count), shareOf(index + 1, count));
  }

 private:
  static double shareOf(std::size_t done, std::size_t count) {
    return static_cast<double>(done) / static_cast<double>(count);
  }
  [[nodiscard]] double at(double share) const { return std::lerp(from, to, share); }
};

}  // namespace qam::detail
