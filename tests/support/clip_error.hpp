#pragma once

#include <qam/model.hpp>

#include "build/model/curve.hpp"
#include "build/model/skeleton_pose.hpp"

namespace qam::test {

/// Writes each joint's matrix in model space.
using ClipPoser = std::function<void(ClipId, Ticks, std::span<glm::mat4>)>;

/// The furthest that a runtime puts a point 10 cm from a joint from where the authored curves put it, in
/// model space. It probes every clip 487 times a second, which falls on no usual key.
inline float largestClipError(const spec::Model& description, const ClipPoser& pose) {
  detail::SkeletonPose exact(description.joints);
  const detail::SkeletonPose rest(description.joints);
  std::vector<glm::mat4> joints(description.joints.size());
  float worst = 0;
  for (std::size_t clip = 0; clip < description.clips.size(); ++clip) {
    for (Ticks time{}; toSeconds(time) <= description.clips[clip].length;
         time += Ticks{kTicksPerSecond / 487}) {
      detail::LocalPose locals = detail::restPose(description);
      const auto seconds = static_cast<float>(toSeconds(time));
      detail::applyClip(description.clips[clip], {seconds}, locals);
      exact.setLocals(std::move(locals.joints));
      pose(ClipId(clip), toTicks(seconds).value_or(time), joints);
      for (std::size_t i = 0; i < 6 * joints.size(); ++i) {
        const JointId joint(i / 6);
        const int axis = static_cast<int>(i % 3);
        glm::vec4 point(0, 0, 0, 1);
        point[axis] = (i % 6 < 3 ? 0.1f : -0.1f) / glm::length(rest.matrix(joint)[axis]);
        const float error = glm::length((joints[joint.index()] - exact.matrix(joint)) * point);
        worst = std::isnan(error) ? INFINITY : std::max(worst, error);
      }
    }
  }
  return worst;
}

inline float largestClipError(const spec::Model& description, const Model& model) {
  return largestClipError(description, [&](ClipId clip, Ticks time, std::span<glm::mat4> joints) {
    model.pose(clip, time, {.joints = joints});
  });
}

}  // namespace qam::test
