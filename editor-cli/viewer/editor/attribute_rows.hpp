#pragma once

#include "editor/page.hpp"

namespace qam::viewer {

/// A field for each attribute that the format gives an element, and a way to remove any other that it has.
void showAttributes(const cli::Node& element, const Work& work);

}  // namespace qam::viewer
