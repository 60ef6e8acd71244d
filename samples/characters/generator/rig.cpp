#include "rig.hpp"

#include <algorithm>
#include <iterator>

namespace characters {

void poseTorso(Pose& pose, const Controls& controls) {
  pose.shift("hips", controls.shift);
  pose.rotate("hips", controls.hips);
  pose.rotate("spine", controls.spine);
  pose.rotate("chest", controls.chest);
}

void poseGaze(Pose& pose, JointList neckToHead, glm::vec3 gaze) {
  const std::string_view head = *std::rbegin(neckToHead);
  auto jointsLeft = static_cast<float>(neckToHead.size());
  for (const std::string_view joint : neckToHead) {
    const glm::quat error = turn(gaze) * glm::conjugate(pose.inModel(head).rotation);
    const glm::quat share = glm::slerp(glm::quat(1, 0, 0, 0), error, 1 / jointsLeft--);
    pose.orient(joint, share * pose.inModel(joint).rotation);
  }
}

void poseArm(Pose& pose, Side side, const ArmControl& arm) {
  // The collarbone follows the arm a little, which keeps the shoulder round.
  pose.rotate(side.joint("shoulder"), side.sign * glm::vec3(0, -0.12f * arm.swing, 0.15f * arm.spread));
  pose.rotate(side.joint("upperarm"), {-arm.swing, 0, 0.85f * side.sign * arm.spread});
  pose.rotate(side.joint("lowerarm"), {-arm.bend, 0, 0});
  pose.rotate(side.joint("hand"), {-0.1f * arm.bend, 0, 0});
}

void poseTrail(Pose& pose, JointList baseToTip, const TrailControl& trail) {
  const glm::vec2 bend = (trail.tip - 0.5f * trail.base) / static_cast<float>(baseToTip.size() - 1);
  for (const std::string_view joint : baseToTip)
    pose.rotate(joint, glm::vec3(joint == *baseToTip.begin() ? trail.base : bend, 0));
}

glm::vec3 placeFoot(const Skeleton& skeleton, Side side, const Sole& sole, const FootControl& foot) {
  const glm::vec3 ankle = skeleton[side.joint("foot")].position;
  const glm::vec3 toPivot =
      foot.roll > 0 ? skeleton.offset(side.joint("toes")) : glm::vec3(0, -ankle.y, -sole.heel);
  const float yaw = side.sign * sole.turnOut;
  return ankle + foot.shift + turn({0, yaw, 0}) * toPivot - turn({foot.roll, yaw, 0}) * toPivot;
}

void poseFoot(Pose& pose, Side side, const Sole& sole, const FootControl& foot) {
  const float yaw = side.sign * sole.turnOut;
  // An angle is never less than its sine, so this much droop keeps the tips above the ground.
  const float droop = glm::degrees(foot.shift.y / sole.toe);
  pose.orient(side.joint("foot"), turn({foot.roll, yaw, 0}));
  pose.orient(side.joint("toes"), turn({std::min(foot.roll, droop), yaw, 0}));
}

}  // namespace characters
