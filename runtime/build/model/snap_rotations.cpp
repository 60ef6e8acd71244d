#include "build/model/snap_rotations.hpp"

#include <cmath>

namespace qam::detail {
namespace {

/// How far its values stay from 0.
float clearanceOf(const Extent& extent) {
  return std::max(extent.least, -extent.most);
}

/// A longer quaternion weighs more in a mix. That bounds the stretch twice: for blends with other clips, and
/// for the mix of two frames, which then leans towards one of them.
class RotationSnapper {
 public:
  RotationSnapper(Frames& frames, const PoseError& error, float tolerance)
      : frames_(frames),
        error_(error),
        tolerance_(tolerance),
        room_(frames.strays),
        leans_(room_.size(), error.none()) {
    const std::span<const Joint> joints = error.joints();
    for (Errors& room : room_) {
      for (std::size_t i = joints.size(); i-- > 0;) {
        if (const JointId parent = joints[i].parent)
          room[parent.index()] = std::max(room[parent.index()], room[i]);
        room[i] = kLeanShare * (tolerance - room[i]);
      }
    }
  }

  /// Parents must come first. `largest` is null for a joint that is to stay as it is.
  std::optional<Choice> snap(JointId joint, const Extent* largest) {
    if (const JointId parent = error_.joints()[joint.index()].parent) {
      for (Errors& leans : leans_) leans[joint.index()] = leans[parent.index()];
    }
    if (largest == nullptr) return std::nullopt;
    Choice choice{*largest};
    for (; !fits(choice); choice.refine()) {
      if (choice.isFinest()) return std::nullopt;
    }
    for (std::size_t frame = frames_.poses.size(); frame-- > 0;) {
      leans_[frame][joint.index()] += leanUpTo(frame, choice);
      frames_.poses[frame].joints[joint.index()].rotation *= lengthAt(frame, choice);
    }
    choice.exact = true;
    return choice;
  }

 private:
  static constexpr float kLeanShare = 0.8f;   // For a whole chain, of what the frames leave of the tolerance.
  static constexpr float kJointShare = 0.5f;  // For one joint, of what its ancestors leave of that.
  static constexpr float kMostStretch = 0.02f;

  [[nodiscard]] bool fits(const Choice& choice) const {
    const std::size_t joint = choice.extent.joint.index();
    // Halfway to a pose that is 45 degrees away, this moves the skin by the tolerance.
    const float mostStretch = std::min(kMostStretch, 5 * tolerance_ / error_.reachOf(choice.extent.joint));
    for (std::size_t frame = 0; frame < frames_.poses.size(); ++frame) {
      if (std::abs(lengthAt(frame, choice) - 1) > mostStretch ||
          leanUpTo(frame, choice) > kJointShare * std::max(room_[frame][joint] - leans_[frame][joint], 0.0f))
        return false;
    }
    return true;
  }

  [[nodiscard]] float lengthAt(std::size_t frame, const Choice& choice) const {
    const float value = choice.in(frames_.poses[frame].joints);
    return choice.rounded(value) / value;
  }

  /// The metres that the skin moves by, halfway from the frame before.
  [[nodiscard]] float leanUpTo(std::size_t frame, const Choice& choice) const {
    if (frame == 0 || frames_.times[frame] == frames_.times[frame - 1]) return 0;
    const JointId joint = choice.extent.joint;
    const float turn = 2 * glm::length(frames_.poses[frame].joints[joint.index()].rotation -
                                       frames_.poses[frame - 1].joints[joint.index()].rotation);
    return std::abs(lengthAt(frame, choice) - lengthAt(frame - 1, choice)) / 4 * turn * error_.reachOf(joint);
  }

  Frames& frames_;
  const PoseError& error_;
  float tolerance_;
  std::vector<Errors> room_;   // For leaning up to each frame, as each joint's whole subtree allows.
  std::vector<Errors> leans_;  // Summed down each chain.
};

}  // namespace

std::vector<std::optional<Choice>> snapRotations(Frames& frames, const LocalPose& rest,
                                                 const PoseError& error, float tolerance) {
  constexpr float kLeastClearance = 0.2f;
  const std::vector<Extent> extents = measureExtents(frames.poses, rest);
  std::vector<const Extent*> largest(rest.joints.size());
  for (const Extent& extent : extents) {
    const Extent*& best = largest[extent.joint.index()];
    if (extent.row >= kRotationRow && extent.row < kScaleRow &&
        clearanceOf(extent) > (best ? clearanceOf(*best) : kLeastClearance))
      best = &extent;
  }
  RotationSnapper snapper(frames, error, tolerance);
  std::vector<std::optional<Choice>> choices;
  choices.reserve(largest.size());
  for (std::size_t i = 0; i < largest.size(); ++i) choices.push_back(snapper.snap(JointId(i), largest[i]));
  return choices;
}

}  // namespace qam::detail
