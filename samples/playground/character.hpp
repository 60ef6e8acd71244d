#pragma once

#include <array>
#include <span>
#include <vector>

#include <qam/qam.hpp>

#include "steering.hpp"

namespace playground {

/// The puppet of playground.qam, moved over the ground. It draws nothing.
class Character {
 public:
  explicit Character(const qam::PuppetAsset& asset);
  // Its subscriptions point at it.
  Character(const Character&) = delete;
  Character& operator=(const Character&) = delete;

  void advance(const Steering& steering, float seconds);

  [[nodiscard]] glm::vec3 position() const { return position_; }
  /// Radians from +Z, anticlockwise from above.
  [[nodiscard]] float heading() const { return heading_; }
  /// Model space to world space.
  [[nodiscard]] glm::mat4 world() const;
  [[nodiscard]] const qam::Pose& pose() const { return pose_; }
  /// How hard it hits what is in front of it. 0 outside the windows named "hit".
  [[nodiscard]] float force() const { return force_; }
  /// The world matrices of the latest footprints, oldest first.
  [[nodiscard]] std::span<const glm::mat4> footprints() const { return footprints_; }
  [[nodiscard]] qam::Puppet& puppet() { return puppet_; }

 private:
  struct Foot {
    qam::IkId ik{};
    qam::JointId ankle{};
    qam::JointId ball{};
    bool landed = false;  ///< In this step.
    float ground = 0;     ///< Its height in the world, smoothed over the edges of stairs.
    glm::vec3 normal{0, 1, 0};
  };

  void hear(const qam::Event& event);
  void steer(const Steering& steering, float seconds);
  void travel(const Steering& steering, float seconds);
  void fly(const Steering& steering, float seconds);
  qam::IkTarget groundUnder(Foot& foot, float seconds);
  [[nodiscard]] qam::IkTarget gaze() const;
  [[nodiscard]] bool isIn(std::string_view state) const;
  [[nodiscard]] glm::quat rotation() const;

  qam::Puppet puppet_;
  std::array<Foot, 2> feet_;  // Left, then right.
  qam::Subscription events_;
  qam::Pose pose_;
  std::vector<glm::mat4> footprints_;
  Steering last_;
  glm::vec3 position_{0};
  float heading_ = 0;
  float turning_ = 0;  // Radians a second.
  float pitch_ = 0;
  bool airborne_ = false;
  float climb_ = 0;     // Metres a second, while it is.
  float standing_ = 1;  // How far its feet follow the ground.
  float gazing_ = 1;
  float force_ = 0;
};

}  // namespace playground
