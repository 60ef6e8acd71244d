#include "pose/blend_stack.hpp"

namespace qam::detail {

Mask::Mask(std::vector<float> shares, const Rig& rig)
    : weights(std::move(shares)), blocks(rig.blockCount()), range() {
  for (const float weight : weights) joints.push_back(weight > 0);
  for (std::size_t lane = 0; lane < rig.jointOfLane.size(); ++lane) {
    blocks[lane / kBlock].lanes[lane % kBlock] = weights[rig.jointOfLane[lane].index()];
  }
  range = rig.blocksOf(joints);
}

std::array<float, kMostGroups> BlendStack::sharesOf(JointId joint) const {
  std::array<float, kMostGroups> shares{1};
  for (const Handover& handover : handovers) {
    const float moved = shares[handover.from] * handover.mask->weights[joint.index()] * handover.fraction;
    shares[handover.from] -= moved;
    shares[handover.to] += moved;
  }
  return shares;
}

}  // namespace qam::detail
