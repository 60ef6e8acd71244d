#pragma once

#include <qam/model.hpp>

#include "figure/humanoid.hpp"
#include "model/imported_model.hpp"

namespace qam::detail {

/// A skeleton as a human figure, as far as it is one.
struct Figure {
  Body body;
  Humanoid parts{};
  /// What stands it upright, if its file has Z up. The body's stance already has it.
  glm::quat righting{1, 0, 0, 0};
};

/// Recognises a figure by its shape and its names, or takes a VRM file's word. It stands in its rest pose,
/// unless the pose that its skin was bound in, or a frame of one of its clips, is much more like a standing
/// figure.
Figure recogniseFigure(const ImportedModel& imported);
Figure recogniseFigure(const Model& model);

/// How far the two sides are from mirroring each other, in legs.
float asymmetryOf(const Figure& figure);
/// A figure with more than this is in a frame of some motion, and not as its artist stood it.
inline constexpr float kStandingAsymmetry = 0.04f;

/// From hip to ankle, when straight.
float legLengthOf(const Figure& figure);

/// The quarter turns about Y by which the figure faces away from +Z.
glm::mat3 facingOf(const Figure& figure);

/// The angle about Y by which a figure with these hip joints faces away from +Z.
float headingOf(const glm::vec3& leftHip, const glm::vec3& rightHip);

}  // namespace qam::detail
