#pragma once

#include <filesystem>
#include <span>

#include "character.hpp"
#include "clips.hpp"

namespace characters {

/// Writes a character as binary glTF, with the clips baked through its rig. Throws if it cannot.
void writeGlb(const std::filesystem::path& file, const Character& character, std::span<const Clip> clips);

}  // namespace characters
