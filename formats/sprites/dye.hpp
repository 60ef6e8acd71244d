#pragma once

#include <string_view>
#include <vector>

#include <qam/sprite_spec.hpp>

#include "base/report.hpp"

namespace qam::detail {

/// The parts between separators, including empty ones. They are views into `text`.
std::vector<std::string_view> splitDye(std::string_view text, char separator);

/// Recolours a sheet's image by its dye, such as "W:#402000,ffc080;R:#0000ff". What it cannot apply stays in
/// `dye`, so that a host which recolours sheets itself does nothing twice.
void applyDye(Sheet& sheet, Report& report);

}  // namespace qam::detail
