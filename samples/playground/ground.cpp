#include "ground.hpp"

#include <cmath>
#include <utility>

#include <glm/gtc/constants.hpp>

namespace playground {
namespace {

float heightAt(const glm::vec3& place) {
  const glm::vec3 angle = place * (glm::two_pi<float>() / kTileSize);
  return 0.55f * std::sin(2 * angle.x + 1) * std::cos(2 * angle.z) +
         0.16f * std::sin(3 * angle.x + 5 * angle.z) +
         0.05f * std::sin(13 * angle.x) * std::sin(11 * angle.z);
}

/// A model of one joint, which `qam::gl` draws and shadows as it does a character.
qam::Result<qam::Model> buildRigid(qam::Mesh mesh) {
  mesh.node = qam::JointId(0);
  mesh.material = qam::MaterialId(0);
  return qam::buildModel({.joints = {{.name = "root"}},
                          .palette = {{.joint = qam::JointId(0)}},
                          .meshes = {std::move(mesh)},
                          .materials = {{.name = "ground"}}});
}

void addSquare(qam::Mesh& mesh, const glm::vec3& corner, float side, float shade) {
  constexpr glm::vec3 kHollow(0.13f, 0.22f, 0.09f);
  constexpr glm::vec3 kCrest(0.42f, 0.38f, 0.2f);
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  for (const glm::vec3& step :
       {glm::vec3(0, 0, 0), glm::vec3(0, 0, 1), glm::vec3(1, 0, 1), glm::vec3(1, 0, 0)}) {
    const glm::vec3 point = groundAt(corner + side * step);
    const glm::vec3 color = shade * glm::mix(kHollow, kCrest, glm::smoothstep(-0.7f, 0.7f, point.y));
    mesh.vertices.push_back({.position = point, .normal = groundNormal(point), .color = {color, 1}});
  }
  mesh.indices.insert(mesh.indices.end(), {first, first + 1, first + 2, first, first + 2, first + 3});
}

void addOval(qam::Mesh& mesh, float ahead, const glm::vec2& radii) {
  constexpr std::uint32_t kCorners = 16;
  constexpr float kClearance = 0.012f;  // More than the flat squares of a tile stray from the hills.
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  for (std::uint32_t i = 0; i < kCorners; ++i) {
    const float angle = glm::two_pi<float>() * static_cast<float>(i) / kCorners;
    mesh.vertices.push_back(
        {.position = {radii.x * std::sin(angle), kClearance, ahead + radii.y * std::cos(angle)},
         .color = {0.06f, 0.045f, 0.025f, 1}});
    if (i >= 2) mesh.indices.insert(mesh.indices.end(), {first, first + i - 1, first + i});
  }
}

}  // namespace

glm::vec3 groundAt(const glm::vec3& place) {
  return {place.x, heightAt(place), place.z};
}

glm::vec3 groundNormal(const glm::vec3& place) {
  constexpr glm::vec3 kAcross(0.05f, 0, 0);
  constexpr glm::vec3 kAlong(0, 0, 0.05f);
  return glm::normalize(glm::cross(groundAt(place + kAlong) - groundAt(place - kAlong),
                                   groundAt(place + kAcross) - groundAt(place - kAcross)));
}

glm::mat4 layOnGround(const glm::vec3& place, float heading) {
  const glm::vec3 up = groundNormal(place);
  const glm::vec3 left = glm::normalize(glm::cross(up, glm::vec3(std::sin(heading), 0, std::cos(heading))));
  return {{left, 0}, {up, 0}, {glm::cross(left, up), 0}, {groundAt(place), 1}};
}

// A faint chequer of square metres shows the slopes, and any foot that slides.
qam::Result<qam::Model> buildTile() {
  constexpr int kSquaresInMetre = 4;
  constexpr int kSquares = static_cast<int>(kTileSize) * kSquaresInMetre;
  constexpr float kSide = 1.0f / kSquaresInMetre;
  qam::Mesh mesh;
  for (int x = 0; x < kSquares; ++x) {
    for (int z = 0; z < kSquares; ++z) {
      const bool dark = (x / kSquaresInMetre + z / kSquaresInMetre) % 2 == 0;
      addSquare(mesh, glm::vec3(x, 0, z) * kSide - kTileSize / 2, kSide, dark ? 0.88f : 1);
    }
  }
  return buildRigid(std::move(mesh));
}

qam::Result<qam::Model> buildFootprint() {
  qam::Mesh mesh;
  addOval(mesh, -0.03f, {0.042f, 0.045f});
  addOval(mesh, 0.115f, {0.055f, 0.09f});
  return buildRigid(std::move(mesh));
}

}  // namespace playground
