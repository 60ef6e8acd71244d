#include <algorithm>
#include <cmath>

#include "assimp/parts.hpp"
#include "io/encoding.hpp"

namespace qam::detail {
namespace {

using Property = spec::Channel::Property;

glm::vec4 keyOf(const aiVector3D& v) {
  return {v.x, v.y, v.z, 0};
}

glm::vec4 keyOf(const aiQuaternion& q) {
  return {q.x, q.y, q.z, q.w};
}

template <class Key>
void addChannel(spec::Clip& clip, Property property, JointId joint, std::span<const Key> keys, double rate) {
  if (keys.empty()) return;
  spec::Channel channel{.property = property, .joint = joint};
  for (const Key& key : keys) {
    channel.times.push_back(static_cast<float>(key.mTime / rate));
    channel.values.push_back(keyOf(key.mValue));
  }
  clip.channels.push_back(std::move(channel));
}

/// Assimp mirrors a key on all three axes, and we mirror a rest pose on x alone. Mixed, the two would pass
/// through a scale of 0.
void mirrorAsAtRest(std::span<spec::Channel> channels) {
  const auto isMirrored = [](const spec::Channel& channel) {
    return channel.property == Property::Scale && std::ranges::all_of(channel.values, [](const glm::vec4& v) {
             return v.x < 0 && v.y < 0 && v.z < 0;
           });
  };
  if (std::ranges::none_of(channels, isMirrored) ||
      std::ranges::count(channels, Property::Rotation, &spec::Channel::property) == 0)
    return;
  for (spec::Channel& channel : channels) {
    for (glm::vec4& v : channel.values) {
      if (channel.property == Property::Scale) v = {v.x, -v.y, -v.z, 0};
      if (channel.property == Property::Rotation) v = {v.w, v.z, -v.y, -v.x};  // Times a half turn about x.
    }
  }
}

/// The channel names a node, or else a mesh.
JointId findMorphedJoint(const aiString& name, const AssimpImport& import) {
  const std::string text = name.C_Str();
  if (const JointId joint = import.findJoint(name); import.morphsOfJoint.contains(joint)) return joint;
  const auto mesh = std::ranges::find(import.model.meshes, toUtf8(text), &Mesh::name);
  return mesh == import.model.meshes.end() ? JointId() : mesh->node;
}

/// Each key lists some of a node's morphs with their weights.
void addMorphChannels(spec::Clip& clip, const aiMeshMorphAnim& source, const AssimpImport& import,
                      double rate) {
  const auto morphs = import.morphsOfJoint.find(findMorphedJoint(source.mName, import));
  if (morphs == import.morphsOfJoint.end()) return;
  std::map<MorphId, spec::Channel> channels;
  for (const aiMeshMorphKey& key : itemsOf(source.mKeys, source.mNumKeys)) {
    for (unsigned i = 0; i < key.mNumValuesAndWeights; ++i) {
      if (key.mValues[i] >= morphs->second.size()) continue;
      const MorphId morph = morphs->second[key.mValues[i]];
      spec::Channel& channel =
          channels.try_emplace(morph, spec::Channel{.property = Property::MorphWeight, .morph = morph})
              .first->second;
      channel.times.push_back(static_cast<float>(key.mTime / rate));
      channel.values.emplace_back(key.mWeights[i], 0, 0, 0);
    }
  }
  for (auto& [morph, channel] : channels) clip.channels.push_back(std::move(channel));
}

/// Some of Assimp's readers give no duration.
double lengthOf(const spec::Clip& clip, double stated) {
  if (stated > 0) return stated;
  double last = 0;
  for (const spec::Channel& channel : clip.channels) last = std::max<double>(last, channel.times.back());
  return last;
}

}  // namespace

std::vector<spec::Clip> importClips(const aiScene& scene, const AssimpImport& import) {
  std::vector<spec::Clip> clips;
  constexpr double kUsualRate = 25;  // What Assimp's own viewer takes when a file gives none.
  for (const aiAnimation* source : itemsOf(scene.mAnimations, scene.mNumAnimations)) {
    const double rate = source->mTicksPerSecond > 0 && std::isfinite(source->mTicksPerSecond)
                            ? source->mTicksPerSecond
                            : kUsualRate;
    spec::Clip clip{toUtf8(source->mName.C_Str())};
    for (const aiNodeAnim* channel : itemsOf(source->mChannels, source->mNumChannels)) {
      const JointId joint = import.findJoint(channel->mNodeName);
      if (!joint) continue;
      const std::size_t first = clip.channels.size();
      addChannel(clip, Property::Translation, joint,
                 itemsOf(channel->mPositionKeys, channel->mNumPositionKeys), rate);
      addChannel(clip, Property::Rotation, joint, itemsOf(channel->mRotationKeys, channel->mNumRotationKeys),
                 rate);
      addChannel(clip, Property::Scale, joint, itemsOf(channel->mScalingKeys, channel->mNumScalingKeys),
                 rate);
      mirrorAsAtRest(std::span(clip.channels).subspan(first));
    }
    for (const aiMeshMorphAnim* channel :
         itemsOf(source->mMorphMeshChannels, source->mNumMorphMeshChannels)) {
      addMorphChannels(clip, *channel, import, rate);
    }
    clip.length = lengthOf(clip, source->mDuration / rate);
    clips.push_back(std::move(clip));
  }
  return clips;
}

}  // namespace qam::detail
