#pragma once

#include "sprites/mana/budget.hpp"
#include "sprites/mana/description.hpp"
#include "sprites/mana/sprite_files.hpp"

namespace qam::detail::mana {

/// A `<sprite>` that is to be a layer.
struct LayerRequest {
  const XmlElement& sprite;
  const XmlElement* referenced = nullptr;  ///< Its `ref`.
  std::string palettes{};                  ///< For its dye channels.
};

struct LayerSource {
  Layer layer;
  const XmlElement* offsets = nullptr;  ///< The root of its offset file.
};

/// Gathers one layer from a `<sprite>` and all that it includes.
LayerSource readLayer(const LayerRequest& request, SpriteFiles& files, Budget& budget, Report& report);

}  // namespace qam::detail::mana
