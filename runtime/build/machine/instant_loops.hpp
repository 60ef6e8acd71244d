#pragma once

#include "build/machine/compile.hpp"

namespace qam::detail {

/// Reports states that, once entered in some mode, certainly cycle for ever with no time passing. A loop that
/// a weighted draw can leave is legal; the interpreter's limit on actions guards against bad luck.
void reportInstantLoops(const CompiledGraph& compiled, Report& report);

}  // namespace qam::detail
