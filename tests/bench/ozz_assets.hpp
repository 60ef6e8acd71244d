#pragma once

#include <ozz/animation/offline/additive_animation_builder.h>
#include <ozz/animation/offline/animation_builder.h>
#include <ozz/animation/offline/animation_optimizer.h>
#include <ozz/animation/offline/raw_animation.h>
#include <ozz/animation/offline/raw_skeleton.h>
#include <ozz/animation/offline/skeleton_builder.h>
#include <ozz/animation/runtime/animation.h>
#include <ozz/animation/runtime/local_to_model_job.h>
#include <ozz/animation/runtime/skeleton.h>
#include <ozz/base/containers/vector.h>
#include <ozz/base/maths/soa_transform.h>

#include "bench/scenes.hpp"

namespace qam::test {

namespace offline = ozz::animation::offline;
using Locals = ozz::vector<ozz::math::SoaTransform>;
using Models = ozz::vector<ozz::math::Float4x4>;

inline ozz::math::Float3 toOzz(glm::vec3 v) {
  return {v.x, v.y, v.z};
}

inline void addChildren(const spec::Model& model, JointId parent,
                        offline::RawSkeleton::Joint::Children& children) {
  for (std::size_t i = 0; i < model.joints.size(); ++i) {
    if (model.joints[i].parent != parent) continue;
    const auto [t, q, s] = model.joints[i].rest;
    offline::RawSkeleton::Joint joint;
    joint.name = std::string_view(std::to_string(i));
    joint.transform = {toOzz(t), {q.x, q.y, q.z, q.w}, toOzz(s)};
    addChildren(model, JointId(i), joint.children);
    children.push_back(joint);
  }
}

inline offline::RawAnimation::JointTrack trackOf(const spec::Clip& clip, JointId joint,
                                                 const Transform& rest) {
  using enum spec::Channel::Property;
  offline::RawAnimation::JointTrack track;
  for (const spec::Channel& channel : clip.channels) {
    for (std::size_t key = 0; channel.joint == joint && key < channel.times.size(); ++key) {
      const float time = channel.times[key];
      const glm::vec4 v = valueOfKey(channel, key);
      if (channel.property == Translation) track.translations.push_back({time, toOzz(v)});
      if (channel.property == Rotation)
        track.rotations.push_back({time, Normalize(ozz::math::Quaternion(v.x, v.y, v.z, v.w))});
      if (channel.property == Scale) track.scales.push_back({time, toOzz(v)});
    }
  }
  const auto [t, q, s] = rest;
  if (track.translations.empty()) track.translations.push_back({0, toOzz(t)});
  if (track.rotations.empty()) track.rotations.push_back({0, {q.x, q.y, q.z, q.w}});
  if (track.scales.empty()) track.scales.push_back({0, toOzz(s)});
  return track;
}

/// What gltf2ozz makes of a model with its default settings, built here so that it needs no files.
struct OzzAssets {
  explicit OzzAssets(const spec::Model& model, float tolerance = 0.001f) : indexOf(model.joints.size()) {
    optimiser.setting.tolerance = tolerance;
    offline::RawSkeleton raw;
    addChildren(model, {}, raw.roots);
    skeleton = offline::SkeletonBuilder()(raw);
    for (const char* name : skeleton->joint_names()) {
      indexOf[std::stoul(name)] = joints.size();
      joints.emplace_back(std::stoul(name));
    }
    for (const spec::Clip& clip : model.clips) {
      offline::RawAnimation whole;
      whole.duration = static_cast<float>(clip.length);
      for (const JointId joint : joints)
        whole.tracks.push_back(trackOf(clip, joint, model.joints[joint.index()].rest));
      animations.push_back(build(whole));
      if (offline::RawAnimation difference;
          clip.name == "Hit_A" && offline::AdditiveAnimationBuilder()(whole, &difference))
        flinch = build(difference);
    }
  }

  [[nodiscard]] ozz::unique_ptr<ozz::animation::Animation> build(const offline::RawAnimation& whole) const {
    offline::RawAnimation optimised;
    if (!optimiser(whole, *skeleton, &optimised)) throw std::runtime_error("ozz refused a clip");
    return offline::AnimationBuilder()(optimised);
  }

  offline::AnimationOptimizer optimiser;
  ozz::unique_ptr<ozz::animation::Skeleton> skeleton;
  std::vector<JointId> joints;       // In ozz's order.
  std::vector<std::size_t> indexOf;  // Its inverse.
  std::vector<ozz::unique_ptr<ozz::animation::Animation>> animations;
  ozz::unique_ptr<ozz::animation::Animation> flinch;  // Hit_A as an additive layer.
};

/// By default the whole skeleton, and else the joints below `from`, up to `to`.
inline void multiplyOut(const OzzAssets& assets, const Locals& locals, Models& models,
                        int from = ozz::animation::Skeleton::kNoParent,
                        int to = ozz::animation::Skeleton::kMaxJoints) {
  ozz::animation::LocalToModelJob job;
  job.skeleton = assets.skeleton.get();
  job.input = make_span(locals);
  job.output = make_span(models);
  job.from = from;
  job.to = to;
  job.Run();
}

}  // namespace qam::test
