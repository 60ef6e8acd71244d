#pragma once

#include <string>
#include <vector>

#include "viewer/landmarks.hpp"

namespace qam::test {

/// Works the editor by mouse and keys. A control is named by its panel and its label, as in "toolbar/Save".
class User {
 public:
  using Landmark = viewer::Landmarks::Landmark;

  /// A point of the picture, or of a control, as a share of its size.
  struct Spot {
    Spot(const char* name) : control(name) {}
    Spot(std::string name, const glm::vec2& within = glm::vec2(0.5f))
        : control(std::move(name)), point(within) {}
    Spot(const glm::vec2& place) : point(place) {}

    std::string control;
    glm::vec2 point{0.5f};
  };

  User() = default;
  User(const User&) = delete;
  User& operator=(const User&) = delete;
  virtual ~User() = default;

  void click(const Spot& spot, int button = 0);
  void doubleClick(const Spot& spot);
  void drag(const Spot& from, const Spot& to);
  /// Types, and presses Enter.
  void enter(const std::string& text);
  /// Clicks a field or a list, and enters the text.
  void fill(const Spot& field, const std::string& text);

  /// Whether it shows now, and whether it does before long.
  bool sees(const std::string& control);
  bool comesToSee(const std::string& control);
  /// Throws, with all that shows, if it does not.
  glm::vec2 locate(const Spot& spot);

  /// Each of these returns once the editor has taken it in.
  virtual void moveTo(const glm::vec2& point) = 0;
  virtual void press(int button, bool down) = 0;
  virtual void type(const std::string& text) = 0;
  virtual void pressEnter() = 0;
  virtual void waitFrames(int frames) = 0;
  virtual std::vector<Landmark> landmarks() = 0;
};

}  // namespace qam::test
