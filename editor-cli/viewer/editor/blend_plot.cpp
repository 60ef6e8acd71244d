#include "editor/blend_plot.hpp"

#include <fmt/core.h>

#include <cmath>

#include <glm/common.hpp>

#include "edit/element_edits.hpp"
#include "editor/shelf.hpp"

namespace qam::viewer {
namespace {

glm::vec2 placeOfPoint(const cli::Node& point) {
  return glm::clamp(glm::dvec2(point.number("x"), point.number("y")), -1e9, 1e9);
}

/// It holds 0, 1 and every point, with room to drag one further out.
Area rangeOfPoints(const cli::Nodes& points) {
  Area range{glm::vec2(0), glm::vec2(1)};
  for (const cli::Node* point : points)
    range = {glm::min(range.min, placeOfPoint(*point)), glm::max(range.max, placeOfPoint(*point))};
  return {range.min - range.size() / 4.0f, range.max + range.size() / 4.0f};
}

/// Between the parameters and the picture. The second parameter goes up.
struct PlotAxes {
  Area area;
  Area range;
  bool isPlane;

  [[nodiscard]] glm::vec2 toScreen(const glm::vec2& value) const {
    const glm::vec2 share = (value - range.min) / range.size();
    return area.min + area.size() * glm::vec2(share.x, isPlane ? 1 - share.y : 0.5f);
  }
  /// Under the mouse, to a tenth of the grid.
  [[nodiscard]] glm::vec2 mouse() const {
    const glm::vec2 share =
        glm::clamp((fromImGui(ImGui::GetMousePos()) - area.min) / area.size(), 0.0f, 1.0f);
    const glm::vec2 grain = glm::vec2(gridStep(range.size().x), gridStep(range.size().y)) / 10.0f;
    return glm::round((range.min + range.size() * glm::vec2(share.x, 1 - share.y)) / grain) * grain;
  }
  [[nodiscard]] std::vector<cli::Setting> mouseSettings() const {
    return {{"x", cli::numberText(mouse().x)}, {"y", isPlane ? cli::numberText(mouse().y) : ""}};
  }
};

void drawGrid(const PlotAxes& axes, const cli::Node& blend) {
  const Area& area = axes.area;
  fill(area, withAlpha(kControlColor, 0.4f), 6);
  for (int axis = 0; axis < (axes.isPlane ? 2 : 1); ++axis) {
    const float step = gridStep(axes.range.size()[axis]);
    for (auto tick = std::lround(std::ceil(axes.range.min[axis] / step));
         static_cast<float>(tick) * step <= axes.range.max[axis]; ++tick) {
      const float value = static_cast<float>(tick) * step;
      Area line = area;
      line.min[axis] = axes.toScreen(glm::vec2(value))[axis];
      line.max[axis] = line.min[axis] + 1;
      fill(line, withAlpha(kTextColor, tick == 0 ? 0.25f : 0.07f));
      const glm::vec2 corner(line.min.x + 4, line.max.y - 18);
      if (area.contains(corner) && area.contains(corner + glm::vec2(24, 16)))
        Row({corner, corner + glm::vec2(60, 16)}).left(cli::numberText(value), {kFaintColor, Font::Small});
    }
  }
  if (!axes.isPlane)
    fill({{area.min.x, area.center().y}, {area.max.x, area.center().y + 1}}, withAlpha(kTextColor, 0.25f));
  Row({{area.min.x, area.max.y - 40}, area.max - glm::vec2(8, 18)})
      .right(blend.value("x"), {kMutedColor, Font::Strong});
  Row({area.min + glm::vec2(44, 4), {area.max.x, area.min.y + 24}})
      .left(blend.value("y"), {kMutedColor, Font::Strong});
}

void showPoints(const PlotAxes& axes, const cli::Nodes& points, const Work& work) {
  int id = 0;
  for (const cli::Node* point : points) {
    const glm::vec2 middle = axes.toScreen(placeOfPoint(*point));
    handle(++id, detail::concat("point ", point->value("animation")), {middle - 10.0f, middle + 10.0f});
    if (ImGui::IsItemActivated()) work.select(point);
    if (isDragged()) cli::setValues(work.session, point, axes.mouseSettings());
    const bool isLit = point == work.selection || ImGui::IsItemHovered();
    ImGui::GetWindowDrawList()->AddNgonFilled(toImGui(middle), 9, isLit ? kTextColor : kAccentColor, 4);
    const float lift = axes.isPlane || id % 2 == 1 ? -28 : 10;
    Row({middle + glm::vec2(-8, lift), middle + glm::vec2(130, lift + 18)}).left(point->value("animation"));
  }
}

/// For the last widget.
void showCursor(const PlotAxes& axes, const cli::Node& blend, Playback& playback) {
  glm::vec2 cursor(0);
  for (int axis = 0; axis < (axes.isPlane ? 2 : 1); ++axis) {
    const ParameterId parameter = playback.asset().findParameter(blend.value(axis == 0 ? "x" : "y"));
    if (parameter && ImGui::IsItemActive() &&
        static_cast<float>(playback.puppet().parameter(parameter)) != axes.mouse()[axis])
      playback.set(parameter, axes.mouse()[axis]);
    cursor[axis] = static_cast<float>(playback.puppet().parameter(parameter));
  }
  const glm::vec2 middle = glm::clamp(axes.toScreen(cursor), axes.area.min, axes.area.max);
  ImGui::GetWindowDrawList()->AddCircle(toImGui(middle), 13, kWarningColor, 0, 2);
  ImGui::GetWindowDrawList()->AddCircleFilled(toImGui(middle), 2.5f, kWarningColor);
  addLandmark("cursor", {middle - 2.0f, middle + 2.0f});
  Row({axes.area.min + glm::vec2(0, 4), {axes.area.max.x - 8, axes.area.min.y + 24}})
      .right(
          axes.isPlane ? fmt::format("{:.2f}, {:.2f}", cursor.x, cursor.y) : fmt::format("{:.2f}", cursor.x),
          {kWarningColor, Font::Strong});
}

}  // namespace

void BlendPlot::show(const cli::Node& blend, const Work& work) {
  const cli::Nodes points = blend.elementsNamed("point");
  if (!ImGui::IsAnyMouseDown() || range_.size().x == 0) range_ = rangeOfPoints(points);
  const glm::vec2 corner = fromImGui(ImGui::GetCursorScreenPos());
  const PlotAxes axes{{corner, corner + glm::max(fromImGui(ImGui::GetContentRegionAvail()), 1.0f)},
                      range_,
                      blend.find("y") != nullptr};
  drawGrid(axes, blend);
  showPoints(axes, points, work);
  handle(0, "plot", axes.area);
  if (work.playback) showCursor(axes, blend, *work.playback);
  if (const ShelfDrop drop = takeShelfDrop(work.preview); drop.isDropped) {
    std::vector<cli::Setting> settings = axes.mouseSettings();
    settings.push_back({"animation", drop.playable->name});
    work.select(cli::addChild(work.session, &blend, "point", std::move(settings)));
  }
}

}  // namespace qam::viewer
