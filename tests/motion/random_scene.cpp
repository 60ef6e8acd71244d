#include "motion/random_scene.hpp"

#include <numbers>

#include "support/unwrap.hpp"

namespace qam::test {
namespace {

constexpr std::size_t kStates = 3;
constexpr std::size_t kSubMachines = 2;

/// Draws the machines. A joint that winds round has no shorter way to a pose that is mixed with it for good,
/// so a scene with a spin has no partial binding and no model-space layer.
class MachineDrawer {
 public:
  MachineDrawer(Dice& dice, bool spins) : dice_(dice), spins_(spins) {}

  spec::Machine root() {
    spec::Machine machine = withStates("body", "m");
    machine.parameters = {{.name = "x", .value = 0.4, .smoothing = 0.3},
                          {.name = "y", .smoothing = 0.15},
                          {.name = "pace", .value = 1, .smoothing = dice_.among({0.0, 0.2})},
                          {.name = "down", .type = spec::Parameter::Type::Boolean}};
    spec::Transition fall = tweened("", "Fall");
    fall.conditions = {{.parameter = "down", .is = 1}};
    fall.keep = spec::Keep::Nothing;
    machine.transitions.push_back(fall);
    machine.states[2].sequence[0] = spec::PlayAnimation{"a2"};
    machine.transitions[0].during = dice_.among({"", "cancel"});
    machine.states.push_back(
        {.name = "Fall", .sequence = {spec::PlayAnimation{"fall"}}, .transitions = {tweened("", "s0")}});
    for (std::size_t i = 0; i < kSubMachines; ++i) {
      machine.subMachines.push_back(sub(numbered("sub", i)));
      machine.transitions.push_back(branchTo(machine.subMachines.back().name));
    }
    if (dice_.oneIn(2)) {
      machine.subMachines[0].subMachines.push_back(sub("inner"));
      machine.subMachines[0].subMachines[0].binding.reset();
      machine.subMachines[0].transitions.push_back(branchTo("inner"));
    }
    return machine;
  }

 private:
  double tween() { return dice_.between(0.1f, Scene::kLongestTween); }

  spec::Ease ease() {
    using enum spec::Ease;
    return dice_.among({Linear, Linear, In, Out, Smooth, Inertial, Inertial});
  }

  spec::Transition tweened(const std::string& mode, const std::string& to) {
    return {.mode = mode,
            .tween = tween(),
            .to = to,
            .keep = dice_.among({spec::Keep::Nothing, spec::Keep::Phase, spec::Keep::Time}),
            .ease = ease()};
  }

  spec::Transition branchTo(const std::string& name) {
    return {.mode = name, .actions = {spec::Branch{.machine = name, .tween = tween(), .ease = ease()}}};
  }

  spec::Machine withStates(const std::string& name, const std::string& modePrefix) {
    spec::Machine machine{.name = name, .start = "s0"};
    for (std::size_t i = 0; i < kStates; ++i) {
      const spec::PlayAnimation play{.animation = spins_ && dice_.oneIn(3)
                                                      ? "spin"
                                                      : dice_.among({"a0", "a0", "a1", "a2", "other", "line",
                                                                     "plane", "paced", "nested"}),
                                     .speed = dice_.among({1.0, 1.0, 0.7, -1.0}),
                                     .speedParameter = dice_.oneIn(4) ? "pace" : ""};
      machine.states.push_back({.name = numbered("s", i), .sequence = {play, spec::Loop{}}});
      machine.transitions.push_back(tweened(modePrefix + std::to_string(i), numbered("s", i)));
    }
    return machine;
  }

  spec::Machine sub(const std::string& name) {
    using enum spec::Blend;
    spec::Machine machine = withStates(name, name + ".");
    machine.speed = dice_.among({1.0, 1.0, 1.5});
    machine.blend = dice_.among({Override, Override, Additive, spins_ ? Override : ModelSpace});
    machine.rootMotion = dice_.oneIn(4);
    if (machine.blend == Additive && dice_.oneIn(2)) machine.reference = "a1";
    spec::BindingStep step{.markup = dice_.among({"chest", "arm.l", "elbow.r"})};
    if (!spins_ && dice_.oneIn(2)) {
      step.weight = dice_.between(0.3f, 1);
      step.feather = dice_.among({0U, 2U});
    }
    machine.binding = {{step}};
    machine.transitions.push_back(
        {.mode = name + ".stop", .tween = tween(), .actions = {spec::Merge{}}, .ease = ease()});
    return machine;
  }

  Dice& dice_;
  bool spins_;
};

}  // namespace

std::function<Posture(float)> randomCycle(Dice& dice) {
  struct Swing {
    glm::vec3 axis;
    float middle;
    float start;
  };
  std::map<std::string, Swing> swings;
  for (const std::string& joint : StickFigure::jointNames())
    swings[joint] = {
        {dice.between(-1, 1), dice.between(-1, 1), 0.3f}, dice.between(-10, 10), dice.between(0, 6)};
  const glm::vec3 velocity{dice.between(-1, 1), 0, dice.between(0.5f, 4)};
  const float degrees = dice.among({0.0f, 0.0f, 40.0f, -70.0f});
  return [=](float t) {
    Posture posture;
    for (const auto& [joint, swing] : swings)
      posture.turns[joint] =
          turn(swing.axis, swing.middle + 12 * std::sin(2 * std::numbers::pi_v<float> * t + swing.start));
    // The chord of an arc points halfway through its turn.
    const float half = glm::radians(degrees * t) / 2;
    posture.at += turn(kY, degrees * t / 2) * velocity * t * (half == 0 ? 1 : std::sin(half) / half);
    posture.turns["hips"] = turn(kY, degrees * t) * posture.turns["hips"];
    return posture;
  };
}

std::vector<spec::Marker> randomMarkers(Dice& dice) {
  const auto anyTime = [&] { return dice.oneIn(6) ? dice.among({0.0, 0.5, 1.0}) : dice.between(0, 1); };
  const double left = dice.oneIn(4) ? 0 : dice.between(0, 0.99f);
  std::vector<spec::Marker> markers{{"footstep", "left", left},
                                    {"footstep", "right", std::fmod(left + dice.between(0.35f, 0.65f), 1)},
                                    {"breath", "", anyTime()}};
  for (const char* name : {"hit", "guard"}) {
    const std::array ends{anyTime(), anyTime()};
    if (!dice.oneIn(3)) markers.push_back({name, "", std::ranges::min(ends), std::ranges::max(ends)});
  }
  return markers;
}

Scene::Scene(Dice& dice) {
  const bool spins = dice.oneIn(3);
  machine = MachineDrawer(dice, spins).root();
  for (std::size_t i = 0; i < 4; ++i) {
    clips[numbered("c", i)] = randomCycle(dice);
    puppet.animations.push_back(
        {.name = numbered("a", i),
         .clip = numbered("c", i),
         .duration = dice.among({1.0, 0.7, 1.3}),
         .markers = randomMarkers(dice),
         .curves = {{"grip", {{0, 0.5}, {dice.between(0.2f, 0.8f), dice.between(0, 1)}, {1, 0.5}}}}});
  }
  puppet.animations[2].markers.push_back({"cancel", "", 0.3, 0.6});
  const glm::vec3 axis{dice.among({0.0f, 0.4f}), 1, 0};
  clips["spin"] = [axis](float t) { return Posture{.turns = {{"chest", turn(axis, 360 * t)}}}; };
  clips["fall"] = [](float t) { return Posture{{0, 1 - 0.6f * t, t}}; };
  puppet.mirrors = {{"other", "a3"}};
  puppet.blends = {
      {"line", "x", "", {{"a1", 0}, {"a2", 1}, {"a3", 2}}},
      {"plane", "x", "y", {{"a3", 0, 0}, {"a1", 1, 0}, {"a2", 0, 1}, {"other", 2, 2}}},
      {.name = "paced",
       .x = "x",
       .y = "y",
       .points = {{"a1", 0.6, 0.6}, {"a2", 2, 1}, {"a3", 1, 2}},
       .pace = spec::BlendSpace::Pace::Velocity},
      {"nested", "y", "", {{"line", 0}, {.animation = "a3", .x = 2, .speed = dice.among({0.8, -1.0})}}}};
  puppet.ik = {{.name = "grip", .joint = "palm.r", .middle = "elbow.r", .weightCurve = "grip"}};
}

void Scene::addSprings() {
  puppet.springs = {{.joint = "tail1", .radius = 0.02}};
  puppet.colliders = {{.joint = "thigh.l", .to = "knee.l", .radius = 0.1}};
}

void Scene::lockFeet() {
  for (const auto& [foot, data] : {std::pair("foot.l", "left"), {"foot.r", "right"}})
    puppet.ik.push_back({.name = data, .kind = spec::Ik::Kind::Foot, .joint = foot, .lock = data});
}

PuppetAsset Scene::build(std::uint64_t rigSeed, double tolerance) const {
  StickFigure figure(rigSeed);
  for (const auto& [name, postureAt] : clips) figure.addClip(name, postureAt);
  return unwrap(
      buildPuppet(machine, puppet, figure.description, {.tolerance = tolerance, .rootMotion = {"hips"}}));
}

void steer(Dice& dice, Puppet& puppet) {
  const PuppetAsset& asset = puppet.asset();
  if (dice.oneIn(3)) {
    const std::array change{ParameterValue{asset.findParameter("x"), dice.between(0, 2)},
                            ParameterValue{asset.findParameter("y"), dice.between(0, 2)},
                            ParameterValue{asset.findParameter("pace"), dice.between(0.5f, 1.2f)},
                            ParameterValue{asset.findParameter("down"), dice.oneIn(6) ? 1.0 : 0.0}};
    puppet.setParameters(change);
    return;
  }
  if (dice.oneIn(8)) {
    const PlayOptions options{.machine = asset.findMachine(dice.among({"body", "sub1"})),
                              .speed = dice.among({1.0, 1.5, -1.0})};
    dice.oneIn(4) ? puppet.stopPlaying(options.machine)
                  : puppet.play(dice.among({"a1", "fall", "line"}), options);
    return;
  }
  const std::string name = dice.among({"sub0", "sub1", "inner"});
  const std::string state = std::to_string(dice.below(kStates));
  puppet.setMode(dice.among({"m" + state, "m" + state, name, name, name + "." + state, name + ".stop"}));
}

}  // namespace qam::test
