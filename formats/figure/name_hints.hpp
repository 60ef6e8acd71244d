#pragma once

#include <string_view>

#include "build/model/joint_names.hpp"

namespace qam::detail {

/// What a word in a joint's name can stand for. "leg" is a thigh in one rig and a shin in another.
enum BodyPart : unsigned {
  kHips = 1U << 0U,
  kNeck = 1U << 1U,
  kHead = 1U << 2U,
  kThigh = 1U << 3U,
  kShin = 1U << 4U,
  kFoot = 1U << 5U,
  kToes = 1U << 6U,
  kClavicle = 1U << 7U,
  kUpperArm = 1U << 8U,
  kForearm = 1U << 9U,
  kHand = 1U << 10U,
  kThumb = 1U << 11U,  // The other four fingers follow it.
  kFingers = 31U << 11U,
  kOtherPart = 1U << 16U,
};

struct NameHint {
  Side side = Side::Centre;
  unsigned parts = 0;      ///< Those that it may be. 0 if the name says nothing.
  bool isControl = false;  ///< A rigger's handle or twin, such as an IK target.

  [[nodiscard]] bool names(unsigned part) const { return (parts & part) != 0; }
};

/// Knows the words of Mixamo, Blender, 3ds Max, Maya, Unreal, VRM and BVH files, after any prefix.
NameHint hintOf(std::string_view name);

}  // namespace qam::detail
