#include "support/random_features.hpp"

#include "support/unwrap.hpp"

namespace qam::test {
namespace {

spec::Ease randomEase(Dice& dice) {
  using enum spec::Ease;
  return dice.among({Linear, Linear, In, Out, Smooth, Inertial});
}

void enrich(Dice& dice, std::vector<spec::Action>& actions) {
  for (spec::Action& action : actions) {
    if (auto* const play = std::get_if<spec::PlayAnimation>(&action)) {
      if (dice.oneIn(4)) play->animation = dice.among({"line", "plane", "nested"});
      if (dice.oneIn(5)) play->vary = 0.3;
      if (dice.oneIn(5)) play->speedParameter = "pace";
    }
    if (auto* const branch = std::get_if<spec::Branch>(&action)) branch->ease = randomEase(dice);
    if (auto* const merge = std::get_if<spec::Merge>(&action)) merge->ease = randomEase(dice);
  }
}

void enrich(Dice& dice, spec::Transition& transition) {
  enrich(dice, transition.actions);
  transition.ease = randomEase(dice);
  transition.keep =
      dice.among({spec::Keep::Nothing, spec::Keep::Nothing, spec::Keep::Time, spec::Keep::Phase});
  if (dice.oneIn(6)) transition.conditions.push_back({.parameter = "x", .above = 0.5});
  if (dice.oneIn(12)) transition.conditions.push_back({.parameter = "flag", .is = 1});
}

void enrich(Dice& dice, spec::Machine& machine) {
  for (spec::State& state : machine.states) {
    enrich(dice, state.sequence);
    for (spec::Transition& transition : state.transitions) enrich(dice, transition);
  }
  machine.transitions.push_back({.mode = numbered("m", dice.below(6)), .tween = 0.2, .to = "s1"});
  enrich(dice, machine.transitions.back());
  for (spec::Machine& sub : machine.subMachines) {
    using enum spec::Blend;
    sub.blend = dice.among({Override, Override, Override, Override, Additive, ModelSpace});
    sub.rootMotion = dice.oneIn(3);
    if (sub.blend == Additive && dice.oneIn(2)) sub.reference = "c2";
    enrich(dice, sub);
  }
}

/// No clip of a random model is shorter than 0.2 s.
spec::Puppet richPuppet(Dice& dice, bool hasModel) {
  spec::Puppet puppet{.name = "rich"};
  for (std::size_t i = 0; i < 4; ++i) {
    spec::Animation& animation = puppet.animations.emplace_back(spec::Animation{.name = numbered("c", i)});
    if (!hasModel) animation.duration = dice.among({0.2, 0.25, 1.0 / 3, 0.7});
    animation.markers = {{"footstep", "left", dice.among({0.0, 0.01, 0.07})}, {"footstep", "right", 0.13}};
    if (dice.oneIn(2)) animation.markers.push_back({"window", "", 0.05, dice.among({0.1, 0.2})});
    if (dice.oneIn(2)) animation.curves = {{"curve", {{0, 1}, {0.2, 0}}}};
    if (dice.oneIn(4)) animation.cycle = dice.oneIn(2);
  }
  puppet.blends = {{"line", "x", "", {{"c0", 0}, {"c1", 1}, {"c2", 2.5}}},
                   {"plane", "x", "y", {{"c3", 0, 0}, {"c1", 1, 0}, {"c2", 0, 1}, {"c0", -1, -1}}},
                   {.name = "nested",
                    .x = "y",
                    .points = {{"line", 0}, {.animation = "c3", .x = 1, .speed = -2}},
                    .pace = spec::BlendSpace::Pace::Velocity}};
  return puppet;
}

}  // namespace

PuppetAsset richAsset(Dice& dice, std::size_t jointCount) {
  spec::Machine machine = randomMachine(dice, jointCount);
  machine.parameters = {{.name = "x", .value = 0.4, .smoothing = 0.2},
                        {.name = "y"},
                        {.name = "pace", .value = 1.3},
                        {.name = "flag", .type = spec::Parameter::Type::Boolean}};
  enrich(dice, machine);
  spec::Puppet puppet = richPuppet(dice, jointCount > 0);
  if (dice.oneIn(3)) {
    for (spec::Animation& animation : puppet.animations)
      animation.markers.push_back({"cancel", "", 0.08, 0.15});
    spec::Transition& waiting = machine.transitions.emplace_back();
    waiting.mode = "m4";
    waiting.actions.emplace_back(spec::PlayAnimation{"c0"});
    waiting.to = "s0";
    waiting.during = "cancel";
  }
  if (jointCount == 0) return unwrap(buildPuppet(machine, puppet));
  // A long chain that stands on end magnifies rounding too much for poses to be compared.
  if (jointCount < 16 && dice.oneIn(3)) puppet.springs = {{.joint = "j0"}};
  const RootMotionOptions motion{.joint = "j0", .travels = {{"c1", {0.3, 0, 1.4}}}};
  return unwrap(
      buildPuppet(machine, puppet, unwrap(buildModel(randomModel(dice, jointCount), {0.01, motion}))));
}

PuppetAsset randomSprite(Dice& dice) {
  spec::Layer layer{.name = "body"};
  for (std::size_t i = 0; i < 4; ++i) {
    for (const char* direction : {"left", "right"}) {
      layer.strips.push_back({numbered("c", i),
                              direction,
                              "",
                              dice.among({0.05, 0.1, 1.0 / 12}),
                              {{.count = dice.among({1U, 3U, 4U})}}});
    }
  }
  const spec::Machine machine = randomMachine(dice, 0);
  return unwrap(buildPuppet(machine, {.name = "sprite"}, unwrap(buildSprite({.layers = {layer}}))));
}

PuppetAsset anyAsset(Dice& dice) {
  if (dice.oneIn(6)) return randomSprite(dice);
  const auto joints = dice.among<std::size_t>({0, 0, 3, 6, 18});
  return dice.oneIn(5) ? randomAsset(dice, joints) : richAsset(dice, joints);
}

void giveAnyInput(Dice& dice, Puppet& puppet) {
  if (dice.oneIn(25)) {
    const MachineId machine(dice.below(puppet.asset().machineCount()));
    puppet.seek(std::chrono::milliseconds(dice.below(600)), machine);
  } else if (dice.oneIn(12)) {
    const PlayOptions options{.machine = MachineId(dice.below(puppet.asset().machineCount())),
                              .speed = dice.among({1.0, -0.5})};
    dice.oneIn(4) ? puppet.stopPlaying(options.machine)
                  : puppet.play(AnimationId(dice.below(puppet.asset().animationCount())), options);
  } else if (puppet.direction() && dice.oneIn(5)) {
    puppet.setDirection(DirectionId(dice.below(2)));
  } else {
    giveRandomInput(dice, puppet);
  }
}

Ticks anyStep(Dice& dice) {
  if (dice.oneIn(200)) return Ticks(dice.below(5 * kTicksPerSecond));
  if (dice.oneIn(20)) return Ticks(dice.below(2));
  if (dice.oneIn(3)) return Ticks(dice.below(kTicksPerSecond / 5));
  return Ticks(kTicksPerSecond / dice.among({30, 60, 144}));
}

}  // namespace qam::test
