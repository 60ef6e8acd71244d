#pragma once

#include <span>

#include "edit/source_file.hpp"

namespace qam::cli {

/// New content for a file.
struct Change {
  const SourceFile* file = nullptr;
  std::string text;
  std::string bytes;  ///< The text in the file's encoding.
};

/// With three lines of context, as `patch -p0` takes it.
std::string unifiedDiff(const Change& change);

/// Writes all of them, or reports why not and puts back those that it had written.
bool saveChanges(std::span<const Change> changes, Report& report);

}  // namespace qam::cli
