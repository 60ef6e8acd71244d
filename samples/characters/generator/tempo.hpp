#pragma once

/// The numbers that both characters share with whatever plays them. The `.qam` files cut clips at these
/// times, and a game moves a character at these speeds so that its feet do not slide.
namespace characters {

inline constexpr float kKeysPerSecond = 30;

/// Metres a second.
inline constexpr float kWalkSpeed = 1.25f;
inline constexpr float kRunSpeed = 3.6f;
inline constexpr float kStrafeSpeed = 0.5f;
inline constexpr float kBackSpeed = 0.9f;

/// Seconds for a cycle of two steps. The left foot lands as it starts, and the right at its middle.
inline constexpr float kWalkCycle = 1;
inline constexpr float kRunCycle = 2.0f / 3;

/// The part of a cycle that each foot spends on the ground. Below a half, the gait has a flight phase.
inline constexpr float kWalkStance = 0.6f;
inline constexpr float kRunStance = 0.3f;

/// Seconds into the jump.
inline constexpr float kTakeOff = 0.4f;
inline constexpr float kTouchDown = 1;

}  // namespace characters
