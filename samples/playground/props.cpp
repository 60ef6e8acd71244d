#include "props.hpp"

#include <cmath>
#include <utility>

#include <glm/gtc/constants.hpp>

#include "balls.hpp"
#include "ground.hpp"

namespace playground {
namespace {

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
    glm::vec3 point = corner + side * step;
    point.y = hillsAt(point);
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

/// Its corners go anticlockwise.
void addFace(qam::Mesh& mesh, const std::array<glm::vec3, 4>& corners, const glm::vec3& color) {
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  const glm::vec3 normal = glm::normalize(glm::cross(corners[2] - corners[0], corners[3] - corners[1]));
  for (const glm::vec3& corner : corners)
    mesh.vertices.push_back({.position = corner, .normal = normal, .color = {color, 1}});
  mesh.indices.insert(mesh.indices.end(), {first, first + 1, first + 2, first, first + 2, first + 3});
}

void addStair(qam::Mesh& mesh, int stair) {
  const glm::vec3 stone = glm::vec3(0.42f, 0.39f, 0.35f) * (stair % 2 == 0 ? 0.8f : 1);
  const float radius = kPyramidRadius - kTread * static_cast<float>(stair);
  const glm::vec3 middle = kPyramid + kRiser * static_cast<float>(stair + 1) * kUp;
  const std::array top{middle + radius * glm::vec3(-1, 0, -1), middle + radius * glm::vec3(-1, 0, 1),
                       middle + radius * glm::vec3(1, 0, 1), middle + radius * glm::vec3(1, 0, -1)};
  addFace(mesh, top, stone);
  for (std::size_t i = 0; i < top.size(); ++i) {
    const glm::vec3& next = top[(i + 1) % top.size()];
    addFace(mesh, {top[i], top[i] - kRiser * kUp, next - kRiser * kUp, next}, 0.8f * stone);
  }
}

}  // namespace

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
  for (int stair = 0; stair < kStairs; ++stair) addStair(mesh, stair);
  return buildRigid(std::move(mesh));
}

qam::Result<qam::Model> buildFootprint() {
  qam::Mesh mesh;
  addOval(mesh, -0.03f, {0.042f, 0.045f});
  addOval(mesh, 0.115f, {0.055f, 0.09f});
  return buildRigid(std::move(mesh));
}

qam::Result<qam::Model> buildBall() {
  constexpr int kRings = 10;
  const auto pointAt = [](int ring, int side) {
    const glm::vec2 angles = glm::vec2(ring, side) * (glm::pi<float>() / kRings);
    return Balls::kRadius * glm::vec3(std::sin(angles.x) * std::sin(angles.y), std::cos(angles.x),
                                      std::sin(angles.x) * std::cos(angles.y));
  };
  qam::Mesh mesh;
  for (int ring = 0; ring < kRings; ++ring) {
    for (int side = 0; side < 2 * kRings; ++side) {
      addFace(mesh,
              {pointAt(ring, side), pointAt(ring + 1, side), pointAt(ring + 1, side + 1),
               pointAt(ring, side + 1)},
              side / 2 % 2 == 0 ? glm::vec3(0.8f, 0.16f, 0.05f) : glm::vec3(0.85f, 0.78f, 0.62f));
    }
  }
  return buildRigid(std::move(mesh));
}

}  // namespace playground
