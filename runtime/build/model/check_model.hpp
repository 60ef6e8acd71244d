#pragma once

#include <qam/model_spec.hpp>

#include "base/report.hpp"

namespace qam::detail {

/// Reports all that would make a description unsafe to use: bad indices, numbers that are not finite, keys
/// out of order, and sizes past a limit.
void checkModel(const spec::Model& model, Report& report);

/// The same, without the limits on how many things there are.
void checkContents(const spec::Model& model, Report& report);

}  // namespace qam::detail
