#include <algorithm>

#include <fmt/format.h>

#include "commands.hpp"
#include "json.hpp"
#include "models.hpp"
#include "pose_json.hpp"

namespace qam::cli {
namespace {

std::string jsonCurves(const Puppet& puppet) {
  std::string text;
  for (std::size_t i = 0; i < puppet.asset().curveCount(); ++i)
    text += fmt::format("{}{}:{}", i == 0 ? "" : ",", jsonString(puppet.asset().name(CurveId(i))),
                        puppet.curve(CurveId(i)) + 0.0f);
  return text;
}

}  // namespace

Exit track(const TrackOptions& options) {
  const Scenario& scenario = options.scenario;
  const std::optional<PuppetAsset> asset = openPuppet(scenario.file, scenario.load);
  if (!asset) return Exit::BadInput;
  std::optional<Script> script = reported(Script::parse(scenario.inputs, *asset));
  if (!script) return Exit::BadUsage;

  Puppet puppet(*asset, scenario.seed);
  Pose pose(asset->model());
  const Ticks end = toTicks(options.seconds).value_or(Ticks{});
  // Each time is worked out from its count, so that a rate with no whole number of ticks does not drift.
  for (std::uint64_t step = 0; step == 0 || puppet.time() < end; ++step) {
    script->advanceTo(puppet, std::min(toTicks(static_cast<double>(step) / options.fps).value_or(end), end));
    script->host().pose(puppet, pose);
    fmt::print("{{\"t\":{},\"root\":{{{}}},\"joints\":{},\"curves\":{{{}}}}}\n",
               jsonText(toSeconds(puppet.time())), jsonTravel(script->host()),
               jsonJoints(asset->model(), pose), jsonCurves(puppet));
  }
  return Exit::Done;
}

}  // namespace qam::cli
