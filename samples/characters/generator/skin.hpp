#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include <glm/common.hpp>

#include "skeleton.hpp"

namespace characters {

/// By joint name. They sum to 1.
using Weights = std::map<std::string, float>;

/// Gives the weights of a point at rest.
using Skin = std::function<Weights(glm::vec3)>;

/// Gives `share` of the whole to one joint, at the even expense of all.
inline void handOver(Weights& weights, const std::string& joint, float share) {
  for (auto& entry : weights) entry.second *= 1 - share;
  weights[joint] += share;
  std::erase_if(weights, [](const auto& entry) { return entry.second == 0; });
}

inline Skin rigid(const std::string& joint) {
  return [joint](glm::vec3) { return Weights{{joint, 1}}; };
}

/// Moves a whole shape as one point of another skin moves.
inline Skin pinned(const Skin& skin, glm::vec3 point) {
  return [weights = skin(point)](glm::vec3) { return weights; };
}

/// Hands a limb over from each joint to the next within `blend` metres of it, across the plane that halves
/// the angle of their bones. The first joint is only what the limb hangs from, and has no bone in it.
inline Skin chain(const Skeleton& skeleton, const std::vector<std::string>& joints, float blend) {
  return [=](glm::vec3 point) {
    const auto bone = [&](std::size_t i) {
      return glm::normalize(skeleton[joints[i + 1]].position - skeleton[joints[i]].position);
    };
    Weights weights{{joints.front(), 1}};
    for (std::size_t i = 1; i < joints.size(); ++i) {
      const glm::vec3 out = bone(i + 1 < joints.size() ? i : i - 1);
      const glm::vec3 in = i > 1 ? bone(i - 1) : out;
      const float past = glm::dot(point - skeleton[joints[i]].position, glm::normalize(in + out));
      const float share = glm::smoothstep(-blend, blend, past);
      if (share == 0) break;
      handOver(weights, joints[i], share);
    }
    return weights;
  };
}

}  // namespace characters
