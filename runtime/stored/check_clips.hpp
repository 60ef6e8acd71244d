#pragma once

#include "base/report.hpp"
#include "build/model/assemble_model.hpp"

namespace qam::detail {

/// Whether a model that was read from bytes is safe to assemble and to pose. It may also report why not.
bool isSound(const CompressedModel& model, Report& report);

}  // namespace qam::detail
