#pragma once

#include <qam/id.hpp>

namespace qam {

/// One part of a change that `Puppet::setParameters` makes.
struct ParameterValue {
  ParameterId parameter{};
  double value = 0;
};

}  // namespace qam
