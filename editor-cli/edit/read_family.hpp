#pragma once

#include "edit/workspace.hpp"
#include "machine_file/document.hpp"

namespace qam::cli {

/// What a family's files say as they stand in memory. Faulty parts are reported and left out.
detail::Document readFamily(const Family& family, Report& report);

}  // namespace qam::cli
