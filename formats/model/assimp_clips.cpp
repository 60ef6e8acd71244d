#include <algorithm>
#include <cmath>

#include "io/encoding.hpp"
#include "model/assimp_parts.hpp"

namespace qam::detail {
namespace {

using Property = spec::Channel::Property;

glm::vec4 toKey(const aiVector3D& v) {
  return {v.x, v.y, v.z, 0};
}

glm::vec4 toKey(const aiQuaternion& q) {
  return {q.x, q.y, q.z, q.w};
}

template <class Key>
void addChannel(spec::Clip& clip, Property property, JointId joint, std::span<const Key> keys, double rate) {
  if (keys.empty()) return;
  spec::Channel channel{.property = property, .joint = joint};
  for (const Key& key : keys) {
    channel.times.push_back(static_cast<float>(key.mTime / rate));
    channel.values.push_back(toKey(key.mValue));
  }
  clip.channels.push_back(std::move(channel));
}

}  // namespace

void importClips(AssimpImport& import) {
  constexpr double kUsualRate = 25;  // What Assimp's own viewer takes when a file gives none.
  for (const aiAnimation* source : itemsOf(import.scene.mAnimations, import.scene.mNumAnimations)) {
    const double rate = source->mTicksPerSecond > 0 && std::isfinite(source->mTicksPerSecond)
                            ? source->mTicksPerSecond
                            : kUsualRate;
    spec::Clip clip{toUtf8(source->mName.C_Str()), std::max(source->mDuration / rate, 0.0)};
    for (const aiNodeAnim* channel : itemsOf(source->mChannels, source->mNumChannels)) {
      const JointId joint = import.findJoint(channel->mNodeName);
      if (!joint) continue;
      addChannel(clip, Property::Translation, joint,
                 itemsOf(channel->mPositionKeys, channel->mNumPositionKeys), rate);
      addChannel(clip, Property::Rotation, joint, itemsOf(channel->mRotationKeys, channel->mNumRotationKeys),
                 rate);
      addChannel(clip, Property::Scale, joint, itemsOf(channel->mScalingKeys, channel->mNumScalingKeys),
                 rate);
    }
    import.model.clips.push_back(std::move(clip));
  }
}

}  // namespace qam::detail
