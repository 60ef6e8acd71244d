#include "scaffold/travel.hpp"

#include <algorithm>

#include <glm/geometric.hpp>

namespace qam::cli {

JointId findTravellingJoint(const Model& model, ClipId clip) {
  constexpr float kLeastTravel = 0.1f;  // As a share of the skeleton's reach from its first joint.
  Pose start(model);
  Pose end(model);
  model.pose(clip, {}, start);
  model.pose(clip, model.clips()[clip.index()].length, end);
  float reach = 0;
  for (const glm::mat4& joint : start.joints)
    reach = std::max(reach, glm::distance(joint[3], start.joints.front()[3]));

  // Children follow parents, so one backward pass counts the travelling joints of each subtree.
  const std::span<const Joint> joints = model.joints();
  std::vector<std::size_t> travelling(joints.size());
  JointId topmost;
  for (std::size_t i = joints.size(); i-- > 0;) {
    const glm::vec4 shift = end.joints[i][3] - start.joints[i][3];
    if (glm::length(glm::vec2(shift.x, shift.z)) > kLeastTravel * reach) {
      ++travelling[i];
      // A prop or a rig's control may travel too, but takes few joints along.
      const bool isBetter = !joints[i].name.empty() || !topmost || joints[topmost.index()].name.empty();
      if (2 * travelling[i] > joints.size() && isBetter) topmost = JointId(i);
    }
    if (joints[i].parent) travelling[joints[i].parent.index()] += travelling[i];
  }
  return topmost;
}

}  // namespace qam::cli
