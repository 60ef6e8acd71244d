#include "build/model/tolerance.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/limits.hpp"

namespace qam::detail {
namespace {

struct Box {
  void cover(glm::vec3 point) {
    least = glm::min(least, point);
    most = glm::max(most, point);
  }
  [[nodiscard]] float longestSide() const {
    return std::max({most.x - least.x, most.y - least.y, most.z - least.z, 0.0f});
  }

  glm::vec3 least{INFINITY};
  glm::vec3 most{-INFINITY};
};

/// At rest. The gaps between its meshes do not count, since a clip may close them.
float sizeOf(const spec::Model& model) {
  std::vector<glm::mat4> matrices;
  Box whole;
  for (const Joint& joint : model.joints) {
    matrices.push_back((joint.parent ? matrices[joint.parent.index()] : glm::mat4(1)) * toMatrix(joint.rest));
    if (model.meshes.empty()) whole.cover(matrices.back()[3]);
  }
  float endToEnd = model.meshes.empty() ? INFINITY : 0;
  for (const Mesh& mesh : model.meshes) {
    Box own;
    for (const Vertex& vertex : mesh.vertices) {
      const PaletteEntry& entry = model.palette[vertex.entries[0]];
      const glm::vec3 point =
          matrices[entry.joint.index()] * (entry.inverseBind * glm::vec4(vertex.position, 1));
      own.cover(point);
      whole.cover(point);
    }
    endToEnd += own.longestSide();
  }
  return std::min(whole.longestSide(), endToEnd);
}

/// Each joint's rounding acts over its whole reach, and they add up as a random walk does.
float roundingOfChains(const PoseError& error) {
  std::vector<float> squares;
  float worst = 0;
  for (const Joint& joint : error.joints()) {
    const float reach = error.reachOf(JointId(squares.size()));
    squares.push_back((joint.parent ? squares[joint.parent.index()] : 0) + reach * reach);
    worst = std::max(worst, squares.back());
  }
  return std::sqrt(worst) * std::numeric_limits<float>::epsilon() / 8;
}

}  // namespace

float toleranceFor(const spec::Model& model, double asked) {
  const float size = sizeOf(model);
  return static_cast<float>(size > 0 && size < 1 ? std::max(asked * size, limits::kFinestTolerance) : asked);
}

float floatStepIn(const spec::Clip& clip, const PoseError& error) {
  float furthest = 0;
  for (const spec::Channel& channel : clip.channels) {
    if (channel.property != spec::Channel::Property::Translation) continue;
    const std::size_t stride = channel.interpolation == spec::Interpolation::CubicSpline ? 3 : 1;
    for (std::size_t i = stride / 2; i < channel.values.size(); i += stride) {
      const glm::vec3 place = glm::abs(channel.values[i]) * error.leverage(channel.joint, 0);
      furthest = std::max({furthest, place.x, place.y, place.z});
    }
  }
  const float step = std::max(std::nextafter(furthest, INFINITY) - furthest, roundingOfChains(error));
  return std::isfinite(step) ? step : 0;
}

}  // namespace qam::detail
