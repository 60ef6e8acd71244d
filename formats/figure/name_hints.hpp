#pragma once

#include <string_view>

#include "build/model/joint_names.hpp"

namespace qam::detail {

// The parts that a word in a joint's name can stand for. "leg" is a thigh in one rig and a shin in another.
inline constexpr unsigned kHips = 1U << 0U;
inline constexpr unsigned kNeck = 1U << 1U;
inline constexpr unsigned kHead = 1U << 2U;
inline constexpr unsigned kThigh = 1U << 3U;
inline constexpr unsigned kShin = 1U << 4U;
inline constexpr unsigned kFoot = 1U << 5U;
inline constexpr unsigned kToes = 1U << 6U;
inline constexpr unsigned kClavicle = 1U << 7U;
inline constexpr unsigned kUpperArm = 1U << 8U;
inline constexpr unsigned kForearm = 1U << 9U;
inline constexpr unsigned kHand = 1U << 10U;
inline constexpr unsigned kThumb = 1U << 11U;  // The other four fingers follow it.
inline constexpr unsigned kFingers = 31U << 11U;
inline constexpr unsigned kOtherPart = 1U << 16U;

struct NameHint {
  Side side = Side::Centre;
  unsigned parts = 0;      ///< Those that it may be. 0 if the name says nothing.
  bool isControl = false;  ///< A rigger's handle or twin, such as an IK target.

  [[nodiscard]] bool names(unsigned part) const { return (parts & part) != 0; }
};

/// Knows the words of Mixamo, Blender, 3ds Max, Maya, Unreal, VRM and BVH files, after any prefix.
NameHint hintOf(std::string_view name);

}  // namespace qam::detail
