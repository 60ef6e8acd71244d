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

std::vector<Link> linkLanes(std::span<const Joint> joints, const Rig& rig) {
  std::vector<Link> links;
  std::vector<std::size_t> depthOfSlot{0};
  for (const JointId joint : rig.jointOfLane) {
    const JointId parent = joints[joint.index()].parent;
    const auto parentSlot = static_cast<std::uint16_t>(parent ? rig.laneOfJoint[parent.index()] + 1 : 0);
    links.push_back({rig.laneOfJoint[joint.index()], parentSlot});
    depthOfSlot.push_back(depthOfSlot[parentSlot] + 1);
  }
  std::ranges::stable_sort(links, {}, [&](Link link) { return depthOfSlot[link.parentSlot]; });
  return links;
}

void addOutput(Outputs& outputs, std::uint16_t slot, const glm::mat4& offset) {
  outputs.slots.push_back(slot);
  outputs.offsets.push_back({{glm::row(offset, 0), glm::row(offset, 1), glm::row(offset, 2)}});
}

}  // namespace

glm::mat4 toMatrix(const Transform& transform) {
  const glm::mat3 axes = glm::mat3_cast(transform.rotation);
  return {glm::vec4(axes[0] * transform.scale.x, 0), glm::vec4(axes[1] * transform.scale.y, 0),
          glm::vec4(axes[2] * transform.scale.z, 0), glm::vec4(transform.translation, 1)};
}

Rig layOutRig(std::span<const Joint> joints, std::span<const PaletteEntry> palette, std::vector<bool> moves) {
  // Parents precede children, so one backward pass reaches every ancestor.
  for (std::size_t i = joints.size(); i-- > 0;) {
    if (moves[i] && joints[i].parent) moves[joints[i].parent.index()] = true;
  }
  Rig rig;
  rig.jointOfLane = orderDepthFirst(joints, moves);
  rig.laneOfJoint.assign(joints.size(), kNoLane);
  for (std::size_t lane = 0; lane < rig.jointOfLane.size(); ++lane) {
    rig.laneOfJoint[rig.jointOfLane[lane].index()] = static_cast<std::uint16_t>(lane);
  }
  rig.links = linkLanes(joints, rig);

  std::vector<glm::mat4> offsets(joints.size(), glm::mat4(1));
  for (std::size_t i = 0; i < joints.size(); ++i) {
    const JointId parent = joints[i].parent;
    std::uint16_t slot = 0;
    if (moves[i]) {
      slot = static_cast<std::uint16_t>(rig.laneOfJoint[i] + 1);
    } else {
      slot = parent ? rig.joints.slots[parent.index()] : 0;
      offsets[i] = (parent ? offsets[parent.index()] : glm::mat4(1)) * toMatrix(joints[i].rest);
    }
    addOutput(rig.joints, slot, offsets[i]);
  }
  for (const PaletteEntry& entry : palette) {
    addOutput(rig.palette, rig.joints.slots[entry.joint.index()],
              offsets[entry.joint.index()] * entry.inverseBind);
  }
  return rig;
}

}  // namespace qam::detail
