#pragma once

#include "editor/page.hpp"

namespace qam::viewer {

/// The modes, parameters and clock of the running character, at the foot of a column. What is left of the
/// column is for the character.
void showPlayPanel(Area& column, const Work& work);

}  // namespace qam::viewer
