#include "editor/user.hpp"

#include <algorithm>
#include <chrono>
#include <stdexcept>

namespace qam::test {

void User::click(const Spot& spot, int button) {
  moveTo(locate(spot));
  press(button, true);
  press(button, false);
  waitFrames(2);
}

void User::doubleClick(const Spot& spot) {
  moveTo(locate(spot));
  for (const bool down : {true, false, true, false}) press(0, down);
  waitFrames(2);
}

void User::drag(const Spot& from, const Spot& to) {
  const glm::vec2 start = locate(from);
  const glm::vec2 end = locate(to);
  moveTo(start);
  press(0, true);
  moveTo((start + end) / 2.0f);
  moveTo(end);
  press(0, false);
  waitFrames(2);
}

void User::enter(const std::string& text) {
  waitFrames(2);  // A field takes the keys some frames after it has asked for them.
  type(text);
  pressEnter();
  waitFrames(2);
}

void User::fill(const Spot& field, const std::string& text) {
  click(field);
  enter(text);
}

bool User::sees(const std::string& control) {
  return std::ranges::count(landmarks(), control, &Landmark::name) > 0;
}

// The deadline only turns a hang into a failure.
bool User::comesToSee(const std::string& control) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(20);
  while (!sees(control) && std::chrono::steady_clock::now() < deadline) waitFrames(1);
  return sees(control);
}

glm::vec2 User::locate(const Spot& spot) {
  if (spot.control.empty()) return spot.point;
  comesToSee(spot.control);
  std::string shown;
  for (const auto& [name, area] : landmarks()) {
    if (name == spot.control) return area.min + area.size() * spot.point;
    shown += "\n  " + name;
  }
  throw std::runtime_error(spot.control + " does not show, but these do:" + shown);
}

}  // namespace qam::test
