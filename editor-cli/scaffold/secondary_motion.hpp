#pragma once

#include "model/imported_model.hpp"
#include "scaffold/lines.hpp"

namespace qam::cli {

/// A VRM file's springs and colliders as a puppet's, with the sockets that they need.
Lines writeSecondaryMotion(const detail::Avatar& avatar, std::span<const Joint> joints);

}  // namespace qam::cli
