#include "fbx/baked_frames.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "build/model/skeleton_pose.hpp"

namespace qam::detail::fbx {
namespace {

/// Across the joints that turn. Cameras and lights may be far away, and seldom do.
float sizeOfWhatTurns(const spec::Clip& clip, const spec::Model& model) {
  const SkeletonPose rest(model.joints);
  glm::vec3 least(INFINITY);
  glm::vec3 most(-INFINITY);
  for (const spec::Channel& channel : clip.channels) {
    if (channel.property != spec::Channel::Property::Rotation || channel.times.size() < 2) continue;
    const JointId parent = model.joints[channel.joint.index()].parent;
    if (!parent || !model.joints[parent.index()].parent) continue;
    least = glm::min(least, rest.position(channel.joint));
    most = glm::max(most, rest.position(channel.joint));
  }
  return least.x <= most.x ? glm::distance(least, most) : 0;
}

/// The times that each straight run goes through, by the time of the frame that it starts from. The last is
/// the next frame's.
using Runs = std::map<float, std::vector<float>>;

class RunFinder {
 public:
  RunFinder(const spec::Clip& clip, const spec::Model& model, PoseError& error, float allowed)
      : clip_(clip), rest_(restPose(model)), error_(error), allowed_(allowed) {}

  Runs find(std::span<const Corner> corners) {
    Runs runs;
    LocalPose to = poseAt(0);
    for (std::size_t i = 1; i < corners.size(); ++i) {
      const auto start = static_cast<float>(corners[i - 1].time - corners.front().time);
      const auto end = static_cast<float>(corners[i].time - corners.front().time);
      const LocalPose from = std::exchange(to, poseAt(end));
      std::vector<float> times;
      if (end > start && end - start < kLongestFrame && cover(start, from, end, to, 0, times))
        runs.emplace(start, std::move(times));
    }
    return runs;
  }

 private:
  [[nodiscard]] LocalPose poseAt(float time) const {
    LocalPose pose = rest_;
    applyClip(clip_, {time}, pose);
    return pose;
  }

  /// False if a few halvings are not enough, as at a jump.
  bool cover(float start, const LocalPose& from, float end, const LocalPose& to, int halvings,
             std::vector<float>& times) {
    const auto isNear = [&](float fraction) {
      return error_.between(poseAt(std::lerp(start, end, fraction)), mix(from, to, fraction)) < allowed_;
    };
    if (isNear(0.33f) && isNear(0.67f)) {
      times.push_back(end);
      return true;
    }
    if (halvings == 3) return false;
    const float middle = std::midpoint(start, end);
    const LocalPose between = poseAt(middle);
    return cover(start, from, middle, between, halvings + 1, times) &&
           cover(middle, between, end, to, halvings + 1, times);
  }

  const spec::Clip& clip_;
  LocalPose rest_;
  PoseError& error_;
  float allowed_;
};

/// Where the channel has keys at both ends of a run, the run replaces its curve. A spline has three values
/// for each key: its slope as it arrives, its value, and its slope as it leaves.
spec::Channel straightened(const spec::Channel& channel, const Runs& runs) {
  spec::Channel result{channel.property,   channel.joint,
                       channel.morph,      channel.interpolation,
                       {channel.times[0]}, {channel.values.begin(), channel.values.begin() + 3}};
  for (std::size_t key = 0; key + 1 < channel.times.size();) {
    const auto run = runs.find(channel.times[key]);
    const bool jumps = channel.times[key + 1] == channel.times[key];
    if (jumps || run == runs.end() || !std::ranges::binary_search(channel.times, run->second.back())) {
      result.times.push_back(channel.times[++key]);
      result.values.insert(result.values.end(), &channel.values[3 * key], &channel.values[3 * key] + 3);
      continue;
    }
    for (const float time : run->second) {
      const glm::vec4 value = valueAt(channel, {time, true});
      const glm::vec4 slope = (value - result.values.end()[-2]) / (time - result.times.back());
      result.values.back() = slope;
      result.times.push_back(time);
      result.values.insert(result.values.end(), {slope, value, slope});
    }
    while (channel.times[key] < result.times.back()) ++key;
    result.values.back() = channel.values[3 * key + 2];
  }
  return result;
}

}  // namespace

void straightenBakedFrames(spec::Clip& clip, std::span<const Corner> corners, const spec::Model& model,
                           PoseError& error) {
  const float allowed = 0.0015f * sizeOfWhatTurns(clip, model);
  if (!(allowed > 0)) return;
  const Runs runs = RunFinder(clip, model, error, allowed).find(corners);
  for (spec::Channel& channel : clip.channels) {
    if (channel.times.size() > 1) channel = straightened(channel, runs);
  }
}

}  // namespace qam::detail::fbx
