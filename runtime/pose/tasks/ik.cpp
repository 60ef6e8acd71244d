// IK on a local pose. Each target is carried down the chain into the space of the parent of what it turns,
// and simd/ik_solvers-inl.hpp solves it there. That is right under any scale above the limb, and the rest of
// the skeleton is never multiplied out.

#include "pose/tasks/ik.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pose/tasks/ik.cpp"
#include <hwy/foreach_target.h>

#include "pose/simd/ik_solvers-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace qam::detail::HWY_NAMESPACE {
namespace {

/// A local pose, as the rows of a list of tasks or as the host's transforms.
class PoseAccess {
 public:
  PoseAccess(const std::uint16_t* laneOfJoint, float* floats)
      : laneOfJoint_(laneOfJoint), floats_(floats), stride_(laneOfJoint ? kBlock : 1) {}

  /// With its rotation at the length that it has.
  [[nodiscard]] HWY_INLINE Bone getRaw(JointId joint) const {
    const float* const first = find(joint);
    const auto row = [&](std::size_t index) QAM_INLINE_LAMBDA { return first[index * stride_]; };
    return {quadOf(row(0), row(1), row(2), 0), quadOf(row(3), row(4), row(5), row(6)),
            quadOf(row(7), row(8), row(9), 0)};
  }

  [[nodiscard]] HWY_INLINE Bone get(JointId joint) const {
    const Bone bone = getRaw(joint);
    return {bone.translation, unit(bone.rotation), bone.scale};
  }

  HWY_INLINE void move(JointId joint, Quad by) const {
    const std::array<float, 4> parts = floatsOf(by);
    for (std::size_t i = 0; i < 3; ++i) find(joint)[i * stride_] += parts[i];
  }

  /// Only a transform's needs unit length.
  HWY_INLINE void setRotation(JointId joint, Quad rotation) const {
    const std::array<float, 4> parts = floatsOf(laneOfJoint_ ? rotation : unit(rotation));
    for (std::size_t i = 0; i < 4; ++i) find(joint)[(kRotationRow + i) * stride_] = parts[i];
  }

 private:
  [[nodiscard]] HWY_INLINE float* find(JointId joint) const {
    if (laneOfJoint_ == nullptr) return floats_ + std::size_t{joint.index()} * kRowsPerBlock;
    const std::size_t lane = laneOfJoint_[joint.index()];
    return floats_ + lane / kBlock * kBlockFloats + lane % kBlock;
  }

  const std::uint16_t* laneOfJoint_;
  float* floats_;
  std::size_t stride_;
};

/// An affine map, by columns.
struct Map {
  Quad x;
  Quad y;
  Quad z;
  Quad origin;

  [[nodiscard]] HWY_INLINE Quad direction(Quad v) const {
    return hn::MulAdd(x, hn::Broadcast<0>(v), y * hn::Broadcast<1>(v)) + z * hn::Broadcast<2>(v);
  }
  [[nodiscard]] HWY_INLINE Quad point(Quad v) const { return direction(v) + origin; }

  /// This, and then `outer`.
  [[nodiscard]] HWY_INLINE Map then(const Map& outer) const {
    return {outer.direction(x), outer.direction(y), outer.direction(z), outer.point(origin)};
  }
};

HWY_INLINE Map identityMap() {
  return {quadOf(1, 0, 0, 0), quadOf(0, 1, 0, 0), quadOf(0, 0, 1, 0), quadOf(0)};
}

/// The inverse of a local transform, whose rotation may have any length. An axis that is scaled to nothing
/// takes everything to 0.
HWY_INLINE Map inverseOf(const Bone& bone) {
  const Quad q = bone.rotation;
  const Quad norm = dot(q, q);
  const Quad shrink =
      hn::IfThenElseZero(hn::Abs(bone.scale) > quadOf(1e-12f), quadOf(2) / (bone.scale * norm));
  // Column i of the turn back is (w w - norm / 2) e + q[i] v + w (e x v), for the axis e and the vector part
  // v.
  const Quad w = hn::Broadcast<3>(q);
  const Quad diagonal = hn::MulSub(w, w, norm * quadOf(0.5f));
  const Quad skew = q * w;
  const Map axes = identityMap();
  Map map{hn::MulAdd(hn::Broadcast<0>(q), q,
                     hn::MulAdd(hn::Shuffle0123(skew), quadOf(0, -1, 1, 0), diagonal * axes.x)) *
              shrink,
          hn::MulAdd(hn::Broadcast<1>(q), q,
                     hn::MulAdd(hn::Shuffle1032(skew), quadOf(1, 0, -1, 0), diagonal * axes.y)) *
              shrink,
          hn::MulAdd(hn::Broadcast<2>(q), q,
                     hn::MulAdd(hn::Shuffle2301(skew), quadOf(-1, 1, 0, 0), diagonal * axes.z)) *
              shrink,
          quadOf(0)};
  map.origin = hn::Neg(map.direction(bone.translation));
  return map;
}

class Solver {
 public:
  HWY_INLINE Solver(const IkTask& task, std::span<const Joint> joints, PoseAccess pose)
      : rig_(*task.rig), weights_(task.weights), joints_(joints), pose_(pose), into_(identityMap()) {}

  void solve(std::span<const IkTarget> targets, float sink) {
    float drop = -sink;
    for (const IkTarget& target : targets) {
      if (footOf(target)) drop = std::min(drop, riseOf(target));
    }
    if (drop < 0) pose_.move(rig_.hips, into(parentOf(rig_.hips)).y * quadOf(drop));
    for (const IkTarget& target : targets) {
      if (const Limb* const foot = footOf(target)) place(*foot, target, drop);
    }
    for (const IkTarget& target : targets) {
      if (weightOf(target) <= 0 || footOf(target)) continue;
      const auto& constraint = rig_.constraints[target.ik];
      if (const auto* const limb = std::get_if<Limb>(&constraint)) place(*limb, target, 0);
      if (const auto* const gaze = std::get_if<Gaze>(&constraint)) look(*gaze, target);
    }
  }

 private:
  [[nodiscard]] float weightOf(const IkTarget& target) const {
    return std::min(target.weight, 1.0f) * (weights_.empty() ? 1 : weights_[target.ik.index()]);
  }
  [[nodiscard]] float riseOf(const IkTarget& target) const { return target.position.y * weightOf(target); }

  [[nodiscard]] JointId parentOf(JointId joint) const { return joints_[joint.index()].parent; }

  [[nodiscard]] const Limb* footOf(const IkTarget& target) const {
    const auto* const limb = std::get_if<Limb>(&rig_.constraints[target.ik]);
    return limb && limb->isFoot && weightOf(target) > 0 ? limb : nullptr;
  }

  /// The map from model space into a joint's. The last one is kept, since both feet and most other chains
  /// start from the hips. It stays true, because each step changes only joints below the space that it asked
  /// for.
  const Map& into(JointId joint) {
    if (joint == known_) return into_;
    Map map = joint ? inverseOf(pose_.getRaw(joint)) : identityMap();
    JointId above = joint ? parentOf(joint) : joint;
    for (; above && above != known_; above = parentOf(above)) map = inverseOf(pose_.getRaw(above)).then(map);
    into_ = above ? into_.then(map) : map;
    known_ = joint;
    return into_;
  }

  /// A joint as it is seen from one further up.
  [[nodiscard]] HWY_INLINE Bone seenFrom(JointId ancestor, JointId joint) const {
    Bone bone = pose_.get(joint);
    for (JointId up = parentOf(joint); up != ancestor; up = parentOf(up)) {
      const Bone above = pose_.get(up);
      bone = {above.translation + rotate(above.rotation, above.scale * bone.translation),
              product(above.rotation, bone.rotation), above.scale * bone.scale};
    }
    return bone;
  }

  HWY_INLINE void setAsSeenFrom(JointId ancestor, JointId joint, Quad rotation) const {
    const JointId parent = parentOf(joint);
    pose_.setRotation(joint, parent == ancestor
                                 ? rotation
                                 : product(conjugate(seenFrom(ancestor, parent).rotation), rotation));
  }

  void orient(JointId joint, glm::quat to, float weight) const {
    const Quad from = seenFrom({}, joint).rotation;
    Quad turn = unit(product(quadOf(to.x, to.y, to.z, to.w), conjugate(from)));
    turn = hn::Xor(turn, hn::And(hn::Broadcast<3>(turn), hn::SignBit(kQuad)));
    setAsSeenFrom({}, joint, product(weight == 1 ? turn : withAngle(turn, angleOf(turn) * weight), from));
  }

  /// The hips have gone down by `drop` already.
  void place(const Limb& limb, const IkTarget& target, float drop) {
    const Map& space = into(parentOf(limb.upper));
    LimbPose bones{pose_.get(limb.upper), seenFrom(limb.upper, limb.middle), seenFrom(limb.middle, limb.end)};
    const float weight = weightOf(target);
    const Quad now = bones.upper.translation + spanOf(bones);
    LimbGoal goal{now, space.point(quadOf(target.pole.value_or(glm::vec3(0)))), unturned(),
                  target.pole.has_value(), weight};
    const float pull = limb.isFoot ? std::clamp(target.pin, 0.0f, 1.0f) * weight : weight;
    if (pull > 0) {
      Quad way = space.point(quadOf(target.position)) - now;
      // A foot is pulled only over the ground, which is the plane of the model's x and z.
      const Quad normal = cross(space.z, space.x);
      if (limb.isFoot) way = hn::NegMulAdd(space.y, dot(way, normal) / dot(space.y, normal), way);
      goal.position = hn::MulAdd(way, quadOf(pull), now);
    }
    if (limb.isFoot) {
      goal.position = hn::MulAdd(space.y, quadOf(riseOf(target) - drop), goal.position);
      if (target.normal != glm::vec3(0, 1, 0))
        goal.tilt = turnTowards(space.y, space.direction(quadOf(target.normal)), weight);
    }
    solveLimb(quadOf(limb.hinge), goal, bones);
    pose_.setRotation(limb.upper, bones.upper.rotation);
    setAsSeenFrom(limb.upper, limb.middle, bones.middle.rotation);
    setAsSeenFrom(limb.middle, limb.end, bones.end.rotation);
    if (target.rotation) orient(limb.end, *target.rotation, weight);
  }

  void look(const Gaze& gaze, const IkTarget& target) {
    const Quad place = into(parentOf(gaze.joint)).point(quadOf(target.position));
    pose_.setRotation(gaze.joint, solveGaze(gaze, pose_.get(gaze.joint), place, weightOf(target)));
  }

  const IkRig& rig_;
  std::span<const float> weights_;
  std::span<const Joint> joints_;
  PoseAccess pose_;
  JointId known_;  // None stands for the model itself.
  Map into_;
};

/// With no lanes, the floats are those of transforms.
void solveTargets(const IkTask& task, std::span<const Joint> joints, const std::uint16_t* laneOfJoint,
                  float* floats) {
  Solver(task, joints, {laneOfJoint, floats}).solve(task.targets, task.sink);
}

}  // namespace
}  // namespace qam::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace qam::detail {

HWY_EXPORT(solveTargets);

bool IkRig::accepts(std::span<const IkTarget> targets) const {
  constexpr float kFurthest = 1e9f;
  return std::ranges::all_of(targets, [&](const IkTarget& t) {
    // A NaN or an infinity anywhere spreads to the sum.
    const glm::vec3 sum = glm::abs(t.position) + glm::abs(t.pole.value_or(glm::vec3(0))) +
                          glm::abs(t.normal) + glm::abs(glm::vec3(t.weight, t.pin, 0));
    return constraints.contains(t.ik) && sum.x + sum.y + sum.z < 12 * kFurthest &&
           (!t.rotation || std::abs(glm::dot(*t.rotation, *t.rotation) - 1) < 0.5f);
  });
}

void run(const IkTask& task, const TaskContext& context) {
  HWY_DYNAMIC_DISPATCH(solveTargets)(task, context.model.joints, context.model.rig.laneOfJoint.data(),
                                     context.memory.pose->data());
}

void run(const IkTask& task, std::span<const Joint> joints, std::span<Transform> locals) {
  HWY_DYNAMIC_DISPATCH(solveTargets)(task, joints, nullptr, reinterpret_cast<float*>(locals.data()));
}

}  // namespace qam::detail
#endif
