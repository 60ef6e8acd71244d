#include <algorithm>

#include <fmt/format.h>

#include "commands.hpp"
#include "frame_lines.hpp"
#include "inspection/inspection.hpp"
#include "json.hpp"
#include "models.hpp"
#include "pose_json.hpp"

namespace qam::cli {
namespace {

bool hasData(const Event& event) {
  return event.kind == EventKind::Event || event.kind == EventKind::User || event.kind == EventKind::Open ||
         event.kind == EventKind::Close;
}

void printJson(const Event& event, const PuppetAsset& asset) {
  std::string line = R"({"t":)" + jsonText(toSeconds(event.time));
  if (event.machine) line += R"(,"machine":)" + jsonString(asset.name(event.machine));
  line += fmt::format(R"(,"kind":"{}","name":{})", toString(event.kind), jsonString(event.name));
  if (hasData(event)) line += R"(,"data":)" + jsonString(event.data);
  if (event.kind == EventKind::Request) line += R"(,"result":)" + jsonString(toString(event.reply.outcome));
  if (event.reply.outcome == Outcome::Refused)
    line += R"(,"reason":)" + jsonString(asset.explain(event.reply));
  fmt::print("{}}}\n", line);
}

void printTimeline(const Event& event, const PuppetAsset& asset, std::size_t machineWidth) {
  std::string text(event.name);
  if (!event.data.empty()) text += fmt::format(" ({})", event.data);
  if (event.kind == EventKind::Request) {
    text = event.reply.mode ? asset.explain(event.reply)
                            : fmt::format("\"{}\" is ignored: {}", text, asset.explain({}));
  }
  fmt::print("{:9.3f}  {:{}}  {:7}  {}\n", toSeconds(event.time), printable(asset.name(event.machine)),
             machineWidth, toString(event.kind), printable(text));
}

void warnOfFault(const Event& event, const PuppetAsset& asset, const std::string& file) {
  printDiagnostics(
      {{Severity::Warning, file, 0,
        fmt::format(R"(at {} s machine "{}" ran {} actions with no time passing, and holds in state "{}")",
                    toSeconds(event.time), printable(asset.name(event.machine)), limits::kActionsPerTick,
                    printable(event.name))}});
}

void printTravel(const Puppet& puppet, const Host& host, bool json, std::size_t machineWidth) {
  const std::string_view machine = puppet.asset().name(kRootMachine);
  const double time = toSeconds(puppet.time());
  if (json) {
    fmt::print("{{\"t\":{},\"machine\":{},\"kind\":\"travel\",\"name\":\"total\",{}}}\n", jsonText(time),
               jsonString(machine), jsonTravel(host));
  } else {
    fmt::print("{:9.3f}  {:{}}  {:7}  x {:.3f} m, {}z {:.3f} m and {:.1f} degrees in all\n", time,
               printable(machine), machineWidth, "travel", host.position.x,
               host.position.y == 0 ? "" : fmt::format("y {:.3f} m, ", host.position.y), host.position.z,
               glm::degrees(host.yaw));
  }
}

bool checkVariant(std::size_t variant, const Sprite& sprite) {
  const std::size_t count = sprite.variantCount();
  if (variant < count) return true;
  printError(fmt::format("the puppet has no variant {}", variant),
             fmt::format("they count from 0, and its last is {}", count - 1));
  return false;
}

}  // namespace

Exit run(const RunOptions& options) {
  const Scenario& scenario = options.scenario;
  const std::optional<PuppetAsset> asset = openPuppet(scenario.file, scenario.load);
  if (!asset) return Exit::BadInput;
  std::optional<Script> script = reported(Script::parse(scenario.inputs, *asset));
  if (!script || !checkVariant(options.variant, asset->sprite())) return Exit::BadUsage;

  std::size_t machineWidth = 1;
  for (std::size_t i = 0; i < asset->machineCount(); ++i)
    machineWidth = std::max(machineWidth, asset->name(MachineId(i)).size());
  const auto printEvent = [&](const Event& event) {
    options.json ? printJson(event, *asset) : printTimeline(event, *asset, machineWidth);
    if (event.kind == EventKind::Fault) warnOfFault(event, *asset, scenario.file);
  };
  script->onUnknownMode = printEvent;
  Puppet puppet(*asset, scenario.seed);
  const Subscription everything = puppet.subscribe(printEvent);

  const Ticks end = toTicks(options.seconds).value_or(Ticks{});
  const Ticks frame = toTicks(1 / options.fps).value_or(end);
  FrameLines frames(puppet, options.variant, options.json, machineWidth);
  for (Ticks next{}; true;) {
    script->advanceTo(puppet, next);
    frames.printChanges();
    if (next == end) break;
    next = std::min(next + frame, end);
    // A sprite also stops wherever its picture can change, so that each frame has its exact time.
    if (asset->sprite().layerCount() > 0)
      next = std::min({next, puppet.nextFrameTime().value_or(end), script->nextTime().value_or(end)});
  }
  if (inspection::hasRootMotion(*asset)) printTravel(puppet, script->host(), options.json, machineWidth);
  return Exit::Done;
}

}  // namespace qam::cli
