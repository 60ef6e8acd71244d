#include "readouts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "layout.hpp"
#include "widgets.hpp"

namespace qam::viewer {
namespace {

std::string percent(float fraction) {
  return fmt::format("{:.0f}%", 100 * fraction);
}

float indentOf(const PuppetAsset& asset, MachineId machine) {
  constexpr float kPerLevel = 15;
  float indent = 0;
  while ((machine = asset.parent(machine))) indent += kPerLevel;
  return std::min(indent, 4 * kPerLevel);
}

void showMachineName(const PuppetAsset& asset, MachineId machine, const MachineStatus& status) {
  Row row;
  row.indent(indentOf(asset, machine)).dot(withAlpha(machineColor(machine), status.active ? 1 : 0.35f));
  if (status.weight > 0 && machine != kRootMachine)
    row.right(percent(status.weight), {machineColor(machine)});
  if (status.speed != 1) row.right(fmt::format("{:g}\u00D7", status.speed), {kMutedColor});
  if (status.holding) row.right("holding", {kWarningColor});
  if (!status.active) row.right(status.weight > 0 ? "fading out" : "inactive", {kFaintColor});
  row.left(asset.name(machine), {status.active ? kTextColor : kMutedColor, Font::Strong});
}

void showMachine(const Puppet& puppet, MachineId machine) {
  constexpr float kLabelColumn = 46;
  const PuppetAsset& asset = puppet.asset();
  const MachineStatus status = puppet.status(machine);
  const float indent = indentOf(asset, machine) + 15;
  const auto field = [&](std::string_view label, std::string_view value) {
    if (!value.empty()) Row(kTightRow).indent(indent).left(label, {kMutedColor}, kLabelColumn).left(value);
  };

  showMachineName(asset, machine, status);
  field("state", asset.name(status.state));
  field("mode", asset.name(status.mode));
  field("goal", asset.name(status.goal));
  const auto show = [&](const SegmentStatus& segment, std::string_view note) {
    Row row(kTightRow);
    row.indent(indent).right(percent(segment.weight), {kMutedColor, Font::Small});
    if (segment.timeLeft > Ticks{})
      row.right(fmt::format("{:.1f} s", toSeconds(segment.timeLeft)), {kFaintColor, Font::Small});
    row.left(fmt::format("{}{}", asset.name(segment.animation), note), {kMutedColor, Font::Small});
    bar(segment.weight, machineColor(machine), indent);
  };
  for (const SegmentStatus& segment : puppet.segments(machine)) show(segment, "");
  if (const std::optional<SegmentStatus> played = puppet.playing(machine)) show(*played, " (played)");
}

void showCurves(const Puppet& puppet) {
  if (puppet.asset().curveCount() == 0) return;
  divider();
  heading("CURVES");
  for (std::size_t index = 0; index < puppet.asset().curveCount(); ++index) {
    const CurveId curve(index);
    Row(kTightRow)
        .right(fmt::format("{:.2f}", puppet.curve(curve)), {kMutedColor})
        .left(puppet.asset().name(curve));
  }
}

/// What a game would act on stands out from the machine's own bookkeeping.
TextStyle nameStyle(EventKind kind) {
  if (kind == EventKind::Fault) return {kErrorColor, Font::Strong};
  if (concernsHost(kind)) return {kTextColor, Font::Strong};
  return {kMutedColor};
}

void showEntry(const LogEntry& entry) {
  const bool refused = entry.kind == EventKind::Request && entry.detail == toString(Outcome::Refused);
  Row(kTightRow)
      .left(fmt::format("{:.2f}", toSeconds(entry.time)), {kFaintColor, Font::Small}, 36)
      .left(toString(entry.kind), {machineColor(entry.machine), Font::Small}, 50)
      .left(entry.name, nameStyle(entry.kind))
      .left(entry.detail, {refused ? kErrorColor : kMutedColor});
}

std::string describeFigure(const PuppetAsset& asset, float gridMetres) {
  if (const std::size_t layers = asset.sprite().layerCount(); layers > 0) return counted(layers, "layer");
  const std::size_t joints = asset.model().joints().size();
  return joints == 0 ? "no model"
                     : fmt::format("{} \u00B7 {:g} m grid", counted(joints, "joint"), gridMetres);
}

}  // namespace

void showSummary(const PuppetAsset& asset, std::string_view contents, float gridMetres) {
  Row(24).leave(buttonWidth("Edit") + kGap).left(asset.name(), {kTextColor, Font::Title});
  Row(kTightRow).left(fmt::format("{} \u00B7 {}", contents, describeFigure(asset, gridMetres)),
                      {kMutedColor});
}

void showMachines(const Puppet& puppet) {
  heading("MACHINES");
  for (std::size_t index = 0; index < puppet.asset().machineCount(); ++index) {
    if (index > 0) divider();
    showMachine(puppet, MachineId(index));
  }
  showCurves(puppet);
}

void showLog(const Playback& playback) {
  heading("EVENTS");
  const History::Log log = playback.history().log();
  ImGuiListClipper visible;
  visible.Begin(static_cast<int>(log.size()));
  while (visible.Step()) {
    std::for_each(log.begin() + visible.DisplayStart, log.begin() + visible.DisplayEnd, showEntry);
  }
}

void showProblems(const std::filesystem::path& file, const Diagnostics& problems, bool reloading) {
  const bool failed = firstError(problems) != nullptr;
  const char* failure = reloading ? "Cannot reload " : "Cannot open ";
  const std::string name = file.filename().string();
  Row().left(failed ? failure + name : name + " has warnings", {kTextColor, Font::Strong});
  if (failed && reloading) paragraph("The last good version is still running.", {kMutedColor});
  for (const Diagnostic& problem : problems) {
    paragraph(toString(problem), {problem.severity == Severity::Error ? kErrorColor : kWarningColor});
  }
}

void showWelcome() {
  Row(30).left("Drop a .qam file, a sprite or a model here", {kTextColor, Font::Title});
  paragraph("Or press Ctrl+O, or name one on the command line: qamview hero.qam", {kMutedColor});
  paragraph("qamview --help lists the options and the keys.", {kMutedColor});
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string describeRoot(const Puppet& puppet) {
  const MachineStatus root = puppet.status();
  if (!root.active) return "inactive";
  const std::string_view state = puppet.asset().name(root.state);
  return root.mode ? fmt::format("{} ({})", state, puppet.asset().name(root.mode)) : std::string(state);
}

}  // namespace qam::viewer
