#include "editor/clip_tracks.hpp"

#include <algorithm>
#include <cmath>

#include "edit/element_edits.hpp"
#include "edit/puppet_edits.hpp"

namespace qam::viewer {
namespace {

using cli::Node;

// In points.
constexpr float kTrackNameWidth = 84;
constexpr float kTrackHeight = 26;
constexpr float kCurveHeight = 60;

constexpr ImU32 kMarkerColor = rgb(0xFFAE57);
constexpr ImU32 kWindowColor = rgb(0xCE9BFF);

/// The lanes of one frame, from the top down.
class Lanes {
 public:
  Lanes(const ClipTracks::Subject& subject, const Area& area, double start, double span, double& time,
        const Work& work)
      : subject_(subject),
        area_(area),
        start_(start),
        span_(span),
        time_(time),
        work_(work),
        top_(area.min.y) {}

  [[nodiscard]] float xOf(double time) const {
    return area_.min.x + static_cast<float>((time - start_) / span_) * area_.size().x;
  }
  /// In whole milliseconds, within the clip.
  [[nodiscard]] double mouseTime() const {
    const double time = start_ + span_ * (ImGui::GetMousePos().x - area_.min.x) / area_.size().x;
    return std::clamp(std::round(time * 1000), 0.0, std::floor(subject_.length * 1000 + 1e-6)) / 1000;
  }

  void showRuler() {
    const Area lane = takeLane("", 18);
    const double step = gridStep(static_cast<float>(span_));
    for (auto tick = std::lround(std::ceil(start_ / step));
         static_cast<double>(tick) * step <= start_ + span_; ++tick) {
      const float x = xOf(static_cast<double>(tick) * step);
      fill({{x, lane.min.y}, {x + 1, area_.max.y}}, withAlpha(kTextColor, 0.08f));
      Row({{x + 4, lane.min.y}, lane.max})
          .left(cli::numberText(static_cast<double>(tick) * step), {kFaintColor, Font::Small});
    }
  }

  void showSegment() {
    const Area lane = takeLane("segment", kTrackHeight);
    const Node* const animation = subject_.animation;
    const double from = animation ? animation->number("from") : 0;
    const double to = animation ? animation->number("to", subject_.length) : subject_.length;
    drawBar(lane, from, to, kAccentColor);
    if (grip("segment start", lane, from, kAccentColor, animation)) {
      time_ = std::min(mouseTime(), to - 0.001);
      set(owner(), "from", time_ > 0 ? cli::numberText(time_) : "");
    }
    trimOnRelease();
    if (grip("segment end", lane, to, kAccentColor, animation)) {
      time_ = std::max(mouseTime(), from + 0.001);
      set(owner(), "to", time_ < subject_.length - 0.001 ? cli::numberText(time_) : "");
    }
    trimOnRelease();
  }

  void showMarkers(const cli::Nodes& markers) {
    const Area lane = takeLane("markers", kTrackHeight);
    for (const Node* marker : markers) {
      const glm::vec2 point(xOf(marker->number("time")), lane.center().y);
      const std::string name =
          detail::concat(marker->value("name"), marker->find("data") ? " " : "", marker->value("data"));
      if (hold("marker " + name, {point - 8.0f, point + 8.0f}, marker))
        set(marker, "time", cli::numberText(time_ = mouseTime()));
      if (!isInSight(point.x)) continue;
      ImGui::GetWindowDrawList()->AddNgonFilled(toImGui(point), 7,
                                                marker == work_.selection ? kTextColor : kMarkerColor, 4);
      const bool isLate = point.x > lane.max.x - 100;
      Row row({{isLate ? point.x - 110 : point.x + 9, lane.min.y},
               {isLate ? point.x - 9 : point.x + 110, lane.max.y}});
      row.right(isLate ? name : "", {kMutedColor, Font::Small})
          .left(isLate ? "" : name, {kMutedColor, Font::Small});
    }
  }

  void showWindow(const Node& window) {
    const std::string name(window.value("name"));
    const Area lane = takeLane(name, kTrackHeight);
    const double from = window.number("from");
    const double to = window.number("to");
    const ImU32 color = &window == work_.selection ? kTextColor : kWindowColor;
    drawBar(lane, from, to, kWindowColor);
    if (grip(name + " start", lane, from, color, &window))
      set(&window, "from", cli::numberText(time_ = std::min(mouseTime(), to - 0.001)));
    if (grip(name + " end", lane, to, color, &window))
      set(&window, "to", cli::numberText(time_ = std::max(mouseTime(), from + 0.001)));
  }

  void showCurve(const Node& curve) {
    const Area lane = takeLane(curve.value("name"), kCurveHeight);
    const cli::Nodes keys = curve.elementsNamed("key");
    double least = 0;
    double most = 1;
    for (const Node* key : keys)
      std::tie(least, most) =
          std::pair(std::min(least, key->number("value")), std::max(most, key->number("value")));
    // The range is in whole numbers, so that it holds still while a key is dragged.
    least = std::floor(least);
    most = std::ceil(most);
    const float low = lane.max.y - 8;
    const float high = lane.min.y + 8;
    const double mouseValue =
        std::lerp(least, most, std::clamp((low - ImGui::GetMousePos().y) / (low - high), 0.0f, 1.0f));
    std::vector<ImVec2> line;
    for (const Node* key : keys) {
      const glm::vec2 point(
          xOf(key->number("time")),
          std::lerp(low, high, static_cast<float>((key->number("value") - least) / (most - least))));
      line.push_back(toImGui(point));
      if (hold(detail::concat("key ", line.size()), {point - 7.0f, point + 7.0f}, key))
        cli::moveKey(work_.session, key, time_ = mouseTime(), mouseValue);
    }
    drawCurve(lane, line, keys);
    const bool isFree = ImGui::IsWindowHovered() && !ImGui::IsAnyItemActive() &&
                        lane.contains(fromImGui(ImGui::GetMousePos()));
    addLandmark(detail::concat("curve ", curve.value("name")), lane);
    if (isFree && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left))
      work_.select(cli::addKey(work_.session, &curve, mouseTime(), mouseValue));
  }

  bool isHeld = false;

 private:
  Area takeLane(std::string_view name, float height) {
    const Area lane{{area_.min.x, top_}, {area_.max.x, top_ + height - 2}};
    top_ += height;
    ++lanes_;
    grips_ = 0;
    if (!name.empty()) fill(lane, withAlpha(kControlColor, 0.5f), 3);
    Row({{lane.min.x - kTrackNameWidth, lane.min.y}, {lane.min.x - 10, lane.min.y + kTrackHeight}})
        .left(name, {kMutedColor});
    return lane;
  }

  [[nodiscard]] bool isInSight(float x) const { return x > area_.min.x - 1 && x < area_.max.x + 1; }

  /// Selects `element` when it is pressed. True while it is dragged.
  bool hold(const std::string& name, const Area& area, const Node* element) {
    const int id = 10'000 * lanes_ + ++grips_;
    if (!isInSight(area.center().x)) return false;
    handle(id, name, area);
    if (ImGui::IsItemHovered() || ImGui::IsItemActive()) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
    if (ImGui::IsItemActivated()) work_.select(element);
    isHeld |= ImGui::IsItemActive();
    return isDragged();
  }

  bool grip(const std::string& name, const Area& lane, double time, ImU32 color, const Node* element) {
    const float x = xOf(time);
    if (isInSight(x)) fill({{x - 3, lane.min.y}, {x + 3, lane.max.y}}, color, 2);
    return hold(name, {{x - 6, lane.min.y}, {x + 6, lane.max.y}}, element);
  }

  /// Until the drag ends, it may still come back past a marker.
  void trimOnRelease() const {
    if (ImGui::IsItemDeactivated()) cli::trimToSegment(work_.session, subject_.animation);
  }

  void drawBar(const Area& lane, double from, double to, ImU32 color) const {
    const auto within = [&](double time) { return std::clamp(xOf(time), lane.min.x, lane.max.x); };
    fill({{within(from), lane.min.y + 3}, {within(to), lane.max.y - 3}}, withAlpha(color, 0.4f));
  }

  void drawCurve(const Area& lane, std::vector<ImVec2> line, const cli::Nodes& keys) const {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.PushClipRect(toImGui(lane.min - 6.0f), toImGui(lane.max + 6.0f), true);
    for (std::size_t i = 0; i < keys.size(); ++i)
      list.AddCircleFilled(line[i], 5, keys[i] == work_.selection ? kTextColor : kFoundColor);
    if (!line.empty()) {
      line.insert(line.begin(), {xOf(0), line.front().y});
      line.emplace_back(xOf(subject_.length), line.back().y);
    }
    for (std::size_t i = 1; i < line.size(); ++i) list.AddLine(line[i - 1], line[i], kFoundColor, 1.5f);
    list.PopClipRect();
    if (keys.size() < 3) Row(lane).leave(8).right("double-click for a key", {kFaintColor, Font::Small});
  }

  [[nodiscard]] const Node* owner() const {
    const Node* const animation = cli::animationNamed(work_.session, work_.preview.puppet, subject_.name);
    work_.select(animation);
    return animation;
  }

  void set(const Node* element, const std::string& attribute, const std::string& value) const {
    cli::setValues(work_.session, element, {{attribute, value}});
  }

  const ClipTracks::Subject& subject_;
  Area area_;
  double start_;
  double span_;
  double& time_;
  const Work& work_;
  float top_;
  int lanes_ = 0;
  int grips_ = 0;  // In the present lane.
};

}  // namespace

bool ClipTracks::show(const Subject& subject, double& time, const Work& work) {
  const auto childrenOf = [&](std::string_view name) {
    return subject.animation ? subject.animation->elementsNamed(name) : cli::Nodes();
  };
  const cli::Nodes windows = childrenOf("window");
  const cli::Nodes curves = childrenOf("curve");
  const float height = 18 + kTrackHeight * static_cast<float>(2 + windows.size()) +
                       kCurveHeight * static_cast<float>(curves.size());
  const glm::vec2 corner = fromImGui(ImGui::GetCursorScreenPos());
  const Area area{corner + glm::vec2(kTrackNameWidth, 0), corner + glm::vec2(columnWidth(1) - 8, height)};
  const double whole = std::max(subject.length, 0.01);
  start_ = std::clamp(start_, 0.0, whole - whole / zoom_);

  Lanes lanes(subject, area, start_, whole / zoom_, time, work);
  lanes.showRuler();
  lanes.showSegment();
  lanes.showMarkers(childrenOf("marker"));
  for (const Node* window : windows) lanes.showWindow(*window);
  for (const Node* curve : curves) lanes.showCurve(*curve);

  handle(0, "tracks", area);
  if (ImGui::IsItemActive()) time = lanes.mouseTime();
  if (const float wheel = ImGui::GetIO().MouseWheel; wheel != 0 && ImGui::IsItemHovered()) {
    const double before = zoom_;
    zoom_ = std::clamp(zoom_ * std::pow(1.25, wheel), 1.0, std::max(whole * 10, 1.0));
    start_ = lanes.mouseTime() - (lanes.mouseTime() - start_) * before / zoom_;
  }
  if (const float x = lanes.xOf(time); x >= area.min.x && x <= area.max.x)
    fill({{x - 1, area.min.y}, {x + 1, area.max.y}}, kTextColor);
  return lanes.isHeld || ImGui::IsItemActive();
}

}  // namespace qam::viewer
