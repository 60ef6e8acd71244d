// Analytic IK. A limb is solved in three steps: the middle joint bends about its hinge until the limb spans
// the distance to the goal, by the law of cosines; the upper joint swings that span onto the goal; and it
// twists about the span to bring the middle joint towards the pole. A gaze is one swing. A turn between two
// directions is their cross and dot products with the identity added, so the usual cases need no
// trigonometry.
//
// Each solver works in the space of the parent of what it turns. It takes rotations at unit length, and any
// finite input gives a finite result. Once for each SIMD target.
#if defined(QAM_POSE_IK_SOLVERS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef QAM_POSE_IK_SOLVERS_INL
#undef QAM_POSE_IK_SOLVERS_INL
#else
#define QAM_POSE_IK_SOLVERS_INL
#endif

#include <cmath>

#include "pose/simd/quads-inl.hpp"
#include "pose/tasks/ik.hpp"

HWY_BEFORE_NAMESPACE();
namespace qam::detail::HWY_NAMESPACE {

struct Bone {
  Quad translation;
  Quad rotation;
  Quad scale;
};

struct LimbPose {
  Bone upper;
  Bone middle;
  Bone end;
};

struct LimbGoal {
  Quad position;
  Quad pole;  ///< A point for the middle joint to go towards.
  Quad tilt;  ///< Turns the end, which otherwise keeps the way that it faces.
  bool hasPole;
  float weight;  ///< Of the pole. The position and the tilt have it in them already.
};

/// Squares below this count as 0.
inline constexpr float kTinySquared = 1e-12f;

HWY_INLINE Quad vectorPart(Quad q) {
  return q * quadOf(1, 1, 1, 0);
}

HWY_INLINE float squared(Quad v) {
  return hn::GetLane(dot(v, v));
}

HWY_INLINE Quad aboutAxis(Quad axis, float angle) {
  return quaternion(axis * quadOf(std::sin(angle / 2)), quadOf(std::cos(angle / 2)));
}

/// The shortest turn from one direction to another. None of the three has unit length.
HWY_INLINE Quad arc(Quad from, Quad to) {
  const Quad lengths = hn::Sqrt(dot(from, from) * dot(to, to));
  const Quad turn = quaternion(cross(from, to), lengths + dot(from, to)) / lengths;
  if (HWY_LIKELY(squared(turn) > kTinySquared && hn::GetLane(lengths) > kTinySquared)) return turn;
  if (!(hn::GetLane(lengths) > kTinySquared && hn::GetLane(lengths) < INFINITY)) return unturned();
  // They are opposite, so any axis across them will do.
  const std::array<float, 4> parts = floatsOf(hn::Abs(from));
  return cross(unit(from), parts[0] < parts[1] ? quadOf(1, 0, 0, 0) : quadOf(0, 1, 0, 0));
}

HWY_INLINE float angleOf(Quad turn) {
  return 2 * std::atan2(std::sqrt(squared(vectorPart(turn))), floatsOf(turn)[3]);
}

/// A turn about the same axis by another angle.
HWY_INLINE Quad withAngle(Quad turn, float angle) {
  return squared(vectorPart(turn)) > kTinySquared ? aboutAxis(unit(vectorPart(turn)), angle) : unturned();
}

/// So much of the shortest turn from one direction to another.
HWY_INLINE Quad turnTowards(Quad from, Quad to, float fraction) {
  const Quad whole = arc(from, to);
  return fraction == 1 ? whole : withAngle(whole, angleOf(whole) * fraction);
}

/// A turn as it is seen from inside a scale that may mirror: each part takes the signs of the other two axes.
HWY_INLINE Quad through(Quad scale, Quad turn) {
  return hn::Xor(turn, hn::And(hn::Xor(cycled(scale), cycled(cycled(scale))), hn::SignBit(kQuad)));
}

/// The axis that a limb bends about, from its bend: an axis times a sine. Where the pose has it clearly bent,
/// that is its own axis. Towards straight it becomes the limb's hinge, and a limb a little past straight
/// counts as bent the right way.
HWY_INLINE Quad axisOfBend(Quad bend, Quad hinge) {
  const Quad nearlyStraight = quadOf(0.17f);    // The sine of 10 degrees.
  const Quad mostPastStraight = quadOf(0.42f);  // Of 25.
  const Quad sine = hn::Sqrt(dot(bend, bend));
  const Quad backwards = hn::Max(dot(bend, hinge) * quadOf(-2), quadOf(0));
  const Quad ofHinge = backwards + hn::Max(nearlyStraight - sine, quadOf(0));
  return unit(hn::MulAdd(hn::IfThenElseZero(sine < mostPastStraight, ofHinge), hinge, bend));
}

/// The twist about `axis`, a unit vector, that brings `side` towards `pole`. It fades as the pole nears the
/// axis, where it gives no direction.
HWY_INLINE Quad twistTowards(Quad axis, Quad side, Quad pole, float weight) {
  constexpr float kNearAxis = 0.1f;
  const Quad cosine = dot(side, pole);
  const Quad sine = dot(side, cross(pole, axis));
  const Quad across = hn::Sqrt(hn::MulAdd(cosine, cosine, sine * sine));
  const float length = hn::GetLane(across);
  if (!(length > kTinySquared && length < INFINITY)) return unturned();
  const float needed = kNearAxis * kNearAxis * squared(side) * squared(pole);
  if (length * length < needed) weight *= length / std::sqrt(needed);
  if (weight == 1 && hn::GetLane(across + cosine) > 0.001f * length)
    return quaternion(axis * sine, across + cosine) / across;
  return aboutAxis(axis, std::atan2(hn::GetLane(sine), hn::GetLane(cosine)) * weight);
}

/// The second bone of a limb, in the upper joint's space.
HWY_INLINE Quad lowerBone(const LimbPose& limb) {
  return rotate(limb.middle.rotation, limb.middle.scale * limb.end.translation);
}

/// From the upper joint to the end.
HWY_INLINE Quad spanOf(const LimbPose& limb) {
  return rotate(limb.upper.rotation, limb.upper.scale * (limb.middle.translation + lowerBone(limb)));
}

/// Puts the end at the goal, or points the limb there if that is out of reach. The rotations that it leaves
/// do not have unit length.
HWY_INLINE void solveLimb(Quad hinge, const LimbGoal& goal, LimbPose& limb) {
  const Quad one = quadOf(1);
  const Quad first = limb.middle.translation;
  const Quad second = lowerBone(limb);
  const Quad scale = limb.upper.scale;
  const Quad reach = goal.position - limb.upper.translation;
  const Quad firstSquared = dot(first, first);
  const Quad secondSquared = dot(second, second);
  const Quad scaledSquared = dot(scale * first, scale * first);
  const Quad lengths = hn::Sqrt(firstSquared * secondSquared);
  if (!(hn::GetLane(hn::Min(lengths, scaledSquared)) > kTinySquared && squared(reach) > kTinySquared &&
        squared(reach) < INFINITY))
    return;

  // The bend. Only the part of the second bone that lies across the axis swings about it.
  const Quad normal = cross(first, second);
  const Quad axis = axisOfBend(normal / lengths, hinge);
  const Quad cosine = dot(first, second);
  const Quad sine = dot(normal, axis);
  const Quad radius = hn::Sqrt(hn::MulAdd(cosine, cosine, sine * sine));
  if (!(hn::GetLane(radius) > 1e-6f * hn::GetLane(lengths))) return;
  const Quad slack = dot(reach, reach) * (firstSquared / scaledSquared) - (firstSquared + secondSquared);
  const Quad wanted = hn::Min(hn::Max(slack / (radius + radius), hn::Neg(one)), one);
  // From past straight even the smallest goal flips the bend, so that comes in with the first tenth of its
  // weight.
  const Quad from = goal.weight < 0.1f && hn::GetLane(sine) < 0 ? sine * quadOf(20 * goal.weight - 1) : sine;
  // The cosines and sines of half the wanted bend and half the present one, whose difference is the turn.
  const Quad toCosine = hn::Sqrt(one + wanted);
  const Quad toSine = hn::Sqrt(one - wanted);
  const Quad fromCosine = hn::IfThenElse(cosine > quadOf(0), radius + cosine, from);
  const Quad fromSine = hn::IfThenElse(cosine > quadOf(0), from, radius - cosine);
  const Quad toUnit = one / hn::Sqrt(quadOf(2) * hn::MulAdd(fromCosine, fromCosine, fromSine * fromSine));
  const Quad bend = quaternion(axis * hn::MulSub(toSine, fromCosine, toCosine * fromSine),
                               hn::MulAdd(toCosine, fromCosine, toSine * fromSine)) *
                    toUnit;

  // The swing: back onto the line that the limb had, and from there onto the goal.
  const Quad span = first + rotate(bend, second);
  const Quad back = arc(scale * span, scale * (first + second));
  Quad upper = unit(product(product(arc(spanOf(limb), reach), limb.upper.rotation), back));
  if (goal.hasPole) {
    const Quad side = rotate(upper, scale * cross(span, axis));
    upper = product(twistTowards(unit(reach), side, goal.pole - limb.upper.translation, goal.weight), upper);
  }

  const Quad middle = product(bend, limb.middle.rotation);
  const Quad undo = through(scale, product(conjugate(upper), product(goal.tilt, limb.upper.rotation)));
  limb.end.rotation =
      product(through(limb.middle.scale, product(conjugate(middle), product(undo, limb.middle.rotation))),
              limb.end.rotation);
  limb.middle.rotation = middle;
  limb.upper.rotation = upper;
}

/// The joint's new rotation, not at unit length.
HWY_INLINE Quad solveGaze(const Gaze& gaze, const Bone& joint, Quad target, float weight) {
  const Quad whole =
      arc(rotate(joint.rotation, joint.scale * quadOf(gaze.forward)), target - joint.translation);
  // An arc's w is its cosine plus 1.
  if (weight == 1 && hn::GetLane(hn::Broadcast<3>(whole)) - 1 >= gaze.leastCosine)
    return product(whole, joint.rotation);

  // Straight behind it could turn either way, so it relaxes to no turn at all as the target gets there.
  constexpr auto kHalfTurn = glm::pi<float>();
  const float angle = angleOf(whole);
  const float relaxed = std::min((kHalfTurn - angle) / (kHalfTurn - Gaze::relaxesFrom(gaze.limit)), 1.0f);
  return product(withAngle(whole, std::min(angle, gaze.limit) * relaxed * weight), joint.rotation);
}

}  // namespace qam::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
