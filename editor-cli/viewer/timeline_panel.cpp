#include "timeline_panel.hpp"

#include <fmt/core.h>

#include <cmath>

#include "layout.hpp"
#include "widgets.hpp"

namespace qam::viewer {
namespace {

// In points.
constexpr float kNameWidth = 70;
constexpr float kRulerHeight = 20;
constexpr float kMarkHeight = 16;
constexpr float kLaneHeight = 46;

/// Maps the remembered stretch of time onto the width of the lanes.
class Axis {
 public:
  Axis(const Area& area, const Playback& playback)
      : left_(area.min.x), width_(area.size().x), start_(playback.history().moments().front().time) {
    constexpr Ticks kShortest = std::chrono::seconds(4);
    end_ = std::max({playback.history().moments().back().time, playback.puppet().time(), start_ + kShortest});
  }

  [[nodiscard]] Ticks start() const { return start_; }
  [[nodiscard]] Ticks end() const { return end_; }
  [[nodiscard]] float x(Ticks time) const {
    return left_ + width_ * static_cast<float>(toSeconds(time - start_) / toSeconds(end_ - start_));
  }
  [[nodiscard]] Ticks timeAt(float x) const {
    const double part = std::clamp((x - left_) / width_, 0.0f, 1.0f);
    return start_ + std::chrono::round<Ticks>(part * (end_ - start_));
  }

 private:
  float left_;
  float width_;
  Ticks start_;
  Ticks end_{};
};

/// One playing of a segment.
struct Run {
  SegmentStatus latest;
  float shade = 0;  // Neighbours differ, so that a cut shows.
  float left = 0;   // From here to `right` it is the heaviest.
  float right = 0;
};

/// Stacks a machine's segments by weight, one moment after another.
class WeightChart {
 public:
  WeightChart(const Area& area, const PuppetAsset& asset, MachineId machine)
      : area_(area), asset_(asset), machine_(machine) {}

  void addColumn(const Moment& moment, float left, float right) {
    std::vector<std::size_t> showing;
    float bottom = area_.max.y;
    for (const auto& [machine, segment] : moment.segments) {
      if (machine != machine_) continue;
      showing.push_back(continueRun(segment));
      const float top = bottom - segment.weight * area_.size().y;
      fill({{left, top}, {right, bottom}}, withAlpha(machineColor(machine), runs_[showing.back()].shade));
      bottom = top;
    }
    open_ = std::move(showing);
    if (open_.empty()) return;
    Run& heaviest =
        runs_[std::ranges::max(open_, {}, [&](std::size_t run) { return runs_[run].latest.weight; })];
    if (heaviest.right == 0) heaviest.left = left;
    heaviest.right = right;
  }

  void nameRuns() const {
    for (const Run& run : runs_) {
      if (run.right - run.left < 28) continue;
      Row({{run.left + 3, area_.min.y}, {run.right, area_.max.y}})
          .left(asset_.name(run.latest.animation), {kTextColor, Font::Small});
    }
  }

 private:
  std::size_t continueRun(const SegmentStatus& segment) {
    const auto same = std::ranges::find_if(open_, [&](std::size_t run) {
      return runs_[run].latest.animation == segment.animation &&
             runs_[run].latest.progress <= segment.progress;
    });
    if (same == open_.end()) {
      // By name first, so that the shades stay as they are while old runs scroll away.
      const float shade = 0.26f + 0.1f * static_cast<float>(segment.animation.index() % 4);
      const bool clashes = !runs_.empty() && std::abs(runs_.back().shade - shade) < 0.05f;
      runs_.push_back({segment, clashes ? shade + 0.12f : shade});
      return runs_.size() - 1;
    }
    const std::size_t run = *same;
    open_.erase(same);
    runs_[run].latest = segment;
    return run;
  }

  Area area_;
  const PuppetAsset& asset_;
  MachineId machine_;
  std::vector<Run> runs_;
  std::vector<std::size_t> open_;  // The runs of the last column.
};

void drawSegments(const Area& area, const Axis& axis, const Playback& playback, MachineId machine) {
  fill(area, withAlpha(kControlColor, 0.5f));
  WeightChart chart(area, playback.asset(), machine);
  const std::deque<Moment>& moments = playback.history().moments();
  for (std::size_t index = 1; index < moments.size(); ++index) {
    chart.addColumn(moments[index - 1], axis.x(moments[index - 1].time), axis.x(moments[index].time));
  }
  chart.nameRuns();
}

/// The events of one machine at one tick.
struct Mark {
  Ticks time{};
  std::string name{};  // Of the first.
  std::string details{};
  bool fault = false;
};

/// Newest first. With no machine, the host's requests.
std::vector<Mark> marksOf(const History& history, MachineId machine, Ticks since) {
  std::vector<Mark> marks;
  for (const LogEntry& entry : history.events()) {
    if (entry.time < since) break;
    const bool fault = entry.kind == EventKind::Fault;
    if (entry.machine != machine || (!fault && !concernsHost(entry.kind))) continue;
    if (marks.empty() || marks.back().time != entry.time) marks.push_back({entry.time});
    marks.back().name = entry.name;
    marks.back().details.insert(0, fmt::format("\n{} {} {}", toString(entry.kind), entry.name, entry.detail));
    marks.back().fault |= fault;
  }
  return marks;
}

/// A name shows where there is room before the next mark.
void drawEvents(const Area& area, const Axis& axis, const History& history, MachineId machine) {
  float next = area.max.x;
  for (const Mark& mark : marksOf(history, machine, axis.start())) {
    const glm::vec2 point(axis.x(mark.time), area.center().y);
    ImGui::GetWindowDrawList()->AddNgonFilled(toImGui(point), 4,
                                              mark.fault ? kErrorColor : machineColor(machine), 4);
    if (next - point.x > 34)
      Row({{point.x + 6, area.min.y}, {next - 4, area.max.y}}).left(mark.name, {kMutedColor, Font::Small});
    next = point.x;
    if (ImGui::IsItemHovered() && Area{point - 6.0f, point + 6.0f}.contains(fromImGui(ImGui::GetMousePos())))
      tooltip(fmt::format("{:.3f} s{}", toSeconds(mark.time), mark.details));
  }
}

void drawRuler(const Area& lanes, const Axis& axis) {
  using std::chrono::seconds;
  for (seconds second = std::chrono::ceil<seconds>(axis.start()); second <= axis.end(); ++second) {
    const float x = axis.x(second);
    fill({{x, lanes.min.y}, {x + 1, lanes.max.y}}, withAlpha(kTextColor, 0.08f));
    Row({{x + 5, lanes.min.y}, {lanes.max.x, lanes.min.y + kMarkHeight}})
        .left(fmt::format("{} s", second.count()), {kFaintColor, Font::Small});
  }
}

void drawLanes(Area names, Area lanes, const Axis& axis, const Playback& playback) {
  // Gives the next strip of the lanes, and puts `names` beside it.
  const auto take = [&](float height) {
    names.min.y = lanes.min.y;
    names.max.y = lanes.min.y + height;
    lanes.min.y = names.max.y;
    return Area{{lanes.min.x, names.min.y}, {lanes.max.x, names.max.y}};
  };
  take(kRulerHeight);
  Row(names).left("TIMELINE", {kMutedColor, Font::Small});
  drawEvents(take(kMarkHeight), axis, playback.history(), {});
  Row(names).left("requests", {kFaintColor, Font::Small});
  for (std::size_t index = 0; index < playback.asset().machineCount(); ++index) {
    const MachineId machine(index);
    drawEvents(take(kMarkHeight), axis, playback.history(), machine);
    drawSegments(take(kLaneHeight - kMarkHeight), axis, playback, machine);
    Row(names).dot(machineColor(machine)).left(playback.asset().name(machine), {kTextColor, Font::Strong});
  }
}

/// Dims the future that playing on would drop.
void drawPlayhead(const Area& lanes, float x) {
  fill({{x, lanes.min.y}, lanes.max}, withAlpha(kPanelColor, 0.55f));
  fill({{x - 1, lanes.min.y}, {x + 1, lanes.max.y}}, kTextColor);
  ImGui::GetWindowDrawList()->AddTriangleFilled({x - 5, lanes.min.y}, {x + 5, lanes.min.y},
                                                {x, lanes.min.y + 7}, kTextColor);
}

}  // namespace

void showTimeline(Playback& playback, Transport& transport) {
  Area lanes =
      surface(kRulerHeight + kMarkHeight + kLaneHeight * static_cast<float>(playback.asset().machineCount()));
  const Area names = cutLeft(lanes, kNameWidth);
  const Axis axis(lanes, playback);
  if (ImGui::IsItemActive()) {
    transport.paused = true;
    playback.rewind(axis.timeAt(ImGui::GetMousePos().x));
  }
  drawRuler(lanes, axis);
  drawLanes(names, lanes, axis, playback);
  drawPlayhead(lanes, axis.x(playback.puppet().time()));
}

}  // namespace qam::viewer
