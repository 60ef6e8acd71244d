#include "build/model/curve.hpp"

#include <algorithm>

namespace qam::detail {
namespace {

using Property = spec::Channel::Property;

glm::quat toRotation(glm::vec4 xyzw) {
  return glm::normalize(glm::quat(xyzw.w, xyzw.x, xyzw.y, xyzw.z));
}

glm::vec4 hermite(const spec::Channel& channel, std::size_t key, float t) {
  const float span = channel.times[key + 1] - channel.times[key];
  const glm::vec4* const v = &channel.values[3 * key + 1];  // Value, out-tangent, in-tangent, value.
  const float s = 1 - t;
  return s * s * ((1 + 2 * t) * v[0] + t * span * v[1]) + t * t * ((1 + 2 * s) * v[3] - s * span * v[2]);
}

}  // namespace

glm::vec4 valueAt(const spec::Channel& channel, Knot at) {
  const std::vector<float>& times = channel.times;
  const bool isSpline = channel.interpolation == spec::Interpolation::CubicSpline;
  const auto after =
      at.before ? std::ranges::lower_bound(times, at.time) : std::ranges::upper_bound(times, at.time);
  const std::size_t key = after == times.begin() ? 0 : static_cast<std::size_t>(after - times.begin()) - 1;
  if (after == times.begin() || after == times.end() || channel.interpolation == spec::Interpolation::Step) {
    return channel.values[isSpline ? 3 * key + 1 : key];
  }
  const float t = (at.time - times[key]) / (times[key + 1] - times[key]);
  if (isSpline) return hermite(channel, key, t);
  if (channel.property != Property::Rotation)
    return glm::mix(channel.values[key], channel.values[key + 1], t);
  const glm::quat q = glm::slerp(toRotation(channel.values[key]), toRotation(channel.values[key + 1]), t);
  return {q.x, q.y, q.z, q.w};
}

LocalPose restPose(const spec::Model& model) {
  LocalPose pose;
  for (const Joint& joint : model.joints) pose.joints.push_back(joint.rest);
  for (const Morph& morph : model.morphs) pose.morphs.push_back(morph.rest);
  return pose;
}

void applyClip(const spec::Clip& clip, Knot at, LocalPose& pose) {
  for (const spec::Channel& channel : clip.channels) {
    const glm::vec4 value = valueAt(channel, at);
    switch (channel.property) {
      case Property::Translation: pose.joints[channel.joint.index()].translation = value; break;
      case Property::Rotation: pose.joints[channel.joint.index()].rotation = toRotation(value); break;
      case Property::Scale: pose.joints[channel.joint.index()].scale = value; break;
      case Property::MorphWeight: pose.morphs[channel.morph.index()] = value.x; break;
    }
  }
}

Transform mix(const Transform& from, const Transform& to, float fraction) {
  const float side = glm::dot(from.rotation, to.rotation) < 0 ? -1.0f : 1.0f;
  return {glm::mix(from.translation, to.translation, fraction),
          glm::normalize(from.rotation * (1 - fraction) + to.rotation * (side * fraction)),
          glm::mix(from.scale, to.scale, fraction)};
}

LocalPose mix(const LocalPose& from, const LocalPose& to, float fraction) {
  LocalPose pose = from;
  for (std::size_t i = 0; i < pose.joints.size(); ++i)
    pose.joints[i] = mix(from.joints[i], to.joints[i], fraction);
  for (std::size_t i = 0; i < pose.morphs.size(); ++i)
    pose.morphs[i] = glm::mix(from.morphs[i], to.morphs[i], fraction);
  return pose;
}

}  // namespace qam::detail
