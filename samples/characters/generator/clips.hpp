#pragma once

#include <functional>
#include <string>
#include <vector>

#include "controls.hpp"

namespace characters {

struct Clip {
  std::string name{};
  float length = 0;  ///< Seconds; a whole number of keys.
  bool cycle = false;
  std::function<Controls(float seconds)> at{};
};

/// The clips that every character has.
std::vector<Clip> commonClips();
/// Those of a hero.
std::vector<Clip> actionClips();

// Motions that clips of both kinds are made from.

/// At ease, with the left foot a little ahead. All standing clips add to this, and leave the feet alone.
Controls idle(float t);
Controls aim(float t);
Controls jump(float t);
/// Metres above the jump's take-off point, in free fall.
float flightHeight(float t);

}  // namespace characters
