#include "build/puppet/ik_rig.hpp"

#include <algorithm>
#include <cmath>

#include "build/machine/compile.hpp"
#include "build/model/skeleton_pose.hpp"
#include "build/puppet/joint_chains.hpp"
#include "build/puppet/named_joint.hpp"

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
  const glm::vec3 bone = glm::normalize(
      glm::vec3(glm::inverse(rest.joints[limb.upper.index()]) * rest.joints[limb.middle.index()][3]));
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

class IkBuilder {
 public:
  IkBuilder(const spec::Puppet& puppet, AssetData& data, Report& report)
      : puppet_(puppet),
        data_(data),
        model_(data.model),
        rest_(model_),
        chain_(ModelData::of(model_), data.footLocks.chain),
        report_(report) {}

  void add(const spec::Ik& ik) {
    subject_ = "IK " + quote(ik.name);
    const std::size_t errorsBefore = report_.errorCount();
    const JointId joint = find(ik.joint, ik.where);
    const CurveId curve = data_.curveNames.find(ik.weightCurve);
    if (data_.ikNames.find(ik.name)) report_.error(ik.where, subject_ + " is defined twice");
    if (!(ik.limit >= 0 && ik.limit <= 180))
      report_.error(ik.where, subject_ + " has a limit that is not from 0 to 180 degrees");
    if (ik.kind != Kind::LookAt && ik.limit != spec::Ik().limit)
      report_.warning(ik.where, subject_ + " has a limit, which only a lookAt heeds");
    if (!curve && !ik.weightCurve.empty()) {
      report_.error(ik.where,
                    concat(subject_, " takes its weight from the curve ", quote(ik.weightCurve),
                           ", which no animation has"),
                    report_.nearest(ik.weightCurve, data_.curveNames));
    }
    if (!ik.lock.empty()) checkLock(ik);
    if (ik.kind == Kind::LookAt && !(ik.upper.empty() && ik.middle.empty()))
      report_.error(ik.where, subject_ + " is a lookAt, which has no upper or middle joint");
    if (report_.errorCount() > errorsBefore) return;

    if (ik.kind == Kind::LookAt) {
      data_.ik.constraints.add(gazeOf(joint, ik.limit, rest_));
    } else if (!addLimb(ik, joint)) {
      return;
    }
    // The ancestors of a moving joint all count as moving, so the lowest joint that is turned decides.
    data_.ik.turnsStillJoints |= ModelData::of(model_).rig.isStill(joint);
    data_.ikNames.intern(ik.name);
    data_.ikWeights.push_back(curve);
  }

 private:
  [[nodiscard]] JointId parentOf(JointId joint) const {
    return joint ? model_.joints()[joint.index()].parent : JointId();
  }

  JointId find(const std::string& name, const Location& where) {
    return findNamedJoint(model_, name, subject_, where, report_);
  }

  void checkLock(const spec::Ik& ik) {
    std::set<std::string_view> feet;
    for (const spec::Animation& animation : puppet_.animations) {
      for (const spec::Marker& marker : animation.markers) {
        if (marker.name == kFootstep) feet.insert(marker.data);
      }
    }
    if (ik.kind != Kind::Foot) {
      report_.error(ik.where, subject_ + " has a lock, but is not a foot", R"(add kind="foot")");
    } else if (!feet.contains(ik.lock)) {
      report_.error(ik.where,
                    concat(subject_, " locks at the footstep ", quote(ik.lock), ", which no animation has"),
                    feet.empty() ? "add markers named footstep, with the foot as their data"
                                 : report_.nearest(ik.lock, feet));
    } else if (data_.footLocks.feet.size() == limits::kLockedFeet) {
      report_.error(ik.where, concat("more than ", limits::kLockedFeet, " feet lock, which is the limit"));
    }
  }

  bool addLimb(const spec::Ik& ik, JointId end) {
    const JointId middle = ik.middle.empty() ? parentOf(end) : find(ik.middle, ik.where);
    const JointId upper = ik.upper.empty() ? parentOf(middle) : find(ik.upper, ik.where);
    if ((!middle && !ik.middle.empty()) || (!upper && !ik.upper.empty())) return false;
    Limb limb{upper, middle, end, {}, ik.kind == Kind::Foot};
    if (!upper || !middle || (limb.isFoot && !parentOf(upper))) {
      report_.error(ik.where, concat(subject_, " needs two bones above ", quote(ik.joint),
                                     ", and a foot needs hips above those"));
      return false;
    }
    if (!descendsFrom(model_.joints(), end, middle) || !descendsFrom(model_.joints(), middle, upper)) {
      report_.error(ik.where, concat(subject_, " needs its middle joint above ", quote(ik.joint),
                                     ", and its upper joint above that"));
      return false;
    }
    limb.hinge = findHinge(limb, model_, rest_);
    const IkId id = data_.ik.constraints.add(limb);
    if (!limb.isFoot) return true;
    IkRig& rig = data_.ik;
    rig.hips = rig.hips ? commonAncestor(model_.joints(), parentOf(upper), rig.hips) : parentOf(upper);
    if (!rig.hips) report_.error(ik.where, subject_ + " shares no hips with the other feet");
    if (!ik.lock.empty()) addLock(id, limb);
    return true;
  }

  void addLock(IkId id, const Limb& limb) {
    const auto child = std::ranges::find(model_.joints(), limb.end, &Joint::parent);
    const JointId ball = child == model_.joints().end()
                             ? limb.end
                             : JointId(static_cast<std::size_t>(child - model_.joints().begin()));
    data_.footLocks.feet.push_back({id, chain_.placeOf(limb.upper), chain_.placeOf(limb.middle),
                                    chain_.placeOf(limb.end), chain_.placeOf(ball),
                                    rest_.joints[limb.end.index()][3].y - rest_.joints[ball.index()][3].y});
  }

  const spec::Puppet& puppet_;
  AssetData& data_;
  const Model& model_;
  Pose rest_;
  ChainBuilder chain_;
  Report& report_;
  std::string subject_;
};

}  // namespace

void buildIkRig(const spec::Puppet& puppet, AssetData& data, Report& report) {
  if (puppet.ik.empty() || data.model.joints().empty()) return;
  IkBuilder builder(puppet, data, report);
  for (const spec::Ik& ik : puppet.ik) builder.add(ik);
  if (std::ranges::none_of(data.ikWeights, [](CurveId curve) { return static_cast<bool>(curve); }))
    data.ikWeights.clear();
}

}  // namespace qam::detail
