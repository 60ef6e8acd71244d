// The same scenes on ozz-animation, used as its samples use it.

#include "bench/scenes.hpp"

#ifdef QAM_WITH_OZZ

#include <cstring>
#include <map>

#include <ozz/animation/offline/animation_builder.h>
#include <ozz/animation/offline/animation_optimizer.h>
#include <ozz/animation/offline/raw_animation.h>
#include <ozz/animation/offline/raw_skeleton.h>
#include <ozz/animation/offline/skeleton_builder.h>
#include <ozz/animation/runtime/animation.h>
#include <ozz/animation/runtime/blending_job.h>
#include <ozz/animation/runtime/local_to_model_job.h>
#include <ozz/animation/runtime/sampling_job.h>
#include <ozz/animation/runtime/skeleton.h>
#include <ozz/base/containers/vector.h>
#include <ozz/base/maths/soa_transform.h>

#include "retarget/skeleton_pose.hpp"

namespace qam::test {
namespace {

namespace offline = ozz::animation::offline;
using ozz::animation::SamplingJob;

ozz::math::Float3 toOzz(glm::vec3 v) {
  return {v.x, v.y, v.z};
}

void addChildren(const spec::Model& model, JointId parent, offline::RawSkeleton::Joint::Children& children) {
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

offline::RawAnimation::JointTrack trackOf(const spec::Clip& clip, JointId joint, const Transform& rest) {
  using enum spec::Channel::Property;
  offline::RawAnimation::JointTrack track;
  for (const spec::Channel& channel : clip.channels) {
    for (std::size_t key = 0; channel.joint == joint && key < channel.times.size(); ++key) {
      const float time = channel.times[key];
      const glm::vec4 v = channel.values[key];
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
  explicit OzzAssets(const spec::Model& model) : indexOf(model.joints.size()) {
    offline::RawSkeleton raw;
    addChildren(model, {}, raw.roots);
    skeleton = offline::SkeletonBuilder()(raw);
    for (const char* name : skeleton->joint_names()) {
      indexOf[std::stoul(name)] = joints.size();
      joints.emplace_back(std::stoul(name));
    }
    for (const spec::Clip& clip : model.clips) {
      offline::RawAnimation whole;
      offline::RawAnimation optimised;
      whole.duration = static_cast<float>(clip.length);
      for (const JointId joint : joints)
        whole.tracks.push_back(trackOf(clip, joint, model.joints[joint.index()].rest));
      if (!offline::AnimationOptimizer()(whole, *skeleton, &optimised))
        throw std::runtime_error("ozz refused " + clip.name);
      animations.push_back(offline::AnimationBuilder()(optimised));
    }
  }

  ozz::unique_ptr<ozz::animation::Skeleton> skeleton;
  std::vector<JointId> joints;       // In ozz's order.
  std::vector<std::size_t> indexOf;  // Its inverse.
  std::vector<ozz::unique_ptr<ozz::animation::Animation>> animations;
};

const OzzAssets& assetsOf(const Subject& subject) {
  static std::map<const Subject*, OzzAssets> built;
  return built.try_emplace(&subject, subject.description).first->second;
}

class OzzCrowd : public Crowd {
 public:
  OzzCrowd(const Subject& subject, Scene scene, std::size_t count)
      : Crowd(subject, count),
        assets_(assetsOf(subject)),
        scene_(scene),
        layerCount_(scene == Scene::ThreeLayers ? 3 : 1),
        contexts_(count * layerCount_),
        models_(assets_.joints.size()) {
    const auto groups = static_cast<std::size_t>(assets_.skeleton->num_soa_joints());
    for (auto& locals : locals_) locals.resize(groups);
    for (SamplingJob::Context& context : contexts_) context.Resize(assets_.skeleton->num_joints());
    for (const ClipInfo& clip : subject.model.clips()) lengths_.push_back(toSeconds(clip.length));
    for (std::size_t i = 0; i < count; ++i)
      puppets_.push_back({toSeconds(phaseOf(i)), clipOf(subject, scene, i).index()});
    for (const PaletteEntry& entry : subject.model.palette()) {
      skin_.push_back({{}, assets_.indexOf[entry.joint.index()], entry.inverseBind == glm::mat4(1)});
      std::memcpy(&skin_.back().inverseBind, &entry.inverseBind, sizeof(glm::mat4));
    }
    if (scene == Scene::ThreeLayers) prepareLayers(subject.model, groups);
  }

  void step() override {
    auto* palette = reinterpret_cast<ozz::math::Float4x4*>(palettes().data());
    for (std::size_t i = 0; i < puppets_.size(); ++i) {
      const double time = puppets_[i].time += toSeconds(kFrame);
      if (scene_ == Scene::ThreeLayers) {
        blendLayers(i, time);
      } else {
        sample(puppets_[i].clip, scene_ == Scene::Reverse ? -time : time, contexts_[i], locals_[0]);
      }
      ozz::animation::LocalToModelJob job;
      job.skeleton = assets_.skeleton.get();
      job.input = make_span(locals_[0]);
      job.output = make_span(models_);
      job.Run();
      for (const Skin& entry : skin_)
        *palette++ = entry.rigid ? models_[entry.joint] : models_[entry.joint] * entry.inverseBind;
    }
  }

 private:
  struct Player {
    double time;
    std::size_t clip;
  };
  struct Skin {
    ozz::math::Float4x4 inverseBind;
    std::size_t joint;
    bool rigid;
  };
  using Locals = ozz::vector<ozz::math::SoaTransform>;

  void prepareLayers(const Model& model, std::size_t groups) {
    run_ = model.findClip("Running_A").index();
    chop_ = model.findClip("1H_Melee_Attack_Chop").index();
    const JointId chest = model.findJoint("chest");
    std::vector<float> upper(4 * groups);
    for (std::size_t i = 0; i < assets_.joints.size(); ++i) {
      upper[i] = assets_.joints[i] == chest || detail::descendsFrom(model.joints(), assets_.joints[i], chest)
                     ? 1
                     : 0;
    }
    for (std::size_t i = 0; i < groups; ++i) {
      upperBody_.push_back(ozz::math::simd_float4::LoadPtrU(&upper[4 * i]));
      lowerBody_.push_back(ozz::math::simd_float4::one() - upperBody_.back());
    }
  }

  void sample(std::size_t clip, double time, SamplingJob::Context& context, Locals& into) {
    const double laps = time / lengths_[clip];
    SamplingJob job;
    job.animation = assets_.animations[clip].get();
    job.context = &context;
    job.ratio = static_cast<float>(laps - std::floor(laps));
    job.output = make_span(into);
    job.Run();
  }

  void blendLayers(std::size_t puppet, double time) {
    const std::size_t walk = puppets_[puppet].clip;
    const double lap = lengths_[walk] + lengths_[run_];
    const double sinceWalk = time - std::floor(time / lap) * lap;
    const bool running = sinceWalk >= lengths_[walk];
    const double sinceRun = running ? sinceWalk - lengths_[walk] : sinceWalk + lengths_[run_];
    const auto runWeight =
        static_cast<float>(running ? sinceRun / lengths_[run_] : 1 - sinceWalk / lengths_[walk]);
    sample(walk, sinceWalk, contexts_[3 * puppet], locals_[1]);
    sample(run_, sinceRun, contexts_[3 * puppet + 1], locals_[2]);
    sample(chop_, time, contexts_[3 * puppet + 2], locals_[3]);

    const std::array<ozz::animation::BlendingJob::Layer, 3> layers{
        {{1 - runWeight, make_span(locals_[1]), make_span(lowerBody_)},
         {runWeight, make_span(locals_[2]), make_span(lowerBody_)},
         {1, make_span(locals_[3]), make_span(upperBody_)}}};
    ozz::animation::BlendingJob job;
    job.layers = {layers.data(), layers.size()};
    job.rest_pose = assets_.skeleton->joint_rest_poses();
    job.output = make_span(locals_[0]);
    job.Run();
  }

  const OzzAssets& assets_;
  Scene scene_;
  std::size_t layerCount_;
  std::vector<Player> puppets_;
  std::vector<SamplingJob::Context>
      contexts_;  // One for each layer of each puppet, warm from the last frame.
  std::vector<double> lengths_;
  ozz::vector<Skin> skin_;
  std::size_t run_ = 0;
  std::size_t chop_ = 0;
  ozz::vector<ozz::math::SimdFloat4> upperBody_;
  ozz::vector<ozz::math::SimdFloat4> lowerBody_;
  // All puppets share this scratch memory, so it stays in the cache.
  std::array<Locals, 4> locals_;
  ozz::vector<ozz::math::Float4x4> models_;
};

}  // namespace

std::unique_ptr<Crowd> makeOzzCrowd(const Subject& subject, Scene scene, std::size_t count) {
  return std::make_unique<OzzCrowd>(subject, scene, count);
}

std::size_t ozzClipBytes(const Subject& subject) {
  std::size_t bytes = 0;
  for (const auto& animation : assetsOf(subject).animations) bytes += animation->size();
  return bytes;
}

}  // namespace qam::test

#else

namespace qam::test {

std::unique_ptr<Crowd> makeOzzCrowd(const Subject& /*subject*/, Scene /*scene*/, std::size_t /*count*/) {
  return nullptr;
}

std::size_t ozzClipBytes(const Subject& /*subject*/) {
  return 0;
}

}  // namespace qam::test

#endif
