#pragma once

#include <string_view>

#include "stored/snapshot_file.hpp"

namespace qam::detail {

/// What is wrong with a state that came from outside, or nothing. One that passes keeps every invariant that
/// the interpreter and the pose tasks rely on, though no run of inputs need lead to it.
std::string_view findFault(const AssetData& asset, const PuppetState& state);

}  // namespace qam::detail
