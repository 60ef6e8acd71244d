#include "pose/blend_stack.hpp"

namespace qam::detail {

Mask::Mask(std::vector<bool> members, const Rig& rig)
    : joints(std::move(members)), blocks(rig.blockCount()), range(rig.blocksOf(joints)) {
  for (std::size_t lane = 0; lane < rig.jointOfLane.size(); ++lane) {
    blocks[lane / kBlock].lanes[lane % kBlock] = joints[rig.jointOfLane[lane].index()] ? 1 : 0;
  }
}

std::array<float, kMostGroups> BlendStack::sharesOf(JointId joint) const {
  std::array<float, kMostGroups> shares{1};
  for (const Handover& handover : handovers) {
    if (!handover.mask->joints[joint.index()]) continue;
    const float moved = shares[handover.from] * handover.fraction;
    shares[handover.from] -= moved;
    shares[handover.to] += moved;
  }
  return shares;
}

}  // namespace qam::detail
