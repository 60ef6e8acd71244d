#include "bench/scenes.hpp"

#include <qam/ik.hpp>

#include "support/files.hpp"
#include "support/machines.hpp"
#include "support/random_assets.hpp"

namespace qam::test {
namespace {

spec::State looping(const std::string& clip) {
  return {.name = clip, .sequence = {spec::PlayAnimation{clip}, spec::Event{"lap"}, spec::Loop{}}};
}

/// Adds the halves of a clip to the puppet, and gives the sequence that plays them with a footstep after
/// each.
std::vector<spec::Action> steps(const ClipInfo& clip, double speed, spec::Puppet& puppet) {
  const double half = toSeconds(clip.length) / 2;
  puppet.animations.push_back({.name = clip.name + "1", .clip = clip.name, .to = half});
  puppet.animations.push_back({.name = clip.name + "2", .clip = clip.name, .from = half});
  return {spec::PlayAnimation{clip.name + (speed > 0 ? "1" : "2"), speed}, spec::Event{"footstep", "right"},
          spec::PlayAnimation{clip.name + (speed > 0 ? "2" : "1"), speed}, spec::Event{"footstep", "left"}};
}

PuppetAsset heroOf(const Model& model) {
  spec::State move = looping("move");
  move.sequence.insert(move.sequence.begin(), {spec::Branch{"arms"}, spec::Branch{"flinch"}});
  const spec::State chop = looping("1H_Melee_Attack_Chop");
  const spec::State hit = looping("Hit_A");
  const spec::Machine machine{
      .name = "body",
      .start = move.name,
      .parameters = {{.name = "speed", .value = 0.5}},
      .states = {move},
      .subMachines = {
          {.name = "arms",
           .start = chop.name,
           .binding = spec::Binding{{{.markup = "chest"}}},
           .states = {chop}},
          {.name = "flinch", .start = hit.name, .blend = spec::Blend::Additive, .states = {hit}}}};
  using enum spec::Ik::Kind;
  return unwrap(
      buildPuppet(machine,
                  {.blends = {{.name = "move", .x = "speed", .points = {{"Walking_A", 0}, {"Running_A", 1}}}},
                   .ik = {{"l", Foot, "foot.l"}, {"r", Foot, "foot.r"}, {"gaze", LookAt, "head"}}},
                  model));
}

PuppetAsset assetOf(const Subject& subject, Scene scene) {
  if (scene >= Scene::Additive) return heroOf(subject.model);
  const Model& model = subject.model;
  spec::Puppet puppet;
  spec::Machine machine{.name = "body", .start = "Walk"};
  const ClipInfo& walk = model.clips()[clipOf(subject, Scene::OneClip, 0).index()];
  machine.states = {{.name = "Walk",
                     .sequence = steps(walk, scene == Scene::Reverse ? -1 : 1, puppet),
                     .transitions = {{.to = "Walk"}}}};
  if (scene == Scene::Mixed) {
    for (const ClipInfo& clip : model.clips()) machine.states.push_back(looping(clip.name));
  }
  if (scene == Scene::ThreeLayers) {
    const ClipInfo& run = model.clips()[model.findClip("Running_A").index()];
    machine.states[0].sequence.insert(machine.states[0].sequence.begin(), spec::Branch{"arms"});
    machine.states[0].transitions = {{.tween = toSeconds(run.length), .to = "Run"}};
    machine.states.push_back({.name = "Run",
                              .sequence = steps(run, 1, puppet),
                              .transitions = {{.tween = toSeconds(walk.length), .to = "Walk"}}});
    const spec::State chop = looping("1H_Melee_Attack_Chop");
    machine.subMachines = {{.name = "arms",
                            .start = chop.name,
                            .binding = spec::Binding{{{.markup = "chest"}}},
                            .states = {chop}}};
  }
  return unwrap(buildPuppet(machine, puppet, model));
}

Subject subjectOf(spec::Model description) {
  std::erase_if(description.clips, [](const spec::Clip& clip) { return clip.length == 0; });
  const Model model = unwrap(buildModel(description));
  return {std::move(description), model};
}

}  // namespace

const Subject& knight() {
  static const Subject kKnight = subjectOf(unwrap(importModel(sharedPath("models/Knight.glb"))));
  return kKnight;
}

const Subject& capture() {
  static const Subject kJog = subjectOf(unwrap(importModel(sharedPath("models/Jog1.fbx"))));
  return kJog;
}

const Subject& largeRig() {
  static const Subject kRig = [] {
    Dice dice(1);
    return subjectOf(randomModel(dice, 250));
  }();
  return kRig;
}

ClipId clipOf(const Subject& subject, Scene scene, std::size_t puppet) {
  if (scene == Scene::Mixed) return ClipId(puppet % subject.model.clips().size());
  const ClipId walk = subject.model.findClip("Walking_A");
  return walk ? walk : ClipId(0);
}

std::array<IkTarget, 3> targetsOf(std::size_t puppet) {
  const float lean = static_cast<float>(puppet % 21) / 10 - 1;
  return {{{.ik = IkId(0), .position = {0, 0.05f * lean, 0}, .pole = glm::vec3(0.2, 0.5, 2)},
           {.ik = IkId(1), .position = {0, -0.05f * lean, 0}, .pole = glm::vec3(-0.2, 0.5, 2)},
           {.ik = IkId(2), .position = {lean / 2, 1.5, 3}}}};
}

Crowd::Crowd(const Subject& subject, std::size_t count)
    : size_(count * subject.model.palette().size()), memory_(hwy::AllocateAligned<float>(16 * size_)) {}

QamCrowd::QamCrowd(const Subject& subject, Scene scene, std::size_t count)
    : Crowd(subject, count),
      events(count),
      frame{.step = kFrame, .palettes = palettes(), .events = &events},
      scene_(scene),
      locals_(subject.model.joints().size()) {
  const PuppetAsset asset = assetOf(subject, scene);
  puppets.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    Puppet& puppet = puppets.emplace_back(asset, i);
    if (scene == Scene::Mixed)
      puppet.setState(asset.findState(subject.model.clips()[clipOf(subject, scene, i).index()].name));
    puppet.advance(phaseOf(i));
    if (scene >= Scene::Hero) targets_.push_back(targetsOf(i));
  }
  for (const auto& targets : targets_) inputs_.push_back({targets});
  frame.inputs = inputs_;
}

void QamCrowd::stepByHand() {
  const Model& model = puppets.front().asset().model();
  const std::size_t size = model.palette().size();
  bool done = updateCrowd(puppets, 0, puppets.size(), {.step = kFrame, .events = &events});
  for (std::size_t i = 0; i < puppets.size(); ++i) {
    done &= puppets[i].poseLocals(locals_) && solveIk(puppets[i].asset(), targets_[i], locals_) &&
            model.pose(locals_, {.palette = palettes().subspan(i * size, size)});
  }
  if (!done) throw std::runtime_error("a puppet refused its frame");
}

void QamCrowd::step() {
  if (scene_ == Scene::HeroByHand) {
    stepByHand();
  } else if (!updateCrowd(puppets, 0, puppets.size(), frame)) {
    throw std::runtime_error("the crowd refused its frame");
  }
  eventsHeard += events.take().size();
}

}  // namespace qam::test
