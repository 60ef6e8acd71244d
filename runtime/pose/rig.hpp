#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory_resource>
#include <span>
#include <vector>

#include <qam/model_spec.hpp>

/// How a skeleton and its poses are laid out for SIMD: as a structure of arrays, with a lane for each joint.
namespace qam::detail {

/// The kernels work on joints in blocks of this many, the floats in the widest vector that they use.
inline constexpr std::size_t kBlock = 16;

/// One component of a block of joints.
struct alignas(64) Row {
  std::array<float, kBlock> lanes;
};

/// A joint's components are translation xyz, rotation xyzw and scale xyz, and a block has a row of each.
inline constexpr std::size_t kRotationRow = 3;
inline constexpr std::size_t kScaleRow = 7;
inline constexpr std::size_t kRowsPerBlock = 10;

/// The local transforms of a block of joints. Its rotations need not have unit length. It has two spare rows,
/// so that it can become the block's 3x4 matrices in place.
struct PoseBlock {
  std::array<Row, 12> rows;

  /// All its floats, and those of the blocks after it.
  [[nodiscard]] float* data() { return reinterpret_cast<float*>(this); }
};

inline constexpr std::size_t kBlockFloats = sizeof(PoseBlock) / sizeof(float);

inline float& componentOf(PoseBlock* pose, std::size_t lane, std::size_t row) {
  return pose[lane / kBlock].rows[row].lanes[lane % kBlock];
}

inline float componentOf(const PoseBlock* pose, std::size_t lane, std::size_t row) {
  return pose[lane / kBlock].rows[row].lanes[lane % kBlock];
}

inline glm::quat rotationOf(const PoseBlock* pose, std::size_t lane) {
  const auto part = [&](std::size_t i) { return componentOf(pose, lane, kRotationRow + i); };
  return {part(3), part(0), part(1), part(2)};
}

inline void setRotation(PoseBlock* pose, std::size_t lane, glm::quat rotation) {
  const std::array parts{rotation.x, rotation.y, rotation.z, rotation.w};
  for (std::size_t i = 0; i < parts.size(); ++i) componentOf(pose, lane, kRotationRow + i) = parts[i];
}

constexpr std::uint16_t blocksFor(std::size_t lanes) {
  return static_cast<std::uint16_t>((lanes + kBlock - 1) / kBlock);
}

/// Consecutive blocks.
struct BlockRange {
  std::uint16_t first;
  std::uint16_t last;  ///< One past the end.

  [[nodiscard]] std::size_t size() const { return std::size_t{last} - first; }
  [[nodiscard]] bool hasLane(std::size_t lane) const {
    return lane >= first * kBlock && lane < last * kBlock;
  }
  [[nodiscard]] BlockRange within(BlockRange other) const {
    const std::uint16_t start = std::max(first, other.first);
    return {start, std::max(start, std::min(last, other.last))};
  }
};

/// Local matrices stay as a transposition within each 128 bits leaves them, which spares every wider shuffle.
/// A lane's first row is at `localOffset`, counted in floats, and its other two follow at this distance.
inline constexpr std::size_t kLocalRowStride = 4 * kBlock;

constexpr std::size_t localOffset(std::size_t lane) {
  return lane / kBlock * kBlockFloats + lane % 4 * kBlock + lane % kBlock / 4 * 4;
}

/// A slot holds a model-space matrix. Slot 0 is the identity, and each lane has the one after its number.
constexpr std::uint32_t slotOffset(std::size_t lane) {
  return static_cast<std::uint32_t>(16 * (lane + 1));
}

/// One multiplication of the hierarchy pass, as offsets.
struct Link {
  std::uint32_t local;
  std::uint32_t parentSlot;
  std::uint32_t slot;
};

/// An output matrix: a slot's matrix times a constant.
struct alignas(16) Output {
  /// The constant's elements, as row and column: 00 01 22 23, 10 11 32 33, 02 03 20 21 and 12 13 30 31.
  std::array<float, 16> terms;
  std::uint32_t slot;
};

/// What the hierarchy pass is to compute.
struct Plan {
  BlockRange blocks{};
  std::span<const Link> links{};
  std::span<const Output> palette{};
  std::span<const Output> joints{};
};

/// A plan that owns its parts.
struct OwnedPlan {
  BlockRange blocks{};
  std::pmr::vector<Link> links;  ///< Breadth first, so that neighbours do not wait for each other.
  std::pmr::vector<Output> palette;
  std::pmr::vector<Output> joints;

  [[nodiscard]] Plan view() const { return {blocks, links, palette, joints}; }
};

/// The plans for one set of joints. Most poses leave the still joints at rest, and fold them into the outputs
/// as constant offsets.
struct Plans {
  OwnedPlan moving;
  OwnedPlan all;

  [[nodiscard]] const OwnedPlan& choose(bool stillJointsMove) const { return stillJointsMove ? all : moving; }
};

/// Gives each joint a lane. First come the moving joints: those that some clip moves, and their ancestors.
/// They are depth first, so that a binding covers few blocks. The still joints follow. A parent always
/// precedes its children.
struct Rig {
  std::vector<JointId> jointOfLane;
  std::vector<std::uint16_t> laneOfJoint;
  std::size_t movingLanes = 0;
  std::pmr::vector<PoseBlock> rest;
  bool scaledAtRest = false;  ///< Some moving joint is.

  [[nodiscard]] BlockRange movingBlocks() const { return {0, blocksFor(movingLanes)}; }
  [[nodiscard]] BlockRange allBlocks() const { return {0, blocksFor(jointOfLane.size())}; }
  [[nodiscard]] bool isStill(JointId joint) const { return laneOfJoint[joint.index()] >= movingLanes; }
};

inline glm::mat4 toMatrix(const Transform& transform) {
  const glm::mat3 axes = glm::mat3_cast(transform.rotation);
  return {glm::vec4(axes[0] * transform.scale.x, 0), glm::vec4(axes[1] * transform.scale.y, 0),
          glm::vec4(axes[2] * transform.scale.z, 0), glm::vec4(transform.translation, 1)};
}

}  // namespace qam::detail
