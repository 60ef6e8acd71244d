#pragma once

#include "edit/source_file.hpp"

namespace qam::cli {

/// An element in a few words, for a list under the heading of its kind.
std::string summaryOf(const Node& element);

/// Its kind and its name, as in `state Walk`.
std::string titleOf(const Node& element);

}  // namespace qam::cli
