#pragma once

#include "editor/page.hpp"

namespace qam::viewer {

/// The form of the selected element, made from the format's description. An element that can have no children
/// opens in its parent's list.
void showInspector(const Work& work);

}  // namespace qam::viewer
