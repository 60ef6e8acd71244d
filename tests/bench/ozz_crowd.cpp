// The same scenes on ozz-animation, used as its samples use it.

#include "bench/scenes.hpp"

#ifdef QAM_WITH_OZZ

#include <cstring>
#include <map>

#include <ozz/animation/runtime/blending_job.h>
#include <ozz/animation/runtime/sampling_job.h>

#include "bench/ozz_ik.hpp"
#include "build/model/skeleton_pose.hpp"

namespace qam::test {
namespace {

using ozz::animation::SamplingJob;

const OzzAssets& assetsOf(const Subject& subject) {
  static std::map<const Subject*, OzzAssets> built;
  return built.try_emplace(&subject, subject.description).first->second;
}

std::size_t layersOf(Scene scene) {
  if (scene >= Scene::Additive) return 4;
  return scene == Scene::ThreeLayers ? 3 : 1;
}

class OzzCrowd : public Crowd {
 public:
  OzzCrowd(const Subject& subject, Scene scene, std::size_t count)
      : Crowd(subject, count),
        assets_(assetsOf(subject)),
        scene_(scene),
        layerCount_(layersOf(scene)),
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
    if (layerCount_ > 1) prepareLayers(subject.model, groups);
    if (scene >= Scene::Hero) ik_.emplace(subject.model, assets_, count);
  }

  void step() override {
    auto* palette = reinterpret_cast<ozz::math::Float4x4*>(palettes().data());
    for (std::size_t i = 0; i < puppets_.size(); ++i) {
      const double time = puppets_[i].time += toSeconds(kFrame);
      if (layerCount_ > 1) {
        blendLayers(i, time);
      } else {
        const std::size_t clip = puppets_[i].clip;
        sample(*assets_.animations[clip], (scene_ == Scene::Reverse ? -time : time) / lengths_[clip],
               contexts_[i], locals_[0]);
      }
      if (ik_) {
        ik_->solve(i, locals_[0], models_);
      } else {
        multiplyOut(assets_, locals_[0], models_);
      }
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

  void prepareLayers(const Model& model, std::size_t groups) {
    run_ = model.findClip("Running_A").index();
    chop_ = model.findClip("1H_Melee_Attack_Chop").index();
    hit_ = model.findClip("Hit_A").index();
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

  static void sample(const ozz::animation::Animation& animation, double laps, SamplingJob::Context& context,
                     Locals& into) {
    SamplingJob job;
    job.animation = &animation;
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
    const bool even = scene_ >= Scene::Additive;
    const double tweened = running ? sinceRun / lengths_[run_] : 1 - sinceWalk / lengths_[walk];
    const auto runWeight = static_cast<float>(even ? 0.5 : tweened);
    SamplingJob::Context* const contexts = &contexts_[layerCount_ * puppet];
    sample(*assets_.animations[walk], even ? time / (lap / 2) : sinceWalk / lengths_[walk], contexts[0],
           locals_[1]);
    sample(*assets_.animations[run_], even ? time / (lap / 2) : sinceRun / lengths_[run_], contexts[1],
           locals_[2]);
    sample(*assets_.animations[chop_], time / lengths_[chop_], contexts[2], locals_[3]);
    if (even) sample(*assets_.flinch, time / lengths_[hit_], contexts[3], locals_[4]);

    const std::array<ozz::animation::BlendingJob::Layer, 3> layers{
        {{1 - runWeight, make_span(locals_[1]), make_span(lowerBody_)},
         {runWeight, make_span(locals_[2]), make_span(lowerBody_)},
         {1, make_span(locals_[3]), make_span(upperBody_)}}};
    ozz::animation::BlendingJob job;
    job.layers = {layers.data(), layers.size()};
    const ozz::animation::BlendingJob::Layer flinch{1, make_span(locals_[4]), {}};
    if (even) job.additive_layers = {&flinch, 1};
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
  std::size_t hit_ = 0;
  std::optional<OzzIk> ik_;
  ozz::vector<ozz::math::SimdFloat4> upperBody_;
  ozz::vector<ozz::math::SimdFloat4> lowerBody_;
  // All puppets share this scratch memory, so it stays in the cache.
  std::array<Locals, 5> locals_;
  Models models_;
};

}  // namespace

std::unique_ptr<Crowd> makeOzzCrowd(const Subject& subject, Scene scene, std::size_t count) {
  return std::make_unique<OzzCrowd>(subject, scene, count);
}

}  // namespace qam::test

#else

namespace qam::test {

std::unique_ptr<Crowd> makeOzzCrowd(const Subject& /*subject*/, Scene /*scene*/, std::size_t /*count*/) {
  return nullptr;
}

}  // namespace qam::test

#endif
