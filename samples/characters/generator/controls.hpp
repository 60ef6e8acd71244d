#pragma once

#include <array>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

namespace characters {

struct FootControl {
  glm::vec3 shift{};  ///< Of the flat foot from where it rests, before it rolls.
  float roll = 0;     ///< Positive rises on the ball; negative rocks back on the heel.
};

struct ArmControl {
  float swing = 0;   ///< Forwards at the shoulder.
  float spread = 0;  ///< Away from the body.
  float bend = 0;    ///< At the elbow.
};

/// Whatever follows behind: a cape or a tail. x lifts it and y swings it to the right.
struct TrailControl {
  glm::vec2 base{};
  glm::vec2 tip{};  ///< Usually what the base did a moment ago.
};

/// The handles that clips animate. They suit any biped; each character's rig turns them into joint
/// rotations. Lengths are metres, angles are degrees, and a triple of angles is as `turn` takes it.
struct Controls {
  glm::vec3 shift{};  ///< Of the hips.
  glm::vec3 hips{};
  glm::vec3 spine{};
  glm::vec3 chest{};
  glm::vec3 gaze{};  ///< In model space, so the head stays steady while the body moves under it.
  std::array<FootControl, 2> feet{};  ///< By `Side::index`.
  std::array<ArmControl, 2> arms{};
  TrailControl trail{};

  /// Gestures, from 0 to 1, which each character acts in its own way.
  float stretch = 0;
  float inspect = 0;
  float wince = 0;
  float shot = 0;  ///< Only while aiming.
  bool aiming = false;
  float aimPitch = 0;  ///< Upwards.

  // These move the whole body once it is posed, feet and all.
  float tumble = 0;  ///< Forwards, over the ground.
  float advance = 0;
};

}  // namespace characters
