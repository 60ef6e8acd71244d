#pragma once

#include <qam/machine_spec.hpp>

#include "base/report.hpp"

namespace qam::detail {

/// Reports all that is wrong with a machine whatever its puppet.
void checkMachine(const spec::Machine& machine, Report& report);

}  // namespace qam::detail
