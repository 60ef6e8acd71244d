#pragma once

#include <glm/mat4x3.hpp>

#include "pose/tasks/context.hpp"

namespace qam::detail {

/// Some joints with all their ancestors, for a task that needs them in model space.
struct JointChain {
  struct Link {
    std::uint16_t lane;
    std::uint16_t parent;  ///< Its place in the chain, counted from 1. 0 is the model itself.
  };

  std::vector<Link> links;  ///< Parents precede their children.

  [[nodiscard]] std::size_t scratchBytes() const { return (links.size() + 1) * sizeof(glm::mat4x3); }

  /// One joint's matrix, from its parent's.
  [[nodiscard]] glm::mat4x3 matrixOf(std::size_t place, const PoseBlock* pose,
                                     const glm::mat4x3* matrices) const {
    const auto [lane, parent] = links[place - 1];
    const auto row = [&, own = lane](std::size_t i) { return componentOf(pose, own, i); };
    const glm::mat3 above(matrices[parent]);
    const glm::mat3 axes = above * glm::mat3_cast(glm::normalize(rotationOf(pose, lane)));
    return {axes[0] * row(kScaleRow), axes[1] * row(kScaleRow + 1), axes[2] * row(kScaleRow + 2),
            above * glm::vec3(row(0), row(1), row(2)) + matrices[parent][3]};
  }

  /// All of them, by place, at the start of the temporary memory.
  [[nodiscard]] glm::mat4x3* multiplyOut(const Workspace& memory) const {
    auto* const matrices = reinterpret_cast<glm::mat4x3*>(memory.temporary);
    std::construct_at(matrices, 1.0f);
    for (std::size_t place = 1; place <= links.size(); ++place)
      std::construct_at(matrices + place, matrixOf(place, memory.pose, matrices));
    return matrices;
  }
};

}  // namespace qam::detail
