#include "retarget/joint_map.hpp"

#include <algorithm>
#include <unordered_map>

#include "build/model/joint_names.hpp"
#include "build/model/skeleton_pose.hpp"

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
  const std::vector<JointId*> sourceParts = map.sourceFigure.parts();
  const std::vector<JointId*> modelParts = map.modelFigure.parts();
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

bool legsArePaired(const JointMap& map) {
  return std::ranges::all_of(std::array{0U, 1U}, [&](std::size_t side) {
    const Humanoid::Half& own = map.modelFigure.halves[side];
    const Humanoid::Half& theirs = map.sourceFigure.halves[side];
    return map.sourceOf[own.upperLeg.index()] == theirs.upperLeg &&
           map.sourceOf[own.foot.index()] == theirs.foot;
  });
}

void pairByPart(JointMap& map) {
  std::ranges::fill(map.sourceOf, JointId());
  const std::vector<JointId*> sourceParts = map.sourceFigure.parts();
  const std::vector<JointId*> modelParts = map.modelFigure.parts();
  for (std::size_t i = 0; i < modelParts.size(); ++i) {
    if (*modelParts[i]) map.sourceOf[modelParts[i]->index()] = *sourceParts[i];
  }
  // Spines of different lengths meet at the chest.
  const std::vector<JointId>& theirs = map.sourceFigure.spine;
  const std::vector<JointId>& own = map.modelFigure.spine;
  for (std::size_t i = 0; i < own.size() && !theirs.empty(); ++i) {
    map.sourceOf[own[i].index()] = theirs[((i + 1) * theirs.size() - 1) / own.size()];
  }
}

}  // namespace

bool JointOverride::matches(std::string_view sourceJoint) const {
  return sourceJoint == from || (!plainName(from).empty() && plainName(sourceJoint) == plainName(from));
}

JointMap mapJoints(std::span<const Joint> source, std::span<const Joint> model,
                   std::span<const JointOverride> overrides) {
  JointMap map{pairByName(source, model), std::vector<bool>(source.size()), false, guessHumanoid(source),
               guessHumanoid(model)};
  const std::vector<JointId> byName = map.sourceOf;
  applyOverrides(source, model, overrides, map);
  findSpine(source, map.sourceFigure);
  findSpine(model, map.modelFigure);

  const bool mostlyByName =
      2 * std::ssize(overrides) < std::ssize(byName) - std::ranges::count(byName, JointId());
  map.sameRig =
      mostlyByName && axesAgree(source, model, map.sourceOf) && (!map.humanoid() || legsArePaired(map));
  if (map.humanoid() && !map.sameRig) {
    pairByPart(map);
    applyOverrides(source, model, overrides, map);
  }
  // Motion is carried over in model space, so a joint counts if one below it is paired.
  for (JointId joint : map.sourceOf) {
    for (; joint; joint = source[joint.index()].parent) map.accounted[joint.index()] = true;
  }
  return map;
}

}  // namespace qam::detail
