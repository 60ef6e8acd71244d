#pragma once

#include "machine_file/document.hpp"
#include "sprites/mana/budget.hpp"
#include "sprites/mana/description.hpp"

namespace qam::detail::mana {

/// Adds a machine and a puppet, both with the being's name.
void lowerBeing(const Being& being, Document& document, Budget& budget, Report& report);

}  // namespace qam::detail::mana
