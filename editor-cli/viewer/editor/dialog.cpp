#include "editor/dialog.hpp"

#include <glm/common.hpp>

#include "widgets.hpp"

namespace qam::viewer {

// It is one window over the whole picture, which keeps the mouse from all that is behind it.
std::optional<std::function<void()>> Dialog::show(const Area& picture) {
  constexpr float kWidth = 500;
  ImGui::SetNextWindowPos(toImGui(picture.min));
  ImGui::SetNextWindowSize(toImGui(picture.size()));
  ImGui::SetNextWindowBgAlpha(0.6f);
  ImGui::Begin("dialog", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove);
  const float padding = ImGui::GetStyle().WindowPadding.x;
  const float words = ImGui::CalcTextSize(text.c_str(), nullptr, false, kWidth - 2 * padding).y;
  const glm::vec2 size(kWidth, browser ? 464 : 116 + words);
  const glm::vec2 corner = glm::max(picture.center() - size / 2.0f, 0.0f);
  fill({corner, corner + size}, kPanelColor, ImGui::GetStyle().WindowRounding);
  ImGui::GetWindowDrawList()->AddRect(toImGui(corner), toImGui(corner + size), kFaintColor,
                                      ImGui::GetStyle().WindowRounding);
  ImGui::SetCursorScreenPos(toImGui(corner + padding));
  ImGui::BeginChild("card", toImGui(size - 2 * padding + glm::vec2(0, 8)));

  std::optional<std::function<void()>> answered;
  Row(28).left(title, {kTextColor, Font::Title});
  if (browser) {
    if (const auto file = browser->show(answers.front().label)) answered = std::bind_front(takeFile, *file);
    ImGui::SameLine();
  } else {
    paragraph(text, {kMutedColor});
    ImGui::Dummy({0, 6});
    for (const Answer& answer : answers) {
      if (button(answer.label, {.highlight = &answer == answers.data() ? kAccentColor : 0}))
        answered = answer.then;
      ImGui::SameLine();
    }
  }
  if (button(answers.empty() ? "Close" : "Cancel")) answered.emplace();
  ImGui::EndChild();
  ImGui::End();
  return answered;
}

}  // namespace qam::viewer
