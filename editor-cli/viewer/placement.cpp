#include "placement.hpp"

#include <cmath>

#include <glm/common.hpp>
#include <glm/ext/matrix_transform.hpp>

namespace qam::viewer {
namespace {

constexpr float kHeadroom = 0.1f;  // For a jump, in radii.
constexpr Bounds kPerson{{-0.4f, 0, -0.3f}, {0.4f, 1.8f, 0.3f}};

Bounds unite(const Bounds& a, const Bounds& b) {
  return {glm::min(a.min, b.min), glm::max(a.max, b.max)};
}

float radiusOf(const Bounds& bounds) {
  return glm::distance(bounds.min, bounds.max) / 2;
}

Bounds measureJoints(const Pose& pose) {
  if (pose.joints.empty()) return {};
  Bounds bounds{pose.joints[0][3], pose.joints[0][3]};
  for (const glm::mat4& joint : pose.joints) bounds = unite(bounds, {joint[3], joint[3]});
  return bounds;
}

/// The model's own ground, unless it is sunk into that or far above it.
float groundHeight(const Bounds& bounds) {
  const float clearance = bounds.min.y / radiusOf(bounds);
  return clearance > -0.1f && clearance < 1 ? 0 : bounds.min.y;
}

/// A round length, of which a few make up the radius.
float cellSize(float radius) {
  const float decade = std::pow(10.0f, std::floor(std::log10(radius / 2)));
  const float multiple = radius / 2 / decade;
  if (multiple >= 5) return 2.5f * decade;
  return multiple >= 2 ? decade : decade / 2;
}

}  // namespace

Bounds measure(const PuppetAsset& asset, const Pose& pose) {
  const Bounds bounds =
      measureBounds(asset.model(), asset.visibleMeshes(), pose).value_or(measureJoints(pose));
  return std::isnormal(radiusOf(bounds)) ? bounds : kPerson;
}

Placement place(const Bounds& first, const Bounds& second) {
  const Bounds both = unite(first, second);
  const float radius = radiusOf(both);
  const glm::vec3 center = (both.min + both.max) / 2.0f;
  const glm::vec3 foot(center.x, groundHeight(first), center.z);
  return {.world = glm::translate(glm::scale(glm::mat4(1), glm::vec3(1 / radius)), -foot),
          .center = (center - foot) / radius + glm::vec3(0, kHeadroom, 0),
          .gridMetres = cellSize(radius)};
}

glm::vec3 centroid(const Pose& pose) {
  glm::vec3 mean(0);
  for (const glm::mat4& joint : pose.joints)
    mean += glm::vec3(joint[3]) / static_cast<float>(pose.joints.size());
  return mean;
}

}  // namespace qam::viewer
