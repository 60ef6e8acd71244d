#pragma once

#include <algorithm>
#include <map>

#include "pose/tasks/joint_chain.hpp"

namespace qam::detail {

/// Gathers the joints of a chain as they are asked for.
class ChainBuilder {
 public:
  ChainBuilder(const ModelData& model, JointChain& chain) : model_(model), chain_(chain) {}

  /// It and its ancestors are added if they are new.
  std::uint16_t placeOf(JointId joint) {
    std::vector<JointId> missing;
    for (JointId up = joint; !places_.contains(up); up = model_.joints[up.index()].parent)
      missing.push_back(up);
    std::ranges::reverse(missing);
    for (const JointId next : missing) {
      chain_.links.push_back(
          {model_.rig.laneOfJoint[next.index()], places_[model_.joints[next.index()].parent]});
      places_[next] = static_cast<std::uint16_t>(chain_.links.size());
    }
    return places_[joint];
  }

 private:
  const ModelData& model_;
  JointChain& chain_;
  std::map<JointId, std::uint16_t> places_{{JointId(), std::uint16_t{0}}};
};

}  // namespace qam::detail
