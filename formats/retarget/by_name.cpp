#include "retarget/by_name.hpp"

#include <algorithm>

namespace qam::detail {

NameRetargeter::NameRetargeter(const JointMap& map, std::span<const Joint> source,
                               std::span<const Joint> model, const Frames& frames, const glm::mat3& turn)
    : map_(map),
      sourceRest_(source),
      modelRest_(model),
      from_(source),
      to_(model),
      turn_(turn),
      sameBody_(haveSameProportions(map, source, model)) {
  for (std::size_t i = 0; i < model.size(); ++i) {
    if (!map.sourceOf[i]) continue;
    Pair pair{JointId(i), map.sourceOf[i], pairedAncestor(JointId(i))};
    if (!isSameRig()) pair.axes = glm::transpose(sourceRest_.axes(pair.source)) * modelRest_.axes(pair.joint);
    pair.travels = travels(pair, frames);
    pairs_.push_back(pair);
  }
  ratio_ = sizeRatio();
  const Humanoid& own = map.model.parts;
  if (map.humanoid() && !sameBody_ && map.model.body.holds(own.hips, own.halves[0].foot))
    footing_.emplace(map, frames, turn);
}

std::vector<Transform> NameRetargeter::convert(const LocalPose& pose) {
  from_.setLocals(pose.joints);
  auto next = pairs_.begin();
  for (std::size_t i = 0; i < modelRest_.joints().size(); ++i) {
    to_.setLocal(JointId(i), modelRest_.locals()[i]);
    if (map_.sourceOf[i]) follow(*next++);
  }
  if (footing_) {
    const Humanoid& own = map_.model.parts;
    const float rise = (*footing_)(betweenThighs(from_, map_.source.parts)).y - betweenThighs(to_, own).y;
    to_.setPosition(own.hips, to_.position(own.hips) + glm::vec3(0, rise, 0));
  }
  return to_.locals();
}

JointId NameRetargeter::pairedAncestor(JointId joint) const {
  do joint = parentOf(joint);
  while (joint && !sourceOf(joint));
  return joint;
}

/// Whether the clip places this joint, rather than a bone of fixed length.
bool NameRetargeter::travels(const Pair& pair, const Frames& frames) const {
  if (!pair.anchor || (map_.humanoid() && map_.model.body.holds(pair.joint, map_.model.parts.hips)))
    return true;
  const glm::vec3 rest = sourceRest_.locals()[pair.source.index()].translation;
  // On the same body, a small difference is part of the source's pose, as in a biped's sliding clavicles.
  const glm::vec4 difference(modelRest_.locals()[pair.joint.index()].translation - rest, 0);
  if (sameBody_ && glm::length(modelRest_.matrix(parentOf(pair.joint)) * difference) < 0.03f) return true;
  return std::ranges::any_of(frames.poses, [&](const LocalPose& pose) {
    return glm::distance(pose.joints[pair.source.index()].translation, rest) >
           0.2f * glm::length(rest) + 1e-5f;
  });
}

float NameRetargeter::sizeRatio() const {
  float own = map_.humanoid() ? legLengthOf(map_.model) : 0;
  float theirs = map_.humanoid() ? legLengthOf(map_.source) : 0;
  for (const Pair& pair : pairs_) {
    if (map_.humanoid() || pair.travels) continue;
    own += glm::distance(modelRest_.position(pair.joint), modelRest_.position(pair.anchor));
    theirs += glm::distance(sourceRest_.position(pair.source), sourceRest_.position(sourceOf(pair.anchor)));
  }
  return own > 0 && theirs > 0 ? own / theirs : 1;
}

void NameRetargeter::follow(const Pair& pair) {
  const Transform& now = from_.locals()[pair.source.index()];
  const Joint& source = sourceRest_.joints()[pair.source.index()];
  Transform local = to_.locals()[pair.joint.index()];
  for (int i = 0; i < 3 && isSameRig(); ++i)
    local.scale[i] =
        source.rest.scale[i] != 0 ? local.scale[i] * now.scale[i] / source.rest.scale[i] : now.scale[i];
  // A plain copy is exact also under an uneven scale.
  const bool copies = isSameRig() && source.parent && sourceOf(parentOf(pair.joint)) == source.parent;
  if (copies) local.rotation = now.rotation;
  to_.setLocal(pair.joint, local);
  if (!copies) to_.setAxes(pair.joint, turn_ * from_.axes(pair.source) * pair.axes);

  if (pair.travels && isSameRig()) {
    const glm::vec3 offset = from_.position(pair.source) - from_.position(sourceOf(pair.anchor));
    to_.setPosition(pair.joint, to_.position(pair.anchor) + turn_ * offset * ratio_);
  } else {
    const glm::vec3 shift =
        from_.matrix(source.parent) * glm::vec4(now.translation - source.rest.translation, 0);
    if (shift != glm::vec3(0)) to_.setPosition(pair.joint, to_.position(pair.joint) + turn_ * shift * ratio_);
  }
}

bool haveSameProportions(const JointMap& map, std::span<const Joint> source, std::span<const Joint> model) {
  if (map.humanoid() &&
      std::abs(legLengthOf(map.source) - legLengthOf(map.model)) > 0.01f * legLengthOf(map.model))
    return false;
  int balance = 0;
  for (std::size_t i = 0; i < model.size(); ++i) {
    if (!map.sourceOf[i]) continue;
    const glm::vec3 own = model[i].rest.translation;
    const glm::vec3 theirs = source[map.sourceOf[i].index()].rest.translation;
    balance += glm::distance(own, theirs) <= 0.01f * glm::length(own) ? 1 : -3;
  }
  return balance > 0;
}

}  // namespace qam::detail
