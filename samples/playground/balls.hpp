#pragma once

#include <vector>

#include "character.hpp"

namespace playground {

/// Balls to knock about. They roll down the hills and bounce on the stairs.
class Balls {
 public:
  static constexpr float kRadius = 0.38f;

  Balls();

  void advance(const Character& character, float seconds);
  [[nodiscard]] std::vector<glm::mat4> worlds() const;

 private:
  struct Ball {
    glm::vec3 position;
    glm::vec3 velocity{0};
    glm::quat rotation{1, 0, 0, 0};
  };

  static void meet(const Character& character, Ball& ball);
  static void fall(Ball& ball, float seconds);

  std::vector<Ball> balls_;
};

}  // namespace playground
