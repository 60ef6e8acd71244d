#include "widgets.hpp"

#include <imgui_stdlib.h>

#include <algorithm>
#include <cctype>
#include <cfloat>
#include <cmath>
#include <string>

#include <glm/common.hpp>

namespace qam::viewer {
namespace {

constexpr float kWordGap = 7;

class FontScope {
 public:
  explicit FontScope(Font which) { ImGui::PushFont(font(which)); }
  FontScope(const FontScope&) = delete;
  FontScope& operator=(const FontScope&) = delete;
  ~FontScope() { ImGui::PopFont(); }
};

Area takeLine(float height) {
  ImGui::Dummy({ImGui::GetContentRegionAvail().x, height});
  return lastItem();
}

float widthOf(const std::string& text) {
  return ImGui::CalcTextSize(text.c_str()).x;
}

/// The text on one line, or as much of its start as fits before an ellipsis.
std::string shorten(std::string_view text, float width) {
  std::string line(text);
  std::ranges::replace(line, '\n', ' ');
  if (widthOf(line) <= width) return line;

  const std::string ellipsis = "...";
  if (widthOf(ellipsis) > width) return "";
  const char* cut = nullptr;
  ImGui::GetFont()->CalcTextSizeA(ImGui::GetFontSize(), width - widthOf(ellipsis), 0, line.c_str(), nullptr,
                                  &cut);
  return std::string(line.c_str(), cut) + ellipsis;
}

}  // namespace

Panel::Panel(const char* id, const Area& room, float alignment) {
  ImGui::SetNextWindowPos({room.min.x, std::lerp(room.min.y, room.max.y, alignment)}, ImGuiCond_Always,
                          {0, alignment});
  ImGui::SetNextWindowSizeConstraints({room.size().x, 0}, toImGui(room.size()));
  ImGui::Begin(id, nullptr,
               ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_AlwaysAutoResize);
  const glm::vec2 corner = fromImGui(ImGui::GetWindowPos());
  area_ = {corner, corner + fromImGui(ImGui::GetWindowSize())};
}

Panel::Panel(const char* id, const Area& room, Filling /*filling*/) : area_(room) {
  ImGui::SetNextWindowPos(toImGui(room.min));
  ImGui::SetNextWindowSize(toImGui(glm::max(room.size(), 1.0f)));
  ImGui::Begin(id, nullptr,
               ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoResize |
                   ImGuiWindowFlags_NoBringToFrontOnFocus);
}

Panel::~Panel() {
  ImGui::End();
}

Row::Row(float height) : free_(takeLine(height)) {}

Row& Row::left(std::string_view text, const TextStyle& style, float column) {
  return indent(std::max(write(text, style, 0) + kWordGap, column));
}

Row& Row::right(std::string_view text, const TextStyle& style) {
  free_.max.x -= write(text, style, 1) + kWordGap;
  return *this;
}

Row& Row::dot(ImU32 color) {
  constexpr float kRadius = 4;
  ImGui::GetWindowDrawList()->AddCircleFilled({free_.min.x + kRadius, free_.center().y}, kRadius, color);
  return indent(2 * kRadius + kWordGap);
}

Row& Row::indent(float width) {
  free_.min.x += width;
  return *this;
}

Row& Row::leave(float width) {
  free_.max.x -= width;
  return *this;
}

float Row::write(std::string_view text, const TextStyle& style, float alignment) const {
  // Every font sits on the baseline of the body font.
  const float scale = ImGui::GetIO().FontGlobalScale;
  const ImFont& body = *font(style.font == Font::Title ? Font::Title : Font::Body);
  const float baseline = free_.center().y + scale * (body.Ascent - body.FontSize / 2);

  const FontScope scope(style.font);
  const std::string line = shorten(text, free_.size().x);
  const float width = widthOf(line);
  const ImVec2 corner(std::lerp(free_.min.x, free_.max.x - width, alignment),
                      baseline - scale * font(style.font)->Ascent);
  ImGui::GetWindowDrawList()->AddText(corner, style.color, line.c_str());
  return width;
}

bool button(int id, std::string_view label, const ButtonStyle& style) {
  ImGui::PushID(id);
  const bool clicked =
      ImGui::InvisibleButton("button", {std::max(style.width, 1.0f), ImGui::GetFrameHeight()});
  ImGui::PopID();
  if (!ImGui::IsItemVisible()) return clicked;

  const Area area = lastItem();
  if (!label.empty()) addLandmark(label, area);
  const bool lit = style.highlight != 0;
  const float rounding = ImGui::GetStyle().FrameRounding;
  fill(area, lit ? style.highlight : withAlpha(kControlColor, style.dimmed ? 0.4f : 1), rounding);
  if (ImGui::IsItemHovered())
    fill(area, withAlpha(kTextColor, ImGui::IsItemActive() ? 0.2f : 0.1f), rounding);

  const glm::vec2 padding(ImGui::GetStyle().FramePadding.x, 0);
  Row row({area.min + padding, area.max - padding});
  if (!style.note.empty())
    row.right(style.note, {lit ? withAlpha(kPanelColor, 0.7f) : kMutedColor, Font::Small});
  const ImU32 unlitText = style.dimmed ? kFaintColor : kTextColor;
  row.left(label, {lit ? kPanelColor : unlitText, style.font});
  return clicked;
}

bool button(std::string_view label, ButtonStyle style) {
  if (style.width == 0) style.width = buttonWidth(label);
  ImGui::PushID(label.data(), label.data() + label.size());
  const bool clicked = button(0, label, style);
  ImGui::PopID();
  return clicked;
}

float buttonWidth(std::string_view label) {
  const FontScope scope(Font::Strong);
  return widthOf(std::string(label)) + 2 * ImGui::GetStyle().FramePadding.x + 1;
}

float columnWidth(float columns) {
  return (ImGui::GetContentRegionAvail().x - (columns - 1) * ImGui::GetStyle().ItemSpacing.x) / columns;
}

void toggle(int id, std::string_view label, bool& value, float width) {
  if (button(id, label, {.width = width, .highlight = value ? kTextColor : 0})) value = !value;
}

bool slider(float& value, float least, float most, const char* format, float width, ImGuiSliderFlags flags) {
  ImGui::SetNextItemWidth(width);
  ImGui::PushStyleColor(ImGuiCol_SliderGrab, withAlpha(kAccentColor, 0.45f));
  const bool moved =
      ImGui::SliderFloat("##slider", &value, least, most, format, flags | ImGuiSliderFlags_NoInput);
  ImGui::PopStyleColor();
  return moved;
}

Area surface(float height) {
  ImGui::InvisibleButton("surface",
                         toImGui(glm::max(glm::vec2(ImGui::GetContentRegionAvail().x, height), 1.0f)));
  addLandmark("surface", lastItem());
  return lastItem();
}

Area lastItem() {
  return {fromImGui(ImGui::GetItemRectMin()), fromImGui(ImGui::GetItemRectMax())};
}

bool clickedInPlace() {
  return ImGui::IsItemDeactivated() && ImGui::GetIO().MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] < 16;
}

void label(std::string_view text, float width, const TextStyle& style) {
  ImGui::Dummy({width, ImGui::GetFrameHeight()});
  Row(lastItem()).left(text, style);
  ImGui::SameLine();
}

bool filterField(const char* hint, std::string& text, float width) {
  ImGui::SetNextItemWidth(width);
  const bool entered = ImGui::InputTextWithHint(
      "##filter", hint, &text, ImGuiInputTextFlags_AutoSelectAll | ImGuiInputTextFlags_EnterReturnsTrue);
  addLandmark(hint, lastItem());
  return entered;
}

bool passesFilter(std::string_view name, std::string_view filter) {
  const auto lower = [](unsigned char c) { return std::tolower(c); };
  return filter.empty() || !std::ranges::search(name, filter, {}, lower, lower).empty();
}

void fill(const Area& area, ImU32 color, float rounding) {
  ImGui::GetWindowDrawList()->AddRectFilled(toImGui(area.min), toImGui(area.max), color, rounding);
}

void heading(std::string_view text) {
  Row(kTightRow).left(text, {kMutedColor, Font::Small});
}

void paragraph(std::string_view text, const TextStyle& style) {
  const FontScope scope(style.font);
  ImGui::PushStyleColor(ImGuiCol_Text, style.color);
  ImGui::PushTextWrapPos();
  ImGui::TextUnformatted(text.data(), text.data() + text.size());
  ImGui::PopTextWrapPos();
  ImGui::PopStyleColor();
}

void bar(float fraction, ImU32 color, float indent) {
  constexpr float kHeight = 4;
  Area area = takeLine(kHeight);
  area.min.x += indent;
  fill(area, kControlColor, kHeight / 2);
  area.max.x = std::lerp(area.min.x, area.max.x, std::clamp(fraction, 0.0f, 1.0f));
  if (fraction > 0) fill(area, color, kHeight / 2);
}

void divider() {
  const Area line = takeLine(9);
  fill({{line.min.x, line.min.y + 4}, {line.max.x, line.min.y + 5}}, ImGui::GetColorU32(ImGuiCol_Separator));
}

void tooltip(std::string_view text) {
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {10, 7});
  ImGui::BeginTooltip();
  ImGui::PushTextWrapPos(28 * ImGui::GetFontSize());
  ImGui::TextUnformatted(text.data(), text.data() + text.size());
  ImGui::PopTextWrapPos();
  ImGui::EndTooltip();
  ImGui::PopStyleVar();
}

void hint(std::string_view text) {
  if (ImGui::IsItemHovered() && !ImGui::IsAnyMouseDown() && !text.empty()) tooltip(text);
}

}  // namespace qam::viewer
