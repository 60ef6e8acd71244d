#include "script.hpp"

#include <algorithm>

#include "inspection/inspection.hpp"
#include "io/numbers.hpp"

namespace qam::cli {
namespace {

using detail::concat;
using detail::quote;

template <class NameId>
std::vector<std::string_view> namesOf(const auto& owner, std::size_t count) {
  std::vector<std::string_view> names;
  names.reserve(count);
  for (std::size_t i = 0; i < count; ++i) names.push_back(owner.name(NameId(i)));
  return names;
}

using Action = std::function<void(Puppet&, Host&)>;

/// The IK constraints that inputs name, and whether any gives each a position.
using NamedTargets = std::map<IkId, bool>;

void warnOfIdleTargets(const NamedTargets& targets, const PuppetAsset& asset, detail::Report& report) {
  for (const auto& [id, placed] : targets) {
    if (placed) continue;
    const std::string_view name = inspection::ikNamesOf(asset)[id.index()];
    report.warning({}, concat("the IK constraint ", quote(name), " does nothing with no position"),
                   concat("add --at T:ik.", name, "=X,Y,Z"));
  }
}

class InputParser {
 public:
  InputParser(std::string_view argument, const PuppetAsset& asset, NamedTargets& targets,
              detail::Report& report)
      : subject_("--at " + quote(argument)), asset_(asset), targets_(targets), report_(report) {}

  Ticks time(std::string_view text) {
    const std::optional<Ticks> ticks = toTicks(detail::parseNumber(text).value_or(-1));
    if (!ticks) fail("does not start with a time of 0 or more seconds", detail::numberRemedy(text));
    return ticks.value_or(Ticks{});
  }

  Action input(std::string_view key, std::string_view value) {
    if (key == "mode") return modes(value);
    if (constexpr std::string_view kPrefix = "ik."; key.starts_with(kPrefix))
      return target(key.substr(kPrefix.size()), value);
    if (key == "play") return play(value);
    if (key == "state") return [id = state(value)](Puppet& puppet, Host&) { puppet.setState(id); };
    if (key == "goal" && value.empty()) return [](Puppet& puppet, Host&) { puppet.clearGoal(); };
    if (key == "goal") return [id = state(value)](Puppet& puppet, Host&) { puppet.setGoal(id); };
    if (key == "speed") return [rate = speed(value)](Puppet& puppet, Host&) { puppet.setSpeed(rate); };
    if (key == "direction")
      return [id = direction(value)](Puppet& puppet, Host&) { puppet.setDirection(id); };
    if (key == "frame") return [index = frame(value)](Puppet& puppet, Host&) { puppet.setFrame(index); };
    fail("has the unknown key " + quote(key),
         asset_.findParameter(key)
             ? concat("write param.", key)
             : "the keys are mode, state, speed, goal, direction, frame, play, param.NAME and ik.NAME");
    return {};
  }

  ParameterValue parameter(std::string_view name, std::string_view text) {
    const ParameterId id = asset_.findParameter(name);
    if (!id) {
      fail("names a parameter that the puppet does not have",
           report_.nearest(name, namesOf<ParameterId>(asset_, asset_.parameterCount())));
    }
    const std::optional<double> value = detail::parseParameterValue(text);
    if (!value) fail("needs a number, true or false", detail::numberRemedy(text));
    return {id, value.value_or(0)};
  }

  void fail(std::string_view cause, std::string remedy) {
    report_.error({}, concat(subject_, " ", cause), std::move(remedy));
  }

 private:
  /// Modes with commas between them are inputs of one step. If none is known there is no input.
  Action modes(std::string_view names) {
    std::vector<ModeId> known;
    while (true) {
      const std::string_view name = asset_.findMode(names) ? names : names.substr(0, names.find(','));
      if (const ModeId mode = asset_.findMode(name)) {
        known.push_back(mode);
      } else {
        report_.warning({}, subject_ + " names a mode that no machine knows",
                        report_.nearest(name, namesOf<ModeId>(asset_, asset_.modeCount())));
      }
      if (name.size() == names.size()) break;
      names.remove_prefix(name.size() + 1);
    }
    return known.empty() ? Action() : [known](Puppet& puppet, Host&) { puppet.setAnyMode(known); };
  }

  /// An animation, perhaps with "@" and a machine after it. With no animation, it stops what is playing.
  Action play(std::string_view text) {
    const std::size_t sign = asset_.findAnimation(text) ? std::string_view::npos : text.rfind('@');
    const std::string_view name = text.substr(0, sign);
    const AnimationId animation = asset_.findAnimation(name);
    const MachineId machine =
        sign == std::string_view::npos ? kRootMachine : asset_.findMachine(text.substr(sign + 1));
    if (!animation && !name.empty())
      fail("names an animation that the puppet does not have",
           report_.nearest(name, namesOf<AnimationId>(asset_, asset_.animationCount())));
    if (!machine)
      fail("names a machine that the puppet does not have",
           report_.nearest(text.substr(sign + 1), namesOf<MachineId>(asset_, asset_.machineCount())));
    return [=](Puppet& puppet, Host&) {
      animation ? puppet.play(animation, {.machine = machine}) : puppet.stopPlaying(machine);
    };
  }

  /// `key` is a constraint's name, perhaps with a dot and a field after it.
  Action target(std::string_view key, std::string_view text) {
    const std::size_t dot = asset_.findIk(key) ? std::string_view::npos : key.rfind('.');
    const IkId id = asset_.findIk(key.substr(0, dot));
    const std::string_view field = dot == std::string_view::npos ? "" : key.substr(dot + 1);
    if (id) targets_[id] |= dot == std::string_view::npos;
    const auto set = [id](auto member, auto value) -> Action {
      return [=](Puppet&, Host& host) { host.targets[id].target.*member = value; };
    };
    if (!id) {
      fail("names an IK constraint that the puppet does not have",
           report_.nearest(key, inspection::ikNamesOf(asset_)));
    } else if (dot == std::string_view::npos) {
      return [id, place = vector(text)](Puppet&, Host& host) {
        host.targets[id].target.position = place;
        host.targets[id].placed = true;
      };
    } else if (field == "pole") {
      return set(&IkTarget::pole, vector(text));
    } else if (field == "normal") {
      return set(&IkTarget::normal, vector(text));
    } else if (field == "rotation") {
      return set(&IkTarget::rotation, glm::quat(glm::radians(vector(text))));
    } else if (field == "weight" || field == "pin") {
      return set(field == "pin" ? &IkTarget::pin : &IkTarget::weight, fraction(text));
    } else {
      fail("names the unknown field " + quote(field),
           "the fields are pole, normal, rotation, weight and pin");
    }
    return {};
  }

  glm::vec3 vector(std::string_view text) {
    constexpr double kFurthest = 1e6;
    glm::vec3 numbers(0);
    for (int axis = 0; axis < 3; ++axis) {
      const std::size_t end = axis < 2 ? text.find(',') : text.size();
      const std::optional<double> number = detail::parseNumber(text.substr(0, end));
      if (!number || std::abs(*number) > kFurthest || end == std::string_view::npos) {
        fail("needs three numbers of up to a million", "write them as X,Y,Z, as in 0.3,1.4,0");
        break;
      }
      numbers[axis] = static_cast<float>(*number);
      text.remove_prefix(std::min(end + 1, text.size()));
    }
    return numbers;
  }

  float fraction(std::string_view text) {
    const double value = detail::parseNumber(text).value_or(-1);
    if (value >= 0 && value <= 1) return static_cast<float>(value);
    fail("needs a number from 0 to 1", detail::parseNumber(text) ? "" : detail::numberRemedy(text));
    return 0;
  }

  StateId state(std::string_view name) {
    const StateId found = asset_.findState(name);
    if (found) return found;
    std::vector<std::string_view> valid;
    for (std::size_t i = 0; i < asset_.stateCount(); ++i) {
      if (asset_.machineOf(StateId(i)) == kRootMachine) valid.push_back(asset_.name(StateId(i)));
    }
    fail("names a state that the root machine does not have", report_.nearest(name, valid));
    return {};
  }

  DirectionId direction(std::string_view name) {
    const Sprite& sprite = asset_.sprite();
    const DirectionId found = sprite.findDirection(name);
    if (!found)
      fail("names a direction that the puppet does not have",
           report_.nearest(name, namesOf<DirectionId>(sprite, sprite.directionCount())));
    return found;
  }

  double speed(std::string_view text) {
    const double value = detail::parseNumber(text).value_or(-1);
    if (!Puppet(asset_).setSpeed(value))
      fail(concat("needs a speed from 0 to ", limits::kSpeed),
           value > 0 ? "that holds also for its product with a sub-machine's" : "");
    return value;
  }

  std::size_t frame(std::string_view text) {
    const std::size_t index = detail::parseWhole<std::size_t>(text).value_or(SIZE_MAX);
    if (index > limits::kSpriteFrames)
      fail(concat("needs a whole frame number from 0 to ", limits::kSpriteFrames), {});
    return index;
  }

  std::string subject_;
  const PuppetAsset& asset_;
  NamedTargets& targets_;
  detail::Report& report_;
};

}  // namespace

void Host::advance(Puppet& puppet, Ticks step) {
  if (!puppet.advance(step)) return;
  const RootMotion moved = puppet.rootMotion();
  position += glm::angleAxis(yaw, glm::dvec3(0, 1, 0)) * glm::dvec3(moved.translation);
  yaw += moved.yaw;
}

void Host::pose(const Puppet& puppet, const PoseOutput& output) const {
  std::vector<IkTarget> placed;
  for (const auto& [id, own] : targets) {
    if (own.placed) placed.emplace_back(own.target).ik = id;
  }
  puppet.pose(output, {placed});
}

Result<Script> Script::parse(std::span<const std::string> arguments, const PuppetAsset& asset) {
  detail::Report report;
  Script script;
  NamedTargets targets;
  for (const std::string_view argument : arguments) {
    InputParser parser(argument, asset, targets, report);
    const std::size_t colon = argument.find(':');
    const std::size_t equals = argument.find('=', colon);
    if (equals == std::string_view::npos) {
      parser.fail("is not of the form T:KEY=VALUE", "for example, 0.5:mode=run");
      continue;
    }
    const Ticks time = parser.time(argument.substr(0, colon));
    const std::string_view key = argument.substr(colon + 1, equals - colon - 1);
    const std::string_view value = argument.substr(equals + 1);
    if (constexpr std::string_view kPrefix = "param."; key.starts_with(kPrefix)) {
      script.inputs_.push_back({time, {}, {}, {parser.parameter(key.substr(kPrefix.size()), value)}});
    } else {
      script.inputs_.push_back({time, parser.input(key, value), std::string(value)});
    }
  }
  std::ranges::stable_sort(script.inputs_, {}, &Input::time);
  script.joinParameters();
  warnOfIdleTargets(targets, asset, report);
  return report.finish<Script>(std::move(script));
}

// Those of one time are one change, at the place of the first. One that is named again starts another.
void Script::joinParameters() {
  std::vector<Input> joined;
  std::size_t open = 0;
  for (Input& input : inputs_) {
    if (!input.parameters.empty() && open < joined.size() && joined[open].time == input.time) {
      std::vector<ParameterValue>& change = joined[open].parameters;
      const ParameterValue given = input.parameters.front();
      if (!change.empty() && std::ranges::count(change, given.parameter, &ParameterValue::parameter) == 0) {
        change.push_back(given);
        continue;
      }
    }
    if (!input.parameters.empty()) open = joined.size();
    joined.push_back(std::move(input));
  }
  inputs_ = std::move(joined);
}

std::optional<Ticks> Script::nextTime() const {
  return next_ < inputs_.size() ? std::optional(inputs_[next_].time) : std::nullopt;
}

void Script::advanceTo(Puppet& puppet, Ticks time) {
  for (; next_ < inputs_.size() && inputs_[next_].time <= time; ++next_) {
    const Input& due = inputs_[next_];
    host_.advance(puppet, due.time - puppet.time());
    if (!due.parameters.empty()) {
      puppet.setParameters(due.parameters);
    } else if (due.give) {
      due.give(puppet, host_);
    } else if (onUnknownMode) {
      onUnknownMode({EventKind::Request, puppet.time(), {}, due.value});
    }
  }
  host_.advance(puppet, time - puppet.time());
}

}  // namespace qam::cli
