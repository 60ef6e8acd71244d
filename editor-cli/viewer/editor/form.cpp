#include "editor/form.hpp"

#include <imgui_stdlib.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include <glm/common.hpp>

namespace qam::viewer {
namespace {

constexpr float kListWidth = 250;
constexpr std::size_t kListRows = 10;

void drawTriangle(const glm::vec2& middle, float pointing, ImU32 color) {
  // Dear ImGui smooths a shape only if its corners go clockwise.
  ImGui::GetWindowDrawList()->AddTriangleFilled(toImGui(middle + pointing * glm::vec2(-4, -2)),
                                                toImGui(middle + pointing * glm::vec2(4, -2)),
                                                toImGui(middle + pointing * glm::vec2(0, 3)), color);
}

}  // namespace

void Form::text(const Field& field, Enter enter) {
  ImGui::PushID(field.name.data(), field.name.data() + field.name.size());
  const ImGuiID id = ImGui::GetID("##text");
  std::string text(typed_ && typed_->field == id ? std::string_view(typed_->text) : field.value);
  if (field.focus) ImGui::SetKeyboardFocusHere();
  ImGui::SetNextItemWidth(field.width);
  if (ImGui::InputTextWithHint("##text", std::string(field.hint).c_str(), &text,
                               field.selectsAll ? ImGuiInputTextFlags_AutoSelectAll : 0)) {
    if (typed_ && typed_->field != id) flush();
    typed_ = {id, std::move(text), std::move(enter)};
  }
  addLandmark(field.name, lastItem());
  if (typed_ && typed_->field == id) typed_->isShown = ImGui::IsItemActive();
  ImGui::PopID();
}

std::optional<std::string> Form::picker(const Field& field, const List& list) {
  ImGui::PushID(field.name.data(), field.name.data() + field.name.size());
  if (button(0, "", {.width = field.width}) || field.focus) ImGui::OpenPopup("list");
  const Area area = lastItem();
  addLandmark(field.name, area);
  Row(area)
      .indent(ImGui::GetStyle().FramePadding.x)
      .leave(18)
      .left(field.value.empty() ? field.hint : field.value, {field.value.empty() ? kFaintColor : kTextColor});
  drawTriangle({area.max.x - 11, area.center().y}, 1, kMutedColor);
  std::optional<std::string> picked;
  if (ImGui::IsPopupOpen("list")) {
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    const bool opensUp = area.max.y + (kListRows + 3) * ImGui::GetFrameHeightWithSpacing() > screen.y;
    const bool opensLeft = area.center().x > screen.x / 2;
    ImGui::SetNextWindowPos({opensLeft ? area.max.x : area.min.x, opensUp ? area.min.y - 2 : area.max.y + 2},
                            ImGuiCond_Always, {opensLeft ? 1.0f : 0.0f, opensUp ? 1.0f : 0.0f});
  }
  if (ImGui::BeginPopup("list")) {
    picked = pickFrom(list);
    ImGui::EndPopup();
  }
  ImGui::PopID();
  return picked;
}

std::optional<std::string> Form::pickFrom(const List& list) {
  if (ImGui::IsWindowAppearing()) {
    filter_.clear();
    choices_ = list.choices();
  }
  // The filter takes the keys back from anything else in the popup.
  if (ImGui::IsWindowAppearing() || (!ImGui::IsAnyItemActive() && !ImGui::IsAnyMouseDown() &&
                                     !ImGui::IsMouseReleased(ImGuiMouseButton_Left)))
    ImGui::SetKeyboardFocusHere();
  const bool entered = filterField(list.takesNew ? "Find, or type a new name" : "Find", filter_, kListWidth);
  std::vector<const std::string*> shown;
  for (const std::string& choice : choices_) {
    if (passesFilter(choice, filter_)) shown.push_back(&choice);
  }
  std::optional<std::string> picked = showChoices(list, shown);
  const bool isKnown = std::ranges::count(choices_, filter_) > 0;
  if (list.takesNew && !filter_.empty() && !isKnown &&
      button(-2, "New: " + filter_, {.width = kListWidth, .note = "Enter"}))
    picked = filter_;
  if (entered && !filter_.empty() && (isKnown || list.takesNew)) {
    picked = filter_;
  } else if (entered && !filter_.empty() && !shown.empty()) {
    picked = *shown.front();
  }
  if (picked || ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape))) ImGui::CloseCurrentPopup();
  return picked;
}

std::optional<std::string> Form::showChoices(const List& list, const std::vector<const std::string*>& shown) {
  std::optional<std::string> picked;
  if (!list.none.empty() && filter_.empty() && button(-1, list.none, {.width = kListWidth})) picked = "";
  if (shown.empty()) return picked;
  const auto rows = static_cast<float>(std::min(shown.size(), kListRows));
  ImGui::BeginChild(
      "choices", {kListWidth, rows * ImGui::GetFrameHeightWithSpacing() - ImGui::GetStyle().ItemSpacing.y});
  for (std::size_t i = 0; i < shown.size(); ++i) {
    if (button(static_cast<int>(i), *shown[i], {.width = columnWidth(1), .font = Font::Body}))
      picked = *shown[i];
    if (list.explain) hint(list.explain(*shown[i]));
  }
  ImGui::EndChild();
  return picked;
}

void Form::flush() {
  if (const std::optional<Typed> typed = std::exchange(typed_, {})) typed->enter(typed->text);
}

void Form::endFrame() {
  if (typed_ && !std::exchange(typed_->isShown, false)) flush();
}

bool iconButton(Icon icon, std::string_view name, bool dimmed) {
  const bool clicked =
      button(-10 - static_cast<int>(icon), "", {.width = ImGui::GetFrameHeight(), .dimmed = true});
  if (!ImGui::IsItemVisible()) return false;
  addLandmark(name, lastItem());
  const glm::vec2 middle = lastItem().center();
  const ImU32 color = dimmed ? withAlpha(kFaintColor, 0.5f) : kMutedColor;
  if (icon == Icon::Cross) {
    for (const glm::vec2 arm : {glm::vec2(4, 4), glm::vec2(4, -4)})
      ImGui::GetWindowDrawList()->AddLine(toImGui(middle - arm - 0.5f), toImGui(middle + arm - 0.5f), color,
                                          1.6f);
  } else {
    drawTriangle(middle, icon == Icon::Down ? 1 : -1, color);
  }
  hint(name);
  return clicked && !dimmed;
}

void handle(int id, std::string_view name, const Area& area) {
  ImGui::SetCursorScreenPos(toImGui(area.min));
  ImGui::PushID(id);
  ImGui::InvisibleButton("handle", toImGui(glm::max(area.size(), 1.0f)));
  ImGui::PopID();
  addLandmark(name, area);
}

float gridStep(float span) {
  const float decade = std::pow(10.0f, std::floor(std::log10(span / 2)));
  return span / decade > 10 ? 2 * decade : decade / (span / decade > 5 ? 1.0f : 2.0f);
}

bool isDragged() {
  return ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left, 3);
}

}  // namespace qam::viewer
