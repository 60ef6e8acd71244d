#include "script.hpp"

#include <algorithm>
#include <array>

#include "base/limits.hpp"
#include "base/report.hpp"
#include "io/numbers.hpp"

namespace qam::cli {
namespace {

using detail::concat;
using detail::quote;

template <class NameId>
std::vector<std::string_view> namesOf(const PuppetAsset& asset, std::size_t count, const auto& wanted) {
  std::vector<std::string_view> names;
  for (std::size_t i = 0; i < count; ++i) {
    if (wanted(NameId(i))) names.push_back(asset.name(NameId(i)));
  }
  return names;
}

class InputParser {
 public:
  InputParser(std::string_view argument, const PuppetAsset& asset, detail::Report& report)
      : subject_("--at " + quote(argument)), asset_(asset), report_(report) {}

  Ticks time(std::string_view text) {
    const std::optional<Ticks> ticks = toTicks(detail::parseNumber(text).value_or(-1));
    if (!ticks) fail("does not start with a time of 0 or more seconds", detail::numberRemedy(text));
    return ticks.value_or(Ticks{});
  }

  std::string mode(std::string_view name) {
    if (!asset_.findMode(name)) {
      report_.warning(
          {}, subject_ + " names a mode that no machine knows",
          report_.nearest(name, namesOf<ModeId>(asset_, asset_.modeCount(), [](ModeId) { return true; })));
    }
    return std::string(name);
  }

  StateId state(std::string_view name) {
    const StateId found = asset_.findState(name);
    const auto ofRoot = [&](StateId id) { return asset_.machineOf(id) == kRootMachine; };
    if (!found) {
      fail("names a state that the root machine does not have",
           report_.nearest(name, namesOf<StateId>(asset_, asset_.stateCount(), ofRoot)));
    }
    return found;
  }

  double speed(std::string_view text) {
    const double value = detail::parseNumber(text).value_or(-1);
    if (value < 0 || value > limits::kSpeed) fail(concat("needs a speed from 0 to ", limits::kSpeed), {});
    return value;
  }

  void fail(std::string_view cause, std::string remedy) {
    report_.error({}, concat(subject_, " ", cause), std::move(remedy));
  }

 private:
  std::string subject_;
  const PuppetAsset& asset_;
  detail::Report& report_;
};

}  // namespace

Result<Script> Script::parse(std::span<const std::string> arguments, const PuppetAsset& asset) {
  detail::Report report;
  Script script;
  for (const std::string_view argument : arguments) {
    InputParser parser(argument, asset, report);
    const std::size_t colon = argument.find(':');
    const std::size_t equals = argument.find('=', colon);
    if (equals == std::string_view::npos) {
      parser.fail("is not of the form T:KEY=VALUE", "for example, 0.5:mode=run");
      continue;
    }
    const Ticks time = parser.time(argument.substr(0, colon));
    const std::string_view key = argument.substr(colon + 1, equals - colon - 1);
    const std::string_view value = argument.substr(equals + 1);
    if (key == "mode") {
      script.cues_.push_back({time, parser.mode(value)});
    } else if (key == "state") {
      script.cues_.push_back({time, parser.state(value)});
    } else if (key == "speed") {
      script.cues_.push_back({time, parser.speed(value)});
    } else {
      parser.fail("has the unknown key " + quote(key), "the keys are mode, state and speed");
    }
  }
  std::ranges::stable_sort(script.cues_, {}, &Cue::time);
  return report.finish<Script>(std::move(script));
}

void Script::advanceTo(Puppet& puppet, Ticks time) {
  for (; next_ < cues_.size() && cues_[next_].time <= time; ++next_) {
    const Cue& cue = cues_[next_];
    puppet.advance(cue.time - puppet.time());
    if (const auto* state = std::get_if<StateId>(&cue.input)) puppet.setState(*state);
    if (const auto* speed = std::get_if<double>(&cue.input)) puppet.setSpeed(*speed);
    if (const auto* mode = std::get_if<std::string>(&cue.input)) {
      if (!puppet.setMode(*mode).mode && onUnknownMode)
        onUnknownMode({EventKind::Request, puppet.time(), {}, *mode});
    }
  }
  puppet.advance(time - puppet.time());
}

}  // namespace qam::cli
