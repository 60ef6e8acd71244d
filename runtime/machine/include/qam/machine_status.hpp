#pragma once

#include <array>
#include <cstddef>

#include <qam/id.hpp>
#include <qam/time.hpp>

namespace qam {

/// A segment that is showing.
struct SegmentStatus {
  AnimationId animation{};
  float weight = 0;    ///< Its part of its machine's pose.
  float progress = 0;  ///< 0 at its start and 1 at its end; it passes 1 while it fades out.
  // These are on its machine's clock, at the present parameters.
  Ticks duration{};
  Ticks timeLeft{};  ///< 0 from its end on.
};

/// The showing segments of one machine, oldest first.
class SegmentList {
 public:
  /// Past this depth of interrupted tweens, the faintest segment gives way.
  static constexpr std::size_t kCapacity = 12;

  [[nodiscard]] const SegmentStatus* begin() const { return segments_.data(); }
  [[nodiscard]] const SegmentStatus* end() const { return segments_.data() + size_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  const SegmentStatus& operator[](std::size_t index) const { return segments_[index]; }

 private:
  friend class Puppet;
  std::array<SegmentStatus, kCapacity> segments_{};
  std::size_t size_ = 0;
};

/// What one machine is doing, for game logic and debug views.
struct MachineStatus {
  bool active = false;
  bool holding = false;  ///< Active, but with nothing left to play.
  StateId state{};       ///< None while inactive.
  ModeId mode{};         ///< None while inactive, or if it has no modes.
  StateId goal{};
  double speed = 1;  ///< Relative to its parent.
  float weight = 0;  ///< How far it overrides its parent. It fades after a branch or a merge.
};

}  // namespace qam
