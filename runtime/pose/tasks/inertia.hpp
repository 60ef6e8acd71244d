#pragma once

#include "pose/tasks/context.hpp"

namespace qam::detail {

/// The state of an inertial tween is a `PoseBlock` for each block of its joints, whose rows hold how far the
/// old pose was from the new at the cut, and how fast that was changing. Turns are rotation vectors: an axis
/// times an angle, in the parent's space.
inline constexpr std::size_t kShiftRow = 0;
inline constexpr std::size_t kTurnRow = 3;
inline constexpr std::size_t kVelocityRows = 6;  ///< Add this for the row of a velocity.

/// Adds what is left of such a difference to the pose.
struct InertiaTask {
  const PoseBlock* state;  ///< It starts at the first of the blocks.
  BlockRange blocks;
  float progress;                            ///< Through the tween, from 0 to 1.
  float length;                              ///< Of the tween, in the velocities' unit of time.
  float weight = 1;                          ///< Less while its machine fades out.
  std::span<const MaskedOverride> covers{};  ///< Each takes its fraction away, on the joints of its mask.
};

void run(const InertiaTask& task, const TaskContext& context);

/// Fills in the differences of a state, from the poses on either side of a cut.
void measureOffsets(const PoseBlock* before, const PoseBlock* after, BlockRange blocks, PoseBlock* state);

/// Then fills in its velocities, from the same two poses `elapsed` units of time later.
void measureVelocities(const PoseBlock* before, const PoseBlock* after, BlockRange blocks, float elapsed,
                       PoseBlock* state);

}  // namespace qam::detail
