#pragma once

#include "edit/splice.hpp"
#include "edit/workspace.hpp"

/// What an edit would do wrong.
namespace qam::cli {

/// The errors that `qam check` would find in `after` and not in `before`. A message that differs only by the
/// two names of a rename counts as the same.
Diagnostics findNewErrors(const Workspace& before, const Workspace& after, std::string_view oldName = {},
                          std::string_view newName = {});

/// Whether an error only says that something has yet to be added.
bool meansUnfinished(const Diagnostic& error);

/// Each reference that would outlive what it names. `newErrors` tells whether a name that the puppet no
/// longer maps can fall back on the model.
Diagnostics findDangling(const Workspace& before, const Edit& edit, const Diagnostics& newErrors);

}  // namespace qam::cli
