#include "retarget/footing.hpp"

#include <algorithm>
#include <cmath>

namespace qam::detail {
namespace {

/// The height of a planted ankle, if the figure stands on the ground.
std::optional<float> ankleHeight(const Figure& figure) {
  const auto& [left, right] = figure.parts.halves;
  const float height = std::min(figure.body.placeOf(left.foot).y, figure.body.placeOf(right.foot).y);
  const float leg = legLengthOf(figure);
  return height > -0.15f * leg && height < leg ? std::optional(height) : std::nullopt;
}

/// A source whose stance is in mid-stride or off the ground has no planted ankle, but most clips do.
float plantedAnkle(const Figure& source, const Frames& frames, const glm::mat3& turn) {
  SkeletonPose pose(source.body.joints());
  float lowest = INFINITY;
  for (const LocalPose& frame : frames.poses) {
    pose.setLocals(frame.joints);
    for (const Humanoid::Half& half : source.parts.halves)
      lowest = std::min(lowest, (turn * pose.position(half.foot)).y);
  }
  const std::optional<float> inStance = ankleHeight(source);
  if (!inStance) return lowest;
  // A standing figure's ankle that goes far lower is swimming or hanging.
  const float least = asymmetryOf(source) > kStandingAsymmetry ? 0 : std::max(*inStance / 2, 0.0f);
  return lowest > least ? std::min(lowest, *inStance) : *inStance;
}

}  // namespace

Footing::Footing(const JointMap& map, const Frames& frames, const glm::mat3& turn)
    : turn_(turn),
      ratio_(legLengthOf(map.model) / std::max(legLengthOf(map.source), 1e-12f)),
      sourceAnkle_(plantedAnkle(map.source, frames, turn)),
      modelAnkle_(ankleHeight(map.model).value_or(0.1f * legLengthOf(map.model))) {}

}  // namespace qam::detail
