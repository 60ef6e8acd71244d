#pragma once

#include "pose/blend_stack.hpp"

namespace qam::detail {

static_assert(offsetof(glm::quat, w) == 3 * sizeof(float) &&
                  offsetof(Transform, scale) == kScaleRow * sizeof(float),
              "a transform's floats are in the order of the rows");

/// By the number of its row.
inline float& componentOf(Transform& transform, std::size_t row) {
  return reinterpret_cast<float*>(&transform)[row];
}

inline float componentOf(const Transform& transform, std::size_t row) {
  return reinterpret_cast<const float*>(&transform)[row];
}

/// 0 for a number that is only an exporter's rounding error. Products of those are denormal, which takes an
/// Intel processor some forty times as long.
inline float withoutNoise(float number) {
  return std::abs(number) < 1e-9f ? 0 : number;
}

void addAncestors(std::span<const Joint> joints, std::vector<bool>& members);

/// `moves` has the joints that some clip has a track for.
Rig layOutRig(std::span<const Joint> joints, std::vector<bool> moves);

/// A pose of the whole rig, from a transform for each joint. Lanes past the last joint are the identity.
std::pmr::vector<PoseBlock> layOutPose(const Rig& rig, std::span<const Transform> locals);

/// `weights` is from 0 to 1 for each joint. With an empty rig they may be for the layers of a sprite.
BoneMask layOutMask(const Rig& rig, const std::vector<float>& weights);

/// Computes the joints in `posed` and their ancestors. The others follow those, in their rest pose. An entry
/// of `palette` with no joint is a constant.
Plans planPoses(const Rig& rig, std::span<const Joint> joints, std::span<const PaletteEntry> palette,
                std::vector<bool> posed);

}  // namespace qam::detail
