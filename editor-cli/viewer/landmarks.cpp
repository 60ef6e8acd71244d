#include "landmarks.hpp"

#include <imgui.h>
#include <imgui_internal.h>

namespace qam::viewer {

Landmarks::Landmarks() {
  ImGui::GetIO().UserData = this;
}

Landmarks::~Landmarks() {
  ImGui::GetIO().UserData = nullptr;
}

Landmarks* Landmarks::current() {
  return static_cast<Landmarks*>(ImGui::GetIO().UserData);
}

void addLandmark(std::string_view label, const Area& area) {
  Landmarks* const landmarks = Landmarks::current();
  if (landmarks == nullptr) return;
  const ImGuiWindow& window = *ImGui::GetCurrentWindowRead();
  const bool isStage = window.IsFallbackWindow;
  if (!isStage && (window.Hidden || !window.ClipRect.Contains(ImVec2(area.center().x, area.center().y))))
    return;
  std::string panel = isStage ? "stage" : window.RootWindow->Name;
  if ((window.RootWindow->Flags & ImGuiWindowFlags_Popup) != 0) panel = "popup";
  landmarks->all.push_back({panel.append("/").append(label), area});
}

}  // namespace qam::viewer
