#pragma once

#include "io/xml.hpp"
#include "sprites/mana/budget.hpp"
#include "sprites/mana/description.hpp"

namespace qam::detail::mana {

/// Cuts the children of an `<animation>` into pieces wherever play can branch or join.
std::vector<Piece> readPieces(const XmlElement& animation, Budget& budget, Report& report);

}  // namespace qam::detail::mana
