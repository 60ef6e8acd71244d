#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace qam::detail {

/// Finds the valid name that a wrong one was most likely meant to be.
class NearestName {
 public:
  explicit NearestName(std::string_view wrong);

  /// The candidate must outlive this object.
  void consider(std::string_view candidate);
  /// Such as `did you mean "Walk2"?`. Empty if there was no candidate.
  [[nodiscard]] std::string remedy() const;

 private:
  std::string wrong_;
  std::string_view nearest_;
  std::size_t distance_ = SIZE_MAX;
};

}  // namespace qam::detail
