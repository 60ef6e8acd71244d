#pragma once

#include <imgui.h>

#include <thread>

#include "editor/user.hpp"
#include "viewer/viewer.hpp"

namespace qam::test {

/// Gives its input straight to Dear ImGui. Nothing is drawn, so a frame takes a millisecond.
class PanelUser : public User {
 public:
  explicit PanelUser(viewer::Viewer& viewer) : viewer_(viewer) {
#if IMGUI_VERSION_NUM < 18700
    ImGui::GetIO().KeyMap[ImGuiKey_Enter] = '\r';
#endif
    PanelUser::waitFrames(4);
  }

  void command(viewer::Command command) {
    viewer_.command(command);
    waitFrames(3);
  }

  void moveTo(const glm::vec2& point) override {
    ImGui::GetIO().MousePos = {point.x, point.y};
    // A pause, so that two clicks in one place are no double click.
    ImGui::GetIO().DeltaTime = 0.5f;
    waitFrames(1);
    ImGui::GetIO().DeltaTime = 1.0f / 60;
    waitFrames(1);
  }
  void press(int button, bool down) override {
    ImGui::GetIO().MouseDown[button] = down;
    waitFrames(1);
  }
  void type(const std::string& text) override {
    ImGui::GetIO().AddInputCharactersUTF8(text.c_str());
    waitFrames(2);
  }
  void pressEnter() override {
    for (const bool down : {true, false}) {
#if IMGUI_VERSION_NUM < 18700
      ImGui::GetIO().KeysDown['\r'] = down;
#else
      ImGui::GetIO().AddKeyEvent(ImGuiKey_Enter, down);
#endif
      waitFrames(1);
    }
  }
  void waitFrames(int frames) override {
    for (; frames > 0; --frames) {
      viewer_.pollFiles();
      viewer_.update({1280, 800}, 1);
      std::this_thread::yield();
    }
  }
  std::vector<Landmark> landmarks() override { return landmarks_.all; }

 private:
  viewer::Viewer& viewer_;
  viewer::Landmarks landmarks_;
};

}  // namespace qam::test
