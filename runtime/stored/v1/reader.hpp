#pragma once

#include "base/archive.hpp"

namespace qam::detail::v1 {

/// It reads into default values. After a fault it reads nothing more.
class Reader : public Archive<Reader> {
 public:
  static constexpr bool kReads = true;

  explicit Reader(std::span<const std::byte> input) : input_(input) {}

  void bytes(void* to, std::size_t size) {
    if (size > input_.size()) fail();
    if (!ok_ || size == 0) return;
    std::memcpy(to, input_.data(), size);
    input_ = input_.subspan(size);
  }
  bool enter(std::uint64_t count, std::size_t size) {
    if (count > input_.size() / size || ++depth_ > kDeepest) fail();
    return ok_;
  }
  void leave() { --depth_; }
  void fail() { ok_ = false; }
  [[nodiscard]] bool ok() const { return ok_; }
  /// Whether it has read all its input with no fault.
  [[nodiscard]] bool done() const { return ok_ && input_.empty(); }

 private:
  static constexpr int kDeepest = 64;
  std::span<const std::byte> input_;
  int depth_ = 0;
  bool ok_ = true;
};

}  // namespace qam::detail::v1
