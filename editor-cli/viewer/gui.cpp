#include "gui.hpp"

#include <backends/imgui_impl_opengl3.h>
#include <imgui.h>

#include <algorithm>
#include <cmath>

#include "landmarks.hpp"
#include "theme.hpp"

namespace qam::viewer {
namespace {

constexpr glm::vec2 kSmallestLayout{1140, 600};  // Points.

}  // namespace

float Gui::fitScale(const glm::vec2& pixels, float wanted) {
  constexpr float kSteps = 8;  // Few enough that resizing a window seldom rebuilds the fonts.
  const float scale = std::min({wanted, pixels.x / kSmallestLayout.x, pixels.y / kSmallestLayout.y, 4.0f});
  return std::max(std::floor(scale * kSteps) / kSteps, 0.25f);
}

Gui::Gui() {
  ImGui::CreateContext();
  ImGui::GetIO().IniFilename = nullptr;
  ImGui::GetIO().MouseDoubleClickTime = 0.4f;  // As desktops have it.
  applyTheme();
  ImGui_ImplOpenGL3_Init("#version 330 core");
  ImGui_ImplOpenGL3_CreateDeviceObjects();
}

Gui::~Gui() {
  ImGui_ImplOpenGL3_Shutdown();
  ImGui::DestroyContext();
}

glm::vec2 Gui::beginFrame(const glm::ivec2& pixels, float scale) {
  setScale(fitScale(pixels, scale));
  const glm::vec2 points = glm::vec2(pixels) / scale_;

  ImGuiIO& io = ImGui::GetIO();
  io.DisplaySize = {points.x, points.y};
  io.DisplayFramebufferScale = {scale_, scale_};

  if (Landmarks* const landmarks = Landmarks::current()) landmarks->all.clear();
  ImGui_ImplOpenGL3_NewFrame();
  ImGui::NewFrame();
  return points;
}

void Gui::endFrame() {
  ImGui::Render();
}

void Gui::draw() {
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

void Gui::setScale(float scale) {
  if (scale == scale_) return;
  scale_ = scale;
  ImGui_ImplOpenGL3_DestroyFontsTexture();
  loadFonts(scale);
  ImGui_ImplOpenGL3_CreateFontsTexture();
}

}  // namespace qam::viewer
