#include "build/model/lay_out_rig.hpp"

#include <algorithm>

#include "base/sort.hpp"

namespace qam::detail {
namespace {

std::vector<JointId> orderDepthFirst(std::span<const Joint> joints, const std::vector<bool>& included) {
  std::vector<std::vector<JointId>> children(joints.size());
  std::vector<JointId> open;
  for (std::size_t i = joints.size(); i-- > 0;) {
    if (included[i]) (joints[i].parent ? children[joints[i].parent.index()] : open).emplace_back(i);
  }
  std::vector<JointId> order;
  while (!open.empty()) {
    order.push_back(open.back());
    open.pop_back();
    const std::vector<JointId>& below = children[order.back().index()];
    open.insert(open.end(), below.begin(), below.end());
  }
  return order;
}

Output outputOf(std::uint32_t slot, const glm::mat4& offset) {
  Output output{.terms = {}, .slot = slot};
  const glm::mat4 affine{glm::mat4x3(offset)};
  for (int i = 0; i < 16; ++i) {
    const int row = i / 4 % 2 + i % 4 / 2 * 2;
    const int column = i < 8 ? i % 4 : (i + 2) % 4;
    output.terms[static_cast<std::size_t>(i)] = withoutNoise(affine[column][row]);
  }
  return output;
}

/// The blocks that have one of these joints in the first so many lanes.
BlockRange blocksOf(const Rig& rig, const std::vector<bool>& joints, std::size_t laneCount) {
  BlockRange range{};
  for (std::size_t lane = 0; lane < laneCount; ++lane) {
    if (!joints[rig.jointOfLane[lane].index()]) continue;
    if (range.last == 0) range.first = static_cast<std::uint16_t>(lane / kBlock);
    range.last = blocksFor(lane + 1);
  }
  return range;
}

OwnedPlan planPose(const Rig& rig, std::span<const Joint> joints, std::span<const PaletteEntry> palette,
                   const std::vector<bool>& posed, std::size_t laneCount) {
  OwnedPlan plan{blocksOf(rig, posed, laneCount), {}, {}, {}};
  std::vector<glm::mat4> offsets(joints.size(), glm::mat4(1));
  std::vector<std::size_t> depths(rig.jointOfLane.size() + 1);  // For each slot.
  for (std::size_t i = 0; i < joints.size(); ++i) {
    const JointId parent = joints[i].parent;
    std::uint32_t slot = parent ? plan.joints[parent.index()].slot : 0;
    if (const std::uint16_t lane = rig.laneOfJoint[i]; lane < laneCount && posed[i]) {
      plan.links.push_back({static_cast<std::uint32_t>(localOffset(lane)), slot, slotOffset(lane)});
      depths[slotOffset(lane) / 16] = depths[slot / 16] + 1;
      slot = slotOffset(lane);
    } else {
      offsets[i] = (parent ? offsets[parent.index()] : glm::mat4(1)) * toMatrix(joints[i].rest);
    }
    plan.joints.push_back(outputOf(slot, offsets[i]));
  }
  sortBy(plan.links, [&](Link link) { return depths[link.slot / 16]; });
  for (const auto& [joint, inverseBind] : palette) {
    plan.palette.push_back(
        joint ? outputOf(plan.joints[joint.index()].slot, offsets[joint.index()] * inverseBind)
              : outputOf(0, inverseBind));
  }
  return plan;
}

}  // namespace

void addAncestors(std::span<const Joint> joints, std::vector<bool>& members) {
  // Parents precede children, so one backward pass suffices.
  for (std::size_t i = joints.size(); i-- > 0;) {
    if (members[i] && joints[i].parent) members[joints[i].parent.index()] = true;
  }
}

Rig layOutRig(std::span<const Joint> joints, std::vector<bool> moves) {
  addAncestors(joints, moves);
  Rig rig;
  rig.jointOfLane = orderDepthFirst(joints, moves);
  rig.movingLanes = rig.jointOfLane.size();
  std::vector<Transform> rest;
  for (std::size_t i = 0; i < joints.size(); ++i) {
    if (!moves[i]) rig.jointOfLane.emplace_back(i);
    rig.scaledAtRest |= moves[i] && joints[i].rest.scale != glm::vec3(1);
    rest.push_back(joints[i].rest);
  }
  rig.laneOfJoint.resize(joints.size());
  for (std::size_t lane = 0; lane < joints.size(); ++lane)
    rig.laneOfJoint[rig.jointOfLane[lane].index()] = static_cast<std::uint16_t>(lane);
  rig.rest = layOutPose(rig, rest);
  return rig;
}

std::pmr::vector<PoseBlock> layOutPose(const Rig& rig, std::span<const Transform> locals) {
  std::pmr::vector<PoseBlock> pose(rig.allBlocks().size());
  for (std::size_t lane = 0; lane < pose.size() * kBlock; ++lane) {
    const Transform local = lane < locals.size() ? locals[rig.jointOfLane[lane].index()] : Transform();
    for (std::size_t row = 0; row < kRowsPerBlock; ++row)
      componentOf(pose.data(), lane, row) = componentOf(local, row);
  }
  return pose;
}

BoneMask layOutMask(const Rig& rig, const std::vector<float>& weights) {
  const std::vector<bool> members(weights.begin(), weights.end());
  const auto rowsOf = [&](std::size_t laneCount) {
    std::vector<Row> rows(blocksFor(laneCount));
    for (std::size_t lane = 0; lane < laneCount; ++lane)
      rows[lane / kBlock].lanes[lane % kBlock] = weights[rig.jointOfLane[lane].index()];
    return rows;
  };
  return {weights, rowsOf(rig.movingLanes), blocksOf(rig, members, rig.movingLanes),
          rowsOf(rig.jointOfLane.size()), blocksOf(rig, members, rig.jointOfLane.size())};
}

Plans planPoses(const Rig& rig, std::span<const Joint> joints, std::span<const PaletteEntry> palette,
                std::vector<bool> posed) {
  addAncestors(joints, posed);
  return {planPose(rig, joints, palette, posed, rig.movingLanes),
          planPose(rig, joints, palette, posed, joints.size())};
}

}  // namespace qam::detail
