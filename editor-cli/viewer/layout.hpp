#pragma once

#include <algorithm>

#include "area.hpp"

namespace qam::viewer {

// In points.
inline constexpr float kMargin = 16;
inline constexpr float kGap = 10;
inline constexpr float kColumnWidth = 312;

struct ViewSettings {
  bool panels = true;
  bool skeleton = false;  ///< Of a sprite, the outlines of its frames.
  bool graph = false;
  bool timeline = false;
  bool editing = false;  ///< The editor takes the place of the other panels.
};

inline Area centeredColumn(const Area& area, float width) {
  width = std::min(width, area.size().x);
  const float left = area.center().x - width / 2;
  return {{left, area.min.y}, {left + width, area.max.y}};
}

/// Each of these cuts a panel's room off one side of `free`, and leaves a gap.
inline Area cutLeft(Area& free, float width) {
  const Area room{free.min, {free.min.x + width, free.max.y}};
  free.min.x = room.max.x + kGap;
  return room;
}

inline Area cutRight(Area& free, float width) {
  const Area room{{free.max.x - width, free.min.y}, free.max};
  free.max.x = room.min.x - kGap;
  return room;
}

inline Area cutTop(Area& free, float height) {
  const Area room{free.min, {free.max.x, free.min.y + height}};
  free.min.y = room.max.y + kGap;
  return room;
}

inline Area cutBottom(Area& free, float height) {
  const Area room{{free.min.x, free.max.y - height}, free.max};
  free.max.y = room.min.y - kGap;
  return room;
}

}  // namespace qam::viewer
