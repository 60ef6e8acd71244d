#pragma once

#include "io/xml.hpp"
#include "sprites/mana/budget.hpp"
#include "sprites/mana/description.hpp"
#include "sprites/mana/frames.hpp"

namespace qam::detail::mana {

/// What an animation is part of. The layer has the name and health of all its actions by then.
struct AnimationOwner {
  const Layer& layer;
  const Action& action;
  Pictures pictures;
};

/// Cuts the children of an `<animation>` into pieces wherever play can branch or join.
std::vector<Piece> readPieces(const XmlElement& animation, const AnimationOwner& owner, Budget& budget,
                              Report& report);

}  // namespace qam::detail::mana
