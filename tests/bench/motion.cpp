// What each motion feature adds to a frame of a walking Knight.

#include "bench/scenes.hpp"
#include "bench/timing.hpp"
#include "support/machines.hpp"

namespace qam::test {
namespace {

constexpr std::size_t kCount = 1000;

spec::Machine looping(const std::string& name, const std::string& animation) {
  return {.name = name,
          .start = "Loop",
          .states = {{.name = "Loop", .sequence = {spec::PlayAnimation{animation}, spec::Loop{}}}}};
}

/// Each lap fades in over its whole length.
spec::Machine alwaysTweening(spec::Ease ease) {
  spec::Machine machine = looping("body", "Walking_A");
  machine.states[0].sequence.pop_back();
  machine.states[0].transitions = {{.tween = 1.0, .to = "Loop", .ease = ease}};
  return machine;
}

spec::Machine withChop(spec::Blend blend, std::uint32_t feather = 0) {
  spec::Machine machine = looping("body", "Walking_A");
  machine.states[0].sequence.insert(machine.states[0].sequence.begin(), spec::Branch{"arms"});
  spec::Machine& arms = machine.subMachines.emplace_back(looping("arms", "1H_Melee_Attack_Chop"));
  arms.blend = blend;
  arms.binding = spec::Binding{{{.markup = "chest", .feather = feather}}};
  return machine;
}

void motionFeatures(benchmark::State& state) {
  const Model& model = knight().model;
  std::vector<glm::mat4> palettes(kCount * model.palette().size());
  const auto paletteOf = [&](std::size_t i) {
    return std::span(palettes).subspan(i * model.palette().size(), model.palette().size());
  };
  Race race;
  const auto add = [&](const char* name, const Result<PuppetAsset>& asset, const auto& pose) {
    const auto crowd = std::make_shared<std::vector<Puppet>>();
    for (std::size_t i = 0; i < kCount; ++i) crowd->emplace_back(unwrap(asset)).advance(phaseOf(i));
    race.add(name, kCount, [=] {
      for (std::size_t i = 0; i < kCount; ++i) {
        (*crowd)[i].advance(kFrame);
        pose((*crowd)[i], paletteOf(i));
      }
    });
  };
  const auto plainly = [](const Puppet& puppet, std::span<glm::mat4> palette) { puppet.pose(palette); };
  const spec::Machine walking = looping("body", "Walking_A");
  add("plain", buildPuppet(walking, {}, model), plainly);

  spec::Puppet marked{
      .animations = {
          {.name = "Walking_A", .markers = {{"footstep", "left", 0}, {"footstep", "right", 0.533}}},
          {.name = "Running_A", .markers = {{"footstep", "left", 0.117}, {"footstep", "right", 0.517}}}}};
  add("markers", buildPuppet(walking, marked, model), plainly);
  spec::Machine mixing = looping("body", "move");
  mixing.parameters = {{.name = "speed", .value = 0.5}};
  marked.blends = {{.name = "move", .x = "speed", .points = {{"Walking_A", 0}, {"Running_A", 1}}}};
  add("blendSpace", buildPuppet(mixing, marked, model), plainly);
  add("eased", buildPuppet(alwaysTweening(spec::Ease::Smooth), {}, model), plainly);
  add("inertial", buildPuppet(alwaysTweening(spec::Ease::Inertial), {}, model), plainly);
  add("feathered", buildPuppet(withChop(spec::Blend::Override, 3), {}, model), plainly);
  add("additive", buildPuppet(withChop(spec::Blend::Additive), {}, model), plainly);
  add("modelSpace", buildPuppet(withChop(spec::Blend::ModelSpace), {}, model), plainly);
  add("modelSpaceFeathered", buildPuppet(withChop(spec::Blend::ModelSpace, 3), {}, model), plainly);
  const Model travelling = unwrap(buildModel(
      knight().description, {.rootMotion = {.joint = "root", .travels = {{"Walking_A", {0, 0, 1}}}}}));
  add("rootMotion", buildPuppet(walking, {}, travelling), plainly);
  mixing.parameters[0].smoothing = 0.2;
  add("steeredBlend", buildPuppet(mixing, marked, travelling),
      [](Puppet& puppet, std::span<glm::mat4> palette) {
        puppet.setParameter(ParameterId(0), 0.5 + 0.4 * std::sin(toSeconds(puppet.time())));
        puppet.pose(palette);
      });
  add("windingTween",
      buildPuppet(alwaysTweening(spec::Ease::Smooth),
                  {.animations = {{"Walking_A", "2H_Melee_Attack_Spinning"}}}, model),
      plainly);

  spec::Machine nesting = mixing;
  nesting.states[0].sequence[0] = spec::PlayAnimation{"outer"};
  spec::Puppet nested = marked;
  nested.blends.push_back({.name = "outer",
                           .x = "speed",
                           .points = {{"Idle", 0}, {"move", 1}},
                           .pace = spec::BlendSpace::Pace::Velocity});
  add("nestedVelocityBlend", buildPuppet(nesting, nested, model), plainly);
  spec::Machine carried = withChop(spec::Blend::Override);
  carried.subMachines[0].rootMotion = true;
  add("subMachineRootMotion", buildPuppet(carried, {}, travelling), plainly);
  spec::Machine aiming = withChop(spec::Blend::Additive);
  aiming.subMachines[0].reference = "Idle";
  add("additiveReference", buildPuppet(aiming, {}, model), plainly);
  add("oneOff", buildPuppet(walking, {}, model), [](Puppet& puppet, std::span<glm::mat4> palette) {
    if (!puppet.playing()) puppet.play("1H_Melee_Attack_Chop");
    puppet.pose(palette);
  });
  spec::Machine waiting = walking;
  spec::Transition& again = waiting.states[0].transitions.emplace_back();
  again.mode = "go";
  again.to = "Loop";
  again.during = "window";
  spec::Puppet curved = marked;
  curved.animations[0].markers.push_back({"window", "", 0.2, 0.6});
  curved.animations[0].curves.push_back({"curve", {{0, 0}, {1, 1}}});
  add("curveAndWindow", buildPuppet(waiting, curved, model),
      [](Puppet& puppet, std::span<glm::mat4> palette) {
        benchmark::DoNotOptimize(puppet.curve(CurveId(0)));
        puppet.pose(palette);
      });
  spec::Puppet sprung;
  sprung.springs.push_back({"lowerarm.l"});
  sprung.colliders.push_back({"hips", "chest", 0.3});
  const auto swinging = buildPuppet(walking, sprung, model);
  add("springs", swinging, plainly);
  add("unposedSprings", swinging, [](const Puppet&, std::span<glm::mat4>) {});
  add("unposed", buildPuppet(walking, {}, model), [](const Puppet&, std::span<glm::mat4>) {});

  using enum spec::Ik::Kind;
  marked.ik = {{"l", Foot, "foot.l"}, {"r", Foot, "foot.r"}};
  marked.ik[0].lock = "left";
  marked.ik[1].lock = "right";
  add("footLocks", buildPuppet(walking, marked, model), plainly);
  const auto withIk = buildPuppet(walking,
                                  {.ik = {{"l", Foot, "foot.l"},
                                          {"r", Foot, "foot.r"},
                                          {"hand", Reach, "hand.l"},
                                          {"gaze", LookAt, "head"}}},
                                  model);
  std::vector<Transform> locals(model.joints().size());
  add("localPose", withIk, [&](const Puppet& puppet, std::span<glm::mat4> palette) {
    puppet.poseLocals(locals);
    model.pose(locals, {.palette = palette});
  });
  const auto solving = [](const std::vector<IkTarget>& targets) {
    return
        [targets](const Puppet& puppet, std::span<glm::mat4> palette) { puppet.pose({palette}, {targets}); };
  };
  add("twoFeet", withIk, solving({{IkId(0), {0, -0.05, 0}}, {IkId(1), {0, 0.05, 0}}}));
  add("reach", withIk, solving({{IkId(2), {0.3, 1, 0.3}}}));
  add("orientedReach", withIk,
      solving({{.ik = IkId(2), .position = {0.3, 1, 0.3}, .rotation = glm::quat(1, 0, 0, 0)}}));
  add("lookAt", withIk, solving({{IkId(3), {1, 1, 2}}}));
  race.run(state);
}
BENCHMARK(motionFeatures)->Iterations(21);

}  // namespace
}  // namespace qam::test
