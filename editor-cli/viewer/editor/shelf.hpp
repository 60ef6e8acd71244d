#pragma once

#include "editor/page.hpp"

namespace qam::viewer {

/// All that the puppet can play, as chips to drag. Returns one that was double-clicked, or null.
const cli::Playable* showShelf(const cli::Preview& preview, std::string_view filter);

/// For the last widget.
struct ShelfDrop {
  const cli::Playable* playable = nullptr;  ///< That is dragged over it.
  bool isDropped = false;
};
ShelfDrop takeShelfDrop(const cli::Preview& preview);

}  // namespace qam::viewer
