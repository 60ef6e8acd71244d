#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include <qam/model_spec.hpp>

namespace qam::detail {

/// The kernels work on joints in blocks of this many, the floats in the widest vector that they use.
inline constexpr std::size_t kBlock = 16;
inline constexpr std::uint16_t kNoLane = UINT16_MAX;

/// The top three rows of an affine matrix.
struct alignas(16) Affine {
  std::array<glm::vec4, 3> rows;
};

/// One multiplication of the hierarchy pass. A slot holds a model-space matrix: slot 0 is the identity, and
/// slot n + 1 belongs to lane n.
struct Link {
  std::uint16_t lane;
  std::uint16_t parentSlot;
};

/// Output matrices, each a slot's matrix times a constant.
struct Outputs {
  std::vector<std::uint16_t> slots;
  std::vector<Affine> offsets;
};

/// A skeleton laid out for the kernels. A joint that some clip moves, or that carries one that does, has a
/// lane. The others are constant offsets from a lane, folded into the outputs.
struct Rig {
  std::vector<JointId> jointOfLane;  ///< Depth first, so that a binding covers few blocks.
  std::vector<std::uint16_t> laneOfJoint;
  std::vector<Link> links;  ///< Breadth first, so that neighbours do not wait for each other.
  Outputs palette;
  Outputs joints;

  [[nodiscard]] std::size_t blockCount() const { return (jointOfLane.size() + kBlock - 1) / kBlock; }
};

Rig layOutRig(std::span<const Joint> joints, std::span<const PaletteEntry> palette, std::vector<bool> moves);

glm::mat4 toMatrix(const Transform& transform);

}  // namespace qam::detail
