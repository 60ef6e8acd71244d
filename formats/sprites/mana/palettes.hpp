#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "sprites/mana/budget.hpp"
#include "sprites/mana/named_colours.hpp"

/// An image set names its dye channels, and whoever uses the sprite gives each a palette.
namespace qam::detail::mana {

/// The game writes a file and its dye as one, as in "hair.xml|#402000,ffc080" and "hair.png|W;B".
struct DyedName {
  std::string file;
  std::string dye;
};

DyedName splitAtBar(std::string_view written);

/// The same for one of `LoadOptions::spriteLayers`, whose path may have a bar of its own before ".xml".
DyedName splitLayerPath(const std::filesystem::path& written);

/// Whether a dye has a channel with no palette.
bool takesPalettes(std::string_view dye);

/// Gives the palettes to those channels in order: "W;B" and "#ffffff" make "W:#ffffff;B". Palettes of named
/// colours come out in hexadecimal, so that the dye needs no other file.
std::string completeDye(std::string_view dye, std::string_view palettes, NamedColours& colours,
                        const Location& where, Budget& budget);

}  // namespace qam::detail::mana
