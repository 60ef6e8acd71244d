#include "puppet/constraints.hpp"

#include <algorithm>
#include <cmath>

#include <qam/ik.hpp>

#include "pose/ik.hpp"

namespace qam {
namespace detail {
namespace {

using Kind = spec::Ik::Kind;

bool finite(glm::vec3 v) {
  return glm::all(glm::lessThan(glm::abs(v), glm::vec3(1e9f)));
}

/// A straight limb has no bend to keep, so the pole leans a little to the way that such a limb bends.
void reachWith(const LocalPoseView& pose, const Constraint& limb, const IkTarget& target, glm::vec3 goal) {
  const JointId middle = pose.parent(limb.joint);
  const glm::vec3 base = pose.position(pose.parent(middle));
  const glm::vec3 end = pose.position(limb.joint);
  const glm::vec3 bend = pose.position(middle) - (base + end) / 2.0f +
                         glm::vec3(0, 0, limb.kind == Kind::Foot ? 0.02f : -0.02f) * glm::distance(base, end);
  const glm::vec3 natural = (base + goal) / 2.0f + bend;
  reach(pose, limb.joint, goal,
        glm::mix(natural, target.pole.value_or(natural), std::clamp(target.weight, 0.0f, 1.0f)));
}

void plantFeet(const LocalPoseView& pose, const AssetData& asset, std::span<const IkTarget> targets) {
  const auto isFoot = [&](const IkTarget& target) {
    return asset.constraints[target.ik].kind == Kind::Foot && target.weight > 0;
  };
  const auto rise = [](const IkTarget& target) { return target.position.y * std::min(target.weight, 1.0f); };
  float drop = 0;
  for (const IkTarget& target : targets) drop = std::min(drop, isFoot(target) ? rise(target) : 0);
  if (drop < 0) pose.moveTo(asset.hips, pose.position(asset.hips) + glm::vec3(0, drop, 0));

  for (const IkTarget& target : targets) {
    if (!isFoot(target)) continue;
    const Constraint& foot = asset.constraints[target.ik];
    const glm::vec3 now = pose.position(foot.joint);
    glm::vec3 goal = glm::mix(now, target.position, std::clamp(target.pin, 0.0f, 1.0f));
    goal.y = now.y - drop + rise(target);
    reachWith(pose, foot, target, goal);
    tilt(pose, foot.joint, target.normal, std::min(target.weight, 1.0f));
  }
}

JointId commonAncestor(std::span<const Joint> joints, JointId a, JointId b) {
  while (a && b && a != b) {
    JointId& deeper = a > b ? a : b;
    deeper = joints[deeper.index()].parent;
  }
  return a == b ? a : JointId();
}

}  // namespace

void resolveConstraints(const spec::Puppet& puppet, AssetData& data, Report& report) {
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
      // At rest a model faces +Z, and so does its head.
      data.constraints.add({ik.kind, joint, glm::transpose(glm::mat3(rest.joints[joint.index()]))[2],
                            glm::radians(static_cast<float>(ik.limit))});
      if (ik.kind != Kind::Foot) continue;
      const JointId hips = parentOf(parentOf(parentOf(joint)));
      data.hips = data.hips ? commonAncestor(model.joints(), hips, data.hips) : hips;
      if (!data.hips) report.error(ik.where, subject + " shares no hips with the other feet");
    }
  }
}

}  // namespace detail

bool solveIk(const PuppetAsset& asset, std::span<const IkTarget> targets, std::span<Transform> locals) {
  const detail::AssetData& data = *detail::AssetData::of(asset);
  const bool sound = std::ranges::all_of(targets, [&](const IkTarget& t) {
    return data.constraints.contains(t.ik) && detail::finite(t.position) &&
           detail::finite(t.pole.value_or(t.normal)) && detail::finite(t.normal) &&
           detail::finite({t.weight, t.pin, 0});
  });
  if (!sound || locals.size() < asset.model().joints().size()) return false;

  const detail::LocalPoseView pose{asset.model().joints(), locals};
  detail::plantFeet(pose, data, targets);
  for (const IkTarget& target : targets) {
    const detail::Constraint& constraint = data.constraints[target.ik];
    const float weight = std::min(target.weight, 1.0f);
    if (weight <= 0) continue;
    if (constraint.kind == spec::Ik::Kind::Reach) {
      detail::reachWith(pose, constraint, target,
                        glm::mix(pose.position(constraint.joint), target.position, weight));
    } else if (constraint.kind == spec::Ik::Kind::LookAt) {
      lookAt(pose, constraint.joint, constraint.forward, target.position, constraint.limit, weight);
    }
  }
  return true;
}

}  // namespace qam
