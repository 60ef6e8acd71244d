#pragma once

#include <optional>

#include <qam/model_spec.hpp>

namespace qam::test {

/// What a codec makes of all the clips of a model.
struct Compressed {
  std::size_t bytes = 0;
  float error = 0;  ///< By `largestClipError`.
};

Compressed compressWithQam(const spec::Model& description, double tolerance);
/// None in a build with no ozz-animation.
std::optional<Compressed> compressWithOzz(const spec::Model& description, double tolerance);

}  // namespace qam::test
