#pragma once

#include "edit/source_file.hpp"

namespace qam::cli {

/// A file's text in the standard layout, which docs/editing.md states. Its meaning and comments are the same.
std::string standardLayout(const SourceFile& file);

}  // namespace qam::cli
