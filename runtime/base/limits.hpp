#pragma once

#include <cstddef>
#include <cstdint>

#include <qam/time.hpp>

/// The table in docs/limits.md states these for users.
namespace qam::limits {

inline constexpr Ticks kLifetime = std::chrono::years{100};
inline constexpr Ticks kLongestTween = std::chrono::hours{1};
inline constexpr Ticks kLongestSegment = std::chrono::days{1};
inline constexpr Ticks kShortestSegment{kTicksPerSecond / 10'000};
inline constexpr Ticks kLongestClip = std::chrono::hours{1};
inline constexpr double kSpeed = 1000;

inline constexpr double kParameter = 1e7;  // Either way. A float holds every whole number up to it.
inline constexpr std::size_t kBlendPoints = 24;
inline constexpr std::size_t kBlendClips = 64;  // With those of the blends among its points.
inline constexpr std::size_t kBlendsInOne = 16;
inline constexpr std::size_t kOneOffs = 4;
inline constexpr std::size_t kMachines = 64;
inline constexpr std::size_t kMachineDepth = 32;
inline constexpr std::size_t kStates = 100'000;
inline constexpr std::size_t kStatesWithGoals = 16'384;  // In one machine.
inline constexpr std::size_t kWideTransitions = 4096;    // In one machine.
inline constexpr std::size_t kExtendsDepth = 256;
inline constexpr std::size_t kActionsPerTick = 1000;
inline constexpr std::size_t kConditionsPerTick = 256;  // The states that conditions lead to.
inline constexpr std::size_t kStatesAhead = 64;  // How far a machine looks to see whether it comes round.
inline constexpr std::size_t kCallbackRequestsPerTick = 64;

inline constexpr double kFinestTolerance = 1e-5;
inline constexpr std::size_t kJoints = 4096;
inline constexpr std::size_t kPaletteEntries = 16'384;
inline constexpr std::size_t kMorphs = 4096;
inline constexpr std::size_t kLockedFeet = 32;
inline constexpr std::size_t kColliders = 256;
inline constexpr std::size_t kClipSamples = 32'000'000;  // Frames times joints, in one model.

inline constexpr std::size_t kLayers = 256;
inline constexpr std::size_t kDirections = 64;
inline constexpr std::size_t kSpriteFrames = 1'000'000;
inline constexpr std::size_t kTextureSide = 16'384;

}  // namespace qam::limits
