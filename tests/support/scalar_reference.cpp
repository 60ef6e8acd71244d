#include "support/scalar_reference.hpp"

#include <bit>

#include <hwy/targets.h>

#include "build/model/pack_clip.hpp"

namespace qam::test {

ScalarReference::ScalarReference(const Model& model) : model_(detail::ModelData::of(model)) {
  for (const Joint& joint : model_.joints) rest_.push_back(joint.rest);
}

const std::vector<ScalarReference::Locals>& ScalarReference::framesOf(const detail::Clip& clip) const {
  std::vector<Locals>& frames = frames_[&clip];
  if (!frames.empty()) return frames;
  frames.assign(clip.times.size(),
                Locals(rest_.size(), {glm::vec3(NAN), {NAN, NAN, NAN, NAN}, glm::vec3(NAN)}));
  const detail::QuantisedClip plain = detail::unpackClip(clip, model_.rig);
  for (std::size_t frame = 0; frame < frames.size(); ++frame) plain.applyFrame(frame, frames[frame]);
  return frames;
}

ScalarReference::Locals ScalarReference::blend(const detail::BlendStack& stack, const Locals& defaults,
                                               const Locals& beneath) const {
  Locals sums(rest_.size(), {glm::vec3(0), {0, 0, 0, 0}, glm::vec3(0)});
  for (const detail::ClipSample& sample : stack.samples) {
    const std::vector<Locals>& frames = framesOf(*sample.clip);
    for (std::size_t joint = 0; joint < sums.size(); ++joint) {
      using Floats = std::array<float, detail::kRowsPerBlock>;
      const auto from = std::bit_cast<Floats>(frames[sample.cursor.frame][joint]);
      const auto to = std::bit_cast<Floats>(frames[sample.cursor.frame + 1][joint]);
      auto floats = std::bit_cast<Floats>((sample.machine ? defaults : beneath)[joint]);
      for (std::size_t i = 0; i < floats.size(); ++i) {
        if (!std::isnan(from[i])) floats[i] = from[i] + (to[i] - from[i]) * sample.cursor.fraction;
      }
      const auto own = std::bit_cast<Transform>(floats);
      const float weight = stack.sharesOf(JointId(joint))[sample.group] * sample.weight;
      Transform& sum = sums[joint];
      sum.translation += own.translation * weight;
      sum.rotation += own.rotation * (glm::dot(sum.rotation, own.rotation) < 0 ? -weight : weight);
      sum.scale += own.scale * weight;
    }
  }
  for (const auto& [rotation, lane] : stack.turns)
    sums[model_.rig.jointOfLane[lane].index()].rotation = rotation;
  return sums;
}

void ScalarReference::run(const detail::SampleTask& task, Locals& pose) const {
  pose = blend(task.stack, rest_, rest_);
}

void ScalarReference::run(const detail::AdditiveTask& task, Locals& pose) const {
  const Locals identity(pose.size());
  const Locals layer = blend(task.stack, identity, identity);
  for (std::size_t i = 0; i < pose.size(); ++i) {
    const float share = task.weight * task.mask->weights[i];
    pose[i].translation += layer[i].translation * share;
    const glm::quat turn = glm::normalize(layer[i].rotation);
    const bool keepsSide =
        std::ranges::count(task.stack.turns, model_.rig.laneOfJoint[i], &detail::BlendedTurn::lane) > 0;
    pose[i].rotation *= keepsSide ? glm::mix(identity[i].rotation, turn, share)
                                  : glm::slerp(identity[i].rotation, turn, share);
    pose[i].scale += (layer[i].scale - 1.0f) * share;
  }
}

void ScalarReference::run(const detail::ModelSpaceTask& task, Locals& pose) const {
  for (Transform& joint : pose) joint.rotation = glm::normalize(joint.rotation);
  Locals layer = blend(task.stack, rest_, pose);
  for (Transform& joint : layer) joint.rotation = glm::normalize(joint.rotation);
  const detail::LocalPoseView ours{model_.joints, pose};
  const detail::LocalPoseView theirs{model_.joints, layer};
  for (std::size_t i = 0; i < pose.size(); ++i) {
    const float share = task.weight * task.mask->weights[i];
    if (share == 0) continue;
    const glm::quat wanted =
        glm::inverse(chainRotation(ours, ours.parent(JointId(i)))) * chainRotation(theirs, JointId(i));
    pose[i] = {glm::mix(pose[i].translation, layer[i].translation, share),
               glm::normalize(glm::slerp(pose[i].rotation, glm::normalize(wanted), share)),
               glm::mix(pose[i].scale, layer[i].scale, share)};
  }
}

void ScalarReference::run(const detail::InertiaTask& task, Locals& pose) const {
  const float t = task.progress;
  const std::size_t first = task.blocks.first * detail::kBlock;
  for (std::size_t lane = first; lane < std::min(task.blocks.last * detail::kBlock, pose.size()); ++lane) {
    const auto stored = [&](std::size_t row) {
      const auto at = [&](std::size_t i) { return detail::componentOf(task.state, lane - first, row + i); };
      return glm::vec3(at(0), at(1), at(2));
    };
    float share = task.weight;
    for (const detail::MaskedOverride& cover : task.covers)
      share *= 1 - cover.fraction * cover.mask->weights[model_.rig.jointOfLane[lane].index()];
    // Hermite's curves for a first value and a first slope.
    const auto left = [&](std::size_t row) {
      return share * (stored(row) * (2 * t * t * t - 3 * t * t + 1) +
                      stored(row + detail::kVelocityRows) * task.length * (t * t * t - 2 * t * t + t));
    };
    Transform& joint = pose[model_.rig.jointOfLane[lane].index()];
    joint.translation += left(detail::kShiftRow);
    if (const glm::vec3 turn = left(detail::kTurnRow); glm::length(turn) > 0)
      joint.rotation = glm::angleAxis(glm::length(turn), glm::normalize(turn)) * joint.rotation;
  }
}

void ScalarReference::run(const detail::IkTask& task, Locals& pose) const {
  for (Transform& joint : pose) joint.rotation = glm::normalize(joint.rotation);
  solveIkPlainly(task, model_.joints, pose);
}

void ScalarReference::runItself(const auto& task, std::size_t scratchBytes, Locals& pose) const {
  const detail::WorkspaceLayout layout(pose.size(), 1, false, 0, scratchBytes);
  std::vector<detail::Row> memory(layout.bytes() / sizeof(detail::Row) + 1);
  const detail::TaskContext context{model_, layout.in(memory.data()), model_.rig.allBlocks().last};
  detail::run(detail::GivenTask{pose}, context);
  detail::run(task, context);
  takeTransforms(context, pose);
}

void ScalarReference::run(const detail::FootLockTask& task, Locals& pose) const {
  runItself(task, task.rig->scratchBytes(), pose);
}

void ScalarReference::run(const detail::SpringTask& task, Locals& pose) const {
  runItself(task, task.rig->scratchBytes(), pose);
}

void ScalarReference::run(const detail::GivenTask& task, Locals& pose) {
  pose.assign(task.locals.begin(), task.locals.end());
}

void ScalarReference::run(const detail::AdjustTask& task, Locals& pose) {
  for (Transform& joint : pose) joint.rotation = glm::normalize(joint.rotation);
  (*task.adjust)(pose);
}

std::vector<Transform> ScalarReference::locals(const detail::TaskList& list) const {
  Locals pose;
  for (const detail::Task& task : list.tasks)
    std::visit([&](const auto& which) { this->run(which, pose); }, task);
  for (Transform& joint : pose) joint.rotation = glm::normalize(joint.rotation);
  return pose;
}

void ScalarReference::evaluate(const detail::TaskList& list, std::span<glm::mat4> joints,
                               std::span<glm::mat4> palette) const {
  const Locals pose = locals(list);
  for (std::size_t i = 0; i < model_.joints.size(); ++i) {
    const Transform& local = pose[i];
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
