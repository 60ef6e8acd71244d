#pragma once

#include <qam/model_spec.hpp>

namespace qam::detail {

/// A mirroring matrix gets a negative x scale. Shear is lost.
Transform decompose(const glm::mat4& matrix);

}  // namespace qam::detail
