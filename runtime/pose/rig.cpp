#include "pose/rig.hpp"

#include <algorithm>

#include <glm/gtc/matrix_access.hpp>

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
  return {{glm::row(offset, 0), glm::row(offset, 1), glm::row(offset, 2)}, slot};
}

}  // namespace

float& componentOf(Transform& transform, std::size_t row) {
  auto& [t, q, s] = transform;
  return *std::array{&t.x, &t.y, &t.z, &q.x, &q.y, &q.z, &q.w, &s.x, &s.y, &s.z}[row];
}

float componentOf(const Transform& transform, std::size_t row) {
  const auto& [t, q, s] = transform;
  return std::array{t.x, t.y, t.z, q.x, q.y, q.z, q.w, s.x, s.y, s.z}[row];
}

glm::mat4 toMatrix(const Transform& transform) {
  const glm::mat3 axes = glm::mat3_cast(transform.rotation);
  return {glm::vec4(axes[0] * transform.scale.x, 0), glm::vec4(axes[1] * transform.scale.y, 0),
          glm::vec4(axes[2] * transform.scale.z, 0), glm::vec4(transform.translation, 1)};
}

void addAncestors(std::span<const Joint> joints, std::vector<bool>& members) {
  // Parents precede children, so one backward pass suffices.
  for (std::size_t i = joints.size(); i-- > 0;) {
    if (members[i] && joints[i].parent) members[joints[i].parent.index()] = true;
  }
}

BlockRange Rig::blocksOf(const std::vector<bool>& joints) const {
  BlockRange range{};
  for (std::size_t lane = 0; lane < jointOfLane.size(); ++lane) {
    if (!joints[jointOfLane[lane].index()]) continue;
    if (range.last == 0) range.first = static_cast<std::uint16_t>(lane / kBlock);
    range.last = static_cast<std::uint16_t>(lane / kBlock + 1);
  }
  return range;
}

Rig layOutRig(std::span<const Joint> joints, std::vector<bool> moves) {
  addAncestors(joints, moves);
  Rig rig;
  rig.jointOfLane = orderDepthFirst(joints, moves);
  rig.laneOfJoint.assign(joints.size(), kNoLane);
  rig.rest.resize(rig.blockCount() * kRowsPerBlock);
  for (std::size_t lane = 0; lane < rig.blockCount() * kBlock; ++lane) {
    Transform rest;
    if (lane < rig.jointOfLane.size()) {
      rig.laneOfJoint[rig.jointOfLane[lane].index()] = static_cast<std::uint16_t>(lane);
      rest = joints[rig.jointOfLane[lane].index()].rest;
    }
    rig.scaledAtRest |= rest.scale != glm::vec3(1);
    for (std::size_t row = 0; row < kRowsPerBlock; ++row) {
      rig.rest[lane / kBlock * kRowsPerBlock + row].lanes[lane % kBlock] = componentOf(rest, row);
    }
  }
  return rig;
}

OwnedPlan planPose(const Rig& rig, std::span<const Joint> joints, std::span<const PaletteEntry> palette,
                   std::vector<bool> posed) {
  addAncestors(joints, posed);
  OwnedPlan plan{rig.blocksOf(posed), {}, {}, {}};
  std::vector<glm::mat4> offsets(joints.size(), glm::mat4(1));
  std::vector<std::size_t> depths(rig.jointOfLane.size() + 1);  // For each slot.
  for (std::size_t i = 0; i < joints.size(); ++i) {
    const JointId parent = joints[i].parent;
    std::uint32_t slot = parent ? plan.joints[parent.index()].slot : 0;
    if (const std::uint16_t lane = rig.laneOfJoint[i]; lane != kNoLane && posed[i]) {
      plan.links.push_back({static_cast<std::uint32_t>(localOffset(lane)), slot, slotOffset(lane)});
      depths[slotOffset(lane) / 16] = depths[slot / 16] + 1;
      slot = slotOffset(lane);
    } else {
      offsets[i] = (parent ? offsets[parent.index()] : glm::mat4(1)) * toMatrix(joints[i].rest);
    }
    plan.joints.push_back(outputOf(slot, offsets[i]));
  }
  std::ranges::stable_sort(plan.links, {}, [&](Link link) { return depths[link.slot / 16]; });
  for (const PaletteEntry& entry : palette) {
    plan.palette.push_back(
        outputOf(plan.joints[entry.joint.index()].slot, offsets[entry.joint.index()] * entry.inverseBind));
  }
  return plan;
}

}  // namespace qam::detail
