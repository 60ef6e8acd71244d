#include "support/scalar_reference.hpp"

#include <hwy/targets.h>

namespace qam::test {

ScalarReference::ScalarReference(const Model& model) : model_(detail::ModelData::of(model)) {
  for (const detail::Clip& clip : model_.clips) clips_.push_back(unpack(clip));
  clips_.push_back(unpack(model_.rest));
}

std::vector<ScalarReference::Frame> ScalarReference::unpack(const detail::Clip& clip) const {
  Frame rest;
  for (const Joint& joint : model_.joints) rest.push_back(joint.rest);
  std::vector<Frame> frames(clip.times.size(), rest);
  const detail::QuantisedClip plain = detail::unpackClip(clip, model_.rig);
  for (std::size_t frame = 0; frame < frames.size(); ++frame) plain.applyFrame(frame, frames[frame]);
  return frames;
}

Transform ScalarReference::sample(const detail::BlendLayer& layer, std::size_t joint) const {
  const auto& frames = layer.clip == &model_.rest
                           ? clips_.back()
                           : clips_[static_cast<std::size_t>(layer.clip - model_.clips.data())];
  const Transform& a = frames[layer.cursor.frame][joint];
  const Transform& b = frames[layer.cursor.frame + 1][joint];
  const float t = layer.cursor.fraction;
  return {glm::mix(a.translation, b.translation, t), a.rotation * (1 - t) + b.rotation * t,
          glm::mix(a.scale, b.scale, t)};
}

Transform ScalarReference::blend(const detail::BlendStack& stack, std::size_t joint) const {
  std::array<float, detail::kMostGroups> shares;
  std::fill_n(shares.begin(), stack.groupCount, 0.0f);
  shares[0] = 1;
  for (const detail::Handover& handover : stack.handovers) {
    const float moved = shares[handover.from] * handover.mask->weights[joint] * handover.fraction;
    shares[handover.from] -= moved;
    shares[handover.to] += moved;
  }
  Transform sum{glm::vec3(0), {0, 0, 0, 0}, glm::vec3(0)};
  for (const detail::BlendLayer& layer : stack.layers) {
    const float weight = shares[layer.group] * layer.weight;
    if (weight == 0) continue;
    const Transform sampled = sample(layer, joint);
    sum.translation += sampled.translation * weight;
    sum.rotation += sampled.rotation * (glm::dot(sum.rotation, sampled.rotation) < 0 ? -weight : weight);
    sum.scale += sampled.scale * weight;
  }
  sum.rotation = glm::normalize(sum.rotation);
  return sum;
}

void ScalarReference::evaluate(const detail::BlendStack& stack, std::span<glm::mat4> joints,
                               std::span<glm::mat4> palette) const {
  for (std::size_t i = 0; i < model_.joints.size(); ++i) {
    const Transform local = blend(stack, i);
    glm::mat4 matrix = glm::mat4_cast(local.rotation);
    for (int axis = 0; axis < 3; ++axis) matrix[axis] *= local.scale[axis];
    matrix[3] = {local.translation, 1};
    const JointId parent = model_.joints[i].parent;
    joints[i] = parent ? joints[parent.index()] * matrix : matrix;
  }
  for (std::size_t i = 0; i < model_.palette.size(); ++i) {
    palette[i] = joints[model_.palette[i].joint.index()] * model_.palette[i].inverseBind;
  }
}

void forEachSimdTarget(const std::function<void(const char* name)>& body) {
#if HWY_TARGETS == HWY_STATIC_TARGET
  body(
      hwy::TargetName(HWY_STATIC_TARGET));  // There is no choice, and perhaps no Highway library to make one.
#else
  // The fallback runs anywhere, though the library may know it by another name.
  std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  if (targets.empty() || targets.back() != HWY_STATIC_TARGET) targets.push_back(HWY_STATIC_TARGET);
  for (const std::int64_t target : targets) {
    hwy::SetSupportedTargetsForTest(target);
    body(hwy::TargetName(target));
  }
  hwy::SetSupportedTargetsForTest(0);
#endif
}

}  // namespace qam::test
