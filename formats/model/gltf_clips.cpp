#include <algorithm>

#include "model/gltf_parts.hpp"

namespace qam::detail {
namespace {

using Property = spec::Channel::Property;

/// glTF interleaves the weights of all of a node's morphs in one sampler.
void addMorphChannels(spec::Channel channel, const std::vector<float>& weights, const GltfImport::Node& node,
                      spec::Clip& clip) {
  channel.property = Property::MorphWeight;
  for (std::size_t morph = 0; morph < node.morphCount; ++morph) {
    channel.morph = MorphId(node.firstMorph + morph);
    channel.values.clear();
    for (std::size_t i = morph; i < weights.size(); i += node.morphCount)
      channel.values.emplace_back(weights[i], 0, 0, 0);
    clip.channels.push_back(channel);
  }
}

void addChannels(const tinygltf::AnimationChannel& source, const tinygltf::AnimationSampler& sampler,
                 GltfImport& import, spec::Clip& clip) {
  const GltfImport::Node& node = itemAt(import.nodes, source.target_node, "node");
  spec::Channel channel{.joint = node.joint, .times = import.accessors.floats(sampler.input, 1)};
  if (!node.joint || channel.times.empty()) return;
  clip.length = std::max<double>(clip.length, channel.times.back());
  if (sampler.interpolation == "STEP") channel.interpolation = spec::Interpolation::Step;
  if (sampler.interpolation == "CUBICSPLINE") channel.interpolation = spec::Interpolation::CubicSpline;

  if (source.target_path == "weights") {
    const std::vector<float> weights = import.accessors.floats(sampler.output, 1);
    if (weights.size() < channel.times.size() * node.morphCount)
      throw GltfFault(concat("clip ", quote(clip.name), " has too few morph weights"));
    addMorphChannels(std::move(channel), weights, node, clip);
    return;
  }
  if (source.target_path == "rotation") {
    channel.property = Property::Rotation;
  } else if (source.target_path == "scale") {
    channel.property = Property::Scale;
  } else if (source.target_path != "translation") {
    return;
  }
  channel.values = import.accessors.vectors(sampler.output);
  clip.channels.push_back(std::move(channel));
}

}  // namespace

void importClips(GltfImport& import) {
  for (const tinygltf::Animation& source : import.file.animations) {
    spec::Clip clip{source.name};
    for (const tinygltf::AnimationChannel& channel : source.channels) {
      if (channel.target_node >= 0)
        addChannels(channel, itemAt(source.samplers, channel.sampler, "sampler"), import, clip);
    }
    import.model.clips.push_back(std::move(clip));
  }
}

}  // namespace qam::detail
