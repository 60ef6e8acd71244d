#pragma once

#include <vector>

#include <qam/model_spec.hpp>

namespace qam::detail {

/// A moment in a clip. At a jump the clip has two values, and `before` picks the earlier.
struct Knot {
  float time = 0;
  bool before = false;

  friend bool operator==(Knot, Knot) = default;
};

/// Every joint relative to its parent, and every morph weight.
struct LocalPose {
  std::vector<Transform> joints;
  std::vector<float> morphs;
};

LocalPose restPose(const spec::Model& model);

/// As authored. A rotation may not be of unit length.
glm::vec4 valueAt(const spec::Channel& channel, Knot at);

/// Overwrites what `clip` animates with its value as authored. This is the slow, exact path of load time.
void applyClip(const spec::Clip& clip, Knot at, LocalPose& pose);

/// What the kernels compute between two frames.
Transform mix(const Transform& from, const Transform& to, float fraction);
LocalPose mix(const LocalPose& from, const LocalPose& to, float fraction);

}  // namespace qam::detail
