#include "retarget/joint_map.hpp"

#include <algorithm>
#include <unordered_map>

#include "build/model/joint_names.hpp"
#include "retarget/t_pose.hpp"

namespace qam::detail {
namespace {

std::vector<JointId> pairByName(std::span<const Joint> source, std::span<const Joint> model) {
  std::unordered_map<std::string, JointId> exact;
  std::unordered_map<std::string, JointId> plain;
  for (std::size_t i = 0; i < source.size(); ++i) {
    exact.emplace(source[i].name, JointId(i));
    plain.emplace(plainName(source[i].name), JointId(i));
  }
  exact.erase("");
  plain.erase("");
  std::vector<JointId> sourceOf;
  for (const Joint& joint : model)
    sourceOf.push_back(exact[joint.name] ? exact[joint.name] : plain[plainName(joint.name)]);
  return sourceOf;
}

/// Whether each bone leaves its joint along the same axis in both skeletons, whatever their poses.
bool axesAgree(std::span<const Joint> source, std::span<const Joint> model,
               const std::vector<JointId>& sourceOf) {
  int bones = 0;
  int agreeing = 0;
  for (std::size_t i = 0; i < model.size(); ++i) {
    const JointId parent = model[i].parent;
    // A joint just below the top is placed by the pose, not by a bone.
    if (!sourceOf[i] || !parent || !model[parent.index()].parent) continue;
    const Joint& twin = source[sourceOf[i].index()];
    const float lengths = glm::length(twin.rest.translation) * glm::length(model[i].rest.translation);
    if (!twin.parent || sourceOf[parent.index()] != twin.parent || lengths < 1e-12f) continue;
    ++bones;
    if (glm::dot(twin.rest.translation, model[i].rest.translation) > 0.9f * lengths) ++agreeing;
  }
  return 4 * agreeing >= 3 * bones;
}

void applyOverride(JointId from, JointId joint, JointMap& map) {
  const std::vector<JointId*> sourceParts = map.source.parts.parts();
  const std::vector<JointId*> modelParts = map.model.parts.parts();
  std::ranges::replace(map.sourceOf, from, JointId());
  map.accounted[from.index()] = true;
  if (!joint) return;
  map.sourceOf[joint.index()] = from;
  // A part that one figure's names reveal is the same part of the other.
  for (std::size_t i = 0; i < modelParts.size(); ++i) {
    if (*modelParts[i] == joint && !*sourceParts[i]) *sourceParts[i] = from;
    if (*sourceParts[i] == from && !*modelParts[i]) *modelParts[i] = joint;
  }
}

void applyOverrides(std::span<const Joint> source, std::span<const Joint> model,
                    std::span<const JointOverride> overrides, JointMap& map) {
  for (const JointOverride& pair : overrides) {
    const auto from =
        std::ranges::find_if(source, [&](const Joint& joint) { return pair.matches(joint.name); });
    const auto joint = std::ranges::find(model, pair.joint, &Joint::name);
    if (from == source.end()) continue;
    const bool paired = !pair.joint.empty() && joint != model.end();
    applyOverride(JointId(static_cast<std::size_t>(from - source.begin())),
                  paired ? JointId(static_cast<std::size_t>(joint - model.begin())) : JointId(), map);
  }
}

/// The model's parts as the source has them by name. Nothing if it lacks a bone of a limb.
std::optional<Humanoid> partsByName(const JointMap& map) {
  Humanoid parts = map.model.parts;
  for (const Humanoid::Half& h : parts.halves) {
    for (const JointId bone : {h.upperLeg, h.lowerLeg, h.foot, h.upperArm, h.lowerArm}) {
      if (map.model.body.isReal(bone) && !map.sourceOf[bone.index()]) return std::nullopt;
    }
  }
  for (JointId* part : parts.parts()) {
    if (*part) *part = map.sourceOf[part->index()];
  }
  findSpine(map.source.body, parts);
  return parts;
}

/// Two rigs may lay the same axis along each bone, and still differ in how the others are rolled about it.
bool rollsAgree(const JointMap& map) {
  if (!map.humanoid() || std::max(asymmetryOf(map.source), asymmetryOf(map.model)) > kStandingAsymmetry)
    return true;
  Armature theirs(map.source);
  Armature own(map.model);
  const SkeletonPose source = toTPose(map.source, theirs);
  const SkeletonPose model = toTPose(map.model, own);
  const glm::mat3 turn = facingOf(map.model) * glm::transpose(facingOf(map.source));
  const auto agrees = [&](JointId a, JointId b) {
    if (!a || !b) return true;
    const glm::mat3 between = glm::transpose(turn * source.axes(a)) * model.axes(b);
    return between[0][0] + between[1][1] + between[2][2] > 2.4f;  // The trace of a turn of 45°.
  };
  using Half = Humanoid::Half;
  return agrees(theirs.parts.hips, own.parts.hips) &&
         std::ranges::all_of(std::array{&Half::upperLeg, &Half::lowerLeg, &Half::upperArm}, [&](auto part) {
           return agrees(theirs.parts.halves[0].*part, own.parts.halves[0].*part) &&
                  agrees(theirs.parts.halves[1].*part, own.parts.halves[1].*part);
         });
}

/// Local transforms can be copied only if the limbs hang together alike, and neither is mirrored or lies
/// down.
bool standAlike(const JointMap& map) {
  if (!map.humanoid()) return true;
  const auto traitsOf = [](const Figure& figure) {
    const Humanoid::Half& half = figure.parts.halves[0];
    const SkeletonPose stance(figure.body.joints());
    return std::tuple(figure.righting.w, glm::determinant(stance.axes(figure.parts.hips)) < 0,
                      figure.body.holds(half.lowerLeg, half.foot),
                      figure.body.holds(figure.parts.hips, half.upperLeg),
                      figure.body.holds(figure.parts.hips, half.upperArm));
  };
  return traitsOf(map.source) == traitsOf(map.model);
}

/// If they are, the source takes the model's parts, so that a doubtful guess cannot set the two apart.
bool settleIfSameRig(JointMap& map) {
  if (!map.model.parts) return true;
  const std::optional<Humanoid> named = partsByName(map);
  if (!named) return !map.source.parts;
  const Humanoid guessed = std::exchange(map.source.parts, *named);
  if (standAlike(map) && rollsAgree(map)) return true;
  if (guessed) map.source.parts = guessed;
  return false;
}

void pairByPart(JointMap& map) {
  std::ranges::fill(map.sourceOf, JointId());
  const std::vector<JointId*> sourceParts = map.source.parts.parts();
  const std::vector<JointId*> modelParts = map.model.parts.parts();
  for (std::size_t i = 0; i < modelParts.size(); ++i) {
    if (map.model.body.isReal(*modelParts[i])) map.sourceOf[modelParts[i]->index()] = *sourceParts[i];
  }
  // Where a rig has no hand, a finger may mark the wrist, and must not be turned as one.
  for (const Humanoid::Half& half : map.model.parts.halves) {
    if (half.hand && map.model.body.hint(half.hand).names(kFingers)) map.sourceOf[half.hand.index()] = {};
  }
  // Spines of different lengths meet at the chest.
  const std::vector<JointId>& theirs = map.source.parts.spine;
  const std::vector<JointId>& own = map.model.parts.spine;
  for (std::size_t i = 0; i < own.size() && !theirs.empty(); ++i) {
    map.sourceOf[own[i].index()] = theirs[((i + 1) * theirs.size() - 1) / own.size()];
  }
}

}  // namespace

bool JointOverride::matches(std::string_view sourceJoint) const {
  return sourceJoint == from || (!plainName(from).empty() && plainName(sourceJoint) == plainName(from));
}

JointMap mapJoints(Figure source, std::span<const Joint> sourceJoints, Figure model,
                   std::span<const Joint> modelJoints, std::span<const JointOverride> overrides) {
  JointMap map{std::move(source), std::move(model)};
  map.sourceOf = pairByName(sourceJoints, modelJoints);
  const auto named = std::ssize(map.sourceOf) - std::ranges::count(map.sourceOf, JointId());
  map.sourceOf.resize(map.model.body.joints().size());
  map.accounted.resize(map.source.body.joints().size());
  applyOverrides(sourceJoints, modelJoints, overrides, map);
  findSpine(map.source.body, map.source.parts);
  findSpine(map.model.body, map.model.parts);

  if (2 * std::ssize(overrides) < named && axesAgree(sourceJoints, modelJoints, map.sourceOf) &&
      settleIfSameRig(map)) {
    map.kind = JointMap::Kind::SameRig;
  } else if (map.humanoid()) {
    map.kind = JointMap::Kind::ByPart;
    pairByPart(map);
    applyOverrides(sourceJoints, modelJoints, overrides, map);
  }
  // Motion is carried over in model space, so a joint counts if one below it is paired.
  for (JointId joint : map.sourceOf) {
    for (; joint; joint = map.source.body.parentOf(joint)) map.accounted[joint.index()] = true;
  }
  return map;
}

}  // namespace qam::detail
