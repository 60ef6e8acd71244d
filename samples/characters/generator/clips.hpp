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
std::vector<Clip> allClips();

}  // namespace characters
