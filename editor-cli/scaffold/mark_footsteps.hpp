#pragma once

#include "edit/playables.hpp"
#include "edit/session.hpp"

namespace qam::cli {

/// Gives an animation of a puppet a `footstep` marker at each landing within its segment, in place of those
/// that it has. Null, with a complaint and no change, if there is none.
const Node* markFootsteps(Session& session, const Node* puppet, const Playable& animation,
                          const Model& model);

}  // namespace qam::cli
