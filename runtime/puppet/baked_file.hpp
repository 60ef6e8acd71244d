#pragma once

#include "base/envelope.hpp"

namespace qam::detail {

/// Its payload is the recipe and then the model. A line end in the magic shows up a copy made in text mode.
inline constexpr EnvelopeKind kBakedFile{"\x89QAMB\r\n\x1A", 1, "baked puppet"};

}  // namespace qam::detail
