#pragma once

#include <functional>

#include <qam/crowd.hpp>

namespace qam::detail {

/// A crowd whose puppets and inputs are not in arrays, as those of the C API are not.
struct ScatteredCrowd {
  std::size_t size;
  std::function<Puppet&(std::size_t)> puppet;
  std::function<const PoseInput&(std::size_t)> input;  ///< What it gives need last only until its next call.
};

/// As `qam::updateCrowd`. It does not read `frame.inputs`.
bool updateScattered(const ScatteredCrowd& crowd, std::size_t first, std::size_t last,
                     const CrowdFrame& frame);

}  // namespace qam::detail
