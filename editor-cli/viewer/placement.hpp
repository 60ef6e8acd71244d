#pragma once

#include <glm/mat4x4.hpp>

#include <qam/puppet_asset.hpp>
#include <qam/skinning.hpp>

namespace qam::viewer {

/// Where a model stands on the stage. There the ground is at y = 0 and every model has a radius of 1, so
/// the camera, the shadows and the backdrop need not know its size.
struct Placement {
  glm::mat4 world{1};
  glm::vec3 center{0, 0.8f, 0};  ///< Of the space that the model moves in, on the stage.
  float gridMetres = 0.25f;      ///< The side of a ground cell, in the model's space.
};

/// The box of the visible meshes, or else of the joints, or else of a person.
Bounds measure(const PuppetAsset& asset, const Pose& pose);

/// Stands `first` on the ground, and frames it together with `second`.
Placement place(const Bounds& first, const Bounds& second);

/// The mean position of the joints, which follows a puppet that travels at little cost.
glm::vec3 centroid(const Pose& pose);

}  // namespace qam::viewer
