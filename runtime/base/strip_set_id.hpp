#pragma once

#include <qam/id.hpp>

namespace qam::detail {

/// One animation of one layer of a sprite, which has a strip of frames for each direction.
using StripSetId = Id<struct StripSetTag>;

}  // namespace qam::detail
