#include "pose/decompose.hpp"

namespace qam::detail {

Transform decompose(const glm::mat4& matrix) {
  glm::dmat3 axes(matrix);
  glm::dvec3 scale(glm::length(axes[0]), glm::length(axes[1]), glm::length(axes[2]));
  if (glm::determinant(axes) < 0) scale.x = -scale.x;
  for (int i = 0; i < 3; ++i) axes[i] = scale[i] != 0 ? axes[i] / scale[i] : glm::dmat3(1)[i];
  for (int i = 0; i < 3; ++i) {
    const int j = (i + 1) % 3;
    const int k = (i + 2) % 3;
    if (scale[i] == 0 && scale[j] != 0 && scale[k] != 0) axes[i] = glm::cross(axes[j], axes[k]);
  }
  return {matrix[3], glm::quat(glm::normalize(glm::quat_cast(axes))), scale};
}

}  // namespace qam::detail
