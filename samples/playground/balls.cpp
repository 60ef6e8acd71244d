#include "balls.hpp"

#include <cmath>

#include <glm/ext/matrix_transform.hpp>

#include "ground.hpp"

namespace playground {

Balls::Balls() {
  for (const glm::vec3 place : {glm::vec3(2.4f, 0, 4), glm::vec3(-3, 0, 3.9f), glm::vec3(-3.2f, 0, 8.5f),
                                glm::vec3(3.3f, 0, 8), glm::vec3(0.6f, 0, 10.6f), glm::vec3(-0.35f, 0, 7.6f)})
    balls_.push_back({groundAt(place) + kRadius * kUp});
}

void Balls::advance(const Character& character, float seconds) {
  for (Ball& ball : balls_) {
    meet(character, ball);
    fall(ball, seconds);
  }
}

std::vector<glm::mat4> Balls::worlds() const {
  std::vector<glm::mat4> worlds;
  worlds.reserve(balls_.size());
  for (const Ball& ball : balls_)
    worlds.push_back(glm::translate(glm::mat4(1), ball.position) * glm::mat4_cast(ball.rotation));
  return worlds;
}

void Balls::meet(const Character& character, Ball& ball) {
  constexpr float kBody = 0.25f + kRadius;
  constexpr float kReach = 0.9f + kRadius;
  const glm::vec3 way = (ball.position - character.position()) * glm::vec3(1, 0, 1);
  const float distance = glm::length(way);
  if (distance == 0 || std::abs(ball.position.y - character.position().y - 0.8f) > 1) return;
  const glm::vec3 ahead(std::sin(character.heading()), 0, std::cos(character.heading()));
  if (character.force() > 0 && distance < kReach && glm::dot(way, ahead) > 0.3f * distance) {
    ball.velocity = character.force() * (1.6f * (way / distance + ahead) + 3.4f * kUp);
  } else if (distance < kBody) {
    ball.position += way * (kBody / distance - 1);
    ball.velocity += way / distance * std::max(2 - glm::dot(ball.velocity, way / distance), 0.0f);
  }
}

void Balls::fall(Ball& ball, float seconds) {
  constexpr float kBounce = 0.55f;
  ball.velocity.y -= kGravity * seconds;
  ball.position += ball.velocity * seconds;
  const glm::vec3 spin = glm::cross(kUp, ball.velocity) * (seconds / kRadius);
  ball.rotation = glm::normalize(glm::quat(1, spin / 2.0f) * ball.rotation);

  const float lowest = groundAt(ball.position).y + kRadius;
  if (ball.position.y > lowest) return;
  const glm::vec3 normal = groundNormal(ball.position);
  ball.position.y = lowest;
  ball.velocity -= (1 + kBounce) * std::min(glm::dot(ball.velocity, normal), 0.0f) * normal;
  ball.velocity *= std::exp(-4 * seconds);
}

}  // namespace playground
