#include "build/puppet/ik_rig.hpp"

#include <algorithm>
#include <cmath>

#include "build/model/skeleton_pose.hpp"

namespace qam::detail {
namespace {

using Kind = spec::Ik::Kind;

/// The axis of a limb's bend in its upper joint's space, times the sine of its angle. Zero unless it is
/// clear.
glm::vec3 bendOf(const Limb& limb, std::span<const glm::mat4> joints) {
  constexpr float kLeastSine = 0.26f;  // Of 15 degrees.
  const glm::mat4 toUpper = glm::inverse(joints[limb.upper.index()]);
  const glm::vec3 middle = toUpper * joints[limb.middle.index()][3];
  const glm::vec3 end = toUpper * joints[limb.end.index()][3];
  const glm::vec3 bend = glm::cross(glm::normalize(middle), glm::normalize(end - middle));
  return glm::length(bend) > kLeastSine ? bend : glm::vec3(0);
}

/// A limb whose end rests in the lowest quarter of the skeleton is a leg.
bool isLeg(const Limb& limb, const Pose& rest) {
  const auto [lowest, highest] =
      std::ranges::minmax(rest.joints, {}, [](const glm::mat4& m) { return m[3].y; });
  return limb.isFoot || rest.joints[limb.end.index()][3].y <= glm::mix(lowest[3].y, highest[3].y, 0.25f);
}

/// The way that the model's clips bend a limb, or else its rest pose. Failing both, a knee goes forwards and
/// an elbow back.
glm::vec3 findHinge(const Limb& limb, const Model& model, const Pose& rest) {
  constexpr int kSteps = 8;
  std::vector<glm::mat4> joints(rest.joints.size());
  glm::vec3 bends(0);
  for (std::size_t clip = 0; clip < model.clips().size(); ++clip) {
    for (int step = 0; step <= kSteps; ++step) {
      model.pose(ClipId(clip), model.clips()[clip].length * step / kSteps, {.joints = joints});
      bends += bendOf(limb, joints);
    }
  }
  const glm::vec3 bone = glm::normalize(model.joints()[limb.middle.index()].rest.translation);
  const glm::vec3 outwards =
      glm::inverse(glm::mat3(rest.joints[limb.upper.index()]))[2] * (isLeg(limb, rest) ? 1.0f : -1.0f);
  for (const glm::vec3 axis : {bends, bendOf(limb, rest.joints), glm::cross(glm::normalize(outwards), bone),
                               glm::vec3(1, 0, 0), glm::vec3(0, 1, 0)}) {
    if (const glm::vec3 across = axis - bone * glm::dot(axis, bone); glm::length(across) > 0.1f)
      return glm::normalize(across);
  }
  return {1, 0, 0};  // The bone has no length.
}

/// At rest a model faces +Z, and so does its head.
Gaze gazeOf(JointId joint, double degrees, const Pose& rest) {
  const float limit = glm::radians(static_cast<float>(degrees));
  return {joint, glm::transpose(glm::mat3(rest.joints[joint.index()]))[2], limit,
          std::cos(std::min(limit, Gaze::relaxesFrom(limit)))};
}

void addConstraint(const spec::Ik& ik, JointId joint, const Model& model, const Pose& rest, IkRig& rig,
                   Report& report) {
  // The ancestors of a moving joint all count as moving, so the lowest joint that is turned decides.
  rig.turnsStillJoints |= ModelData::of(model).rig.isStill(joint);
  if (ik.kind == Kind::LookAt) {
    rig.constraints.add(gazeOf(joint, ik.limit, rest));
    return;
  }
  const JointId middle = model.joints()[joint.index()].parent;
  Limb limb{model.joints()[middle.index()].parent, middle, joint, {}, ik.kind == Kind::Foot};
  limb.hinge = findHinge(limb, model, rest);
  rig.constraints.add(limb);
  if (!limb.isFoot) return;
  const JointId hips = model.joints()[limb.upper.index()].parent;
  rig.hips = rig.hips ? commonAncestor(model.joints(), hips, rig.hips) : hips;
  if (!rig.hips) report.error(ik.where, concat("IK ", quote(ik.name), " shares no hips with the other feet"));
}

}  // namespace

void buildIkRig(const spec::Puppet& puppet, AssetData& data, Report& report) {
  const Model& model = data.model;
  if (puppet.ik.empty() || model.joints().empty()) return;
  const Pose rest(model);
  const auto parentOf = [&](JointId joint) {
    return joint ? model.joints()[joint.index()].parent : JointId();
  };
  for (const spec::Ik& ik : puppet.ik) {
    const JointId joint = model.findJoint(ik.joint);
    const std::string subject = "IK " + quote(ik.name);
    if (data.ikNames.find(ik.name)) {
      report.error(ik.where, subject + " is defined twice");
    } else if (!joint) {
      report.error(ik.where,
                   concat(subject, " names the joint ", quote(ik.joint), ", which the model does not have"),
                   report.nearest(ik.joint, model.joints(), &Joint::name));
    } else if (ik.kind != Kind::LookAt &&
               !parentOf(parentOf(ik.kind == Kind::Foot ? parentOf(joint) : joint))) {
      report.error(ik.where, concat(subject, " needs two bones above ", quote(ik.joint),
                                    ", and a foot needs hips above those"));
    } else if (!(ik.limit >= 0 && ik.limit <= 180)) {
      report.error(ik.where, subject + " has a limit that is not from 0 to 180 degrees");
    } else {
      data.ikNames.intern(ik.name);
      addConstraint(ik, joint, model, rest, data.ik, report);
    }
  }
}

}  // namespace qam::detail
