#include <algorithm>

#include "gltf/parts.hpp"
#include "io/numbers.hpp"

namespace qam::detail::gltf {
namespace {

/// What a channel animates.
struct Target {
  std::size_t node = 0;
  std::string_view path;
  std::optional<std::size_t> morph{};  // For one of the node's weights alone.
};

std::vector<std::string_view> stepsOf(std::string_view pointer) {
  std::vector<std::string_view> steps;
  while (pointer.starts_with('/')) {
    steps.push_back(pointer.substr(1, pointer.find('/', 1) - 1));
    pointer.remove_prefix(steps.back().size() + 1);
  }
  return steps;
}

/// A pointer is "/nodes/3/rotation", "/nodes/3/weights" or "/nodes/3/weights/0". A mesh's weights are those
/// of its nodes that state none.
std::vector<Target> targetsOfPointer(std::string_view pointer, const Import& import) {
  const std::vector<std::string_view> steps = stepsOf(pointer);
  if (steps.size() < 3 || steps.size() > (steps[2] == "weights" ? 4 : 3)) return {};
  const std::optional<std::size_t> index = parseWhole<std::size_t>(steps[1]);
  const std::optional<std::size_t> morph =
      steps.size() == 4 ? parseWhole<std::size_t>(steps[3]) : std::nullopt;
  if (!index || (steps.size() == 4 && !morph)) return {};
  if (steps[0] == "nodes" && *index < import.nodes.size()) return {{*index, steps[2], morph}};
  std::vector<Target> targets;
  for (std::size_t i = 0; i < import.nodes.size() && steps[0] == "meshes" && steps[2] == "weights"; ++i) {
    import.file.budget.spendNumbers(1);
    const Json node = import.file.root()["nodes"].at(i);
    if (node["mesh"].whole() == index && !node["weights"]) targets.push_back({i, steps[2], morph});
  }
  return targets;
}

/// glTF interleaves the weights of all of a node's morphs in one sampler.
void addMorphChannels(spec::Channel channel, const std::vector<float>& weights, const Target& target,
                      const Import::Node& node, spec::Clip& clip) {
  const std::size_t first = target.morph.value_or(0);
  const std::size_t count = target.morph ? 1 : node.morphCount;
  if (first >= node.morphCount) return;
  if (weights.size() < channel.times.size() * count)
    throw ModelFault(concat("clip ", quote(clip.name), " has too few morph weights"));
  channel.property = spec::Channel::Property::MorphWeight;
  for (std::size_t morph = 0; morph < count; ++morph) {
    channel.morph = MorphId(node.firstMorph + first + morph);
    channel.values.clear();
    for (std::size_t i = morph; i < weights.size(); i += count)
      channel.values.emplace_back(weights[i], 0, 0, 0);
    clip.channels.push_back(channel);
  }
}

/// False if qam has no such property.
bool addChannels(const Target& target, Json sampler, Import& import, spec::Clip& clip) {
  using Property = spec::Channel::Property;
  const Import::Node& node = import.nodes[target.node];
  spec::Channel channel{.joint = node.joint, .times = readFloats(import.file, sampler["input"], 1)};
  if (!node.joint || channel.times.empty()) return true;
  clip.length = std::max<double>(clip.length, channel.times.back());
  if (sampler["interpolation"].text() == "STEP") channel.interpolation = spec::Interpolation::Step;
  if (sampler["interpolation"].text() == "CUBICSPLINE")
    channel.interpolation = spec::Interpolation::CubicSpline;

  if (target.path == "weights") {
    addMorphChannels(std::move(channel), readFloats(import.file, sampler["output"], 1), target, node, clip);
    return true;
  }
  if (target.path == "rotation") {
    channel.property = Property::Rotation;
  } else if (target.path == "scale") {
    channel.property = Property::Scale;
  } else if (target.path != "translation") {
    return false;
  }
  channel.values = readVectors(import.file, sampler["output"]);
  clip.channels.push_back(std::move(channel));
  return true;
}

spec::Clip importClip(Json source, Import& import) {
  spec::Clip clip{std::string(source["name"].text())};
  std::vector<std::string> unplayed;
  for (const Json channel : source["channels"].items()) {
    const Json stated = channel["target"];
    const std::string_view pointer = stated.extension("KHR_animation_pointer")["pointer"].text();
    std::vector<Target> targets = targetsOfPointer(pointer, import);
    if (pointer.empty() && stated["node"].whole())
      targets.push_back({import.file.indexInto("nodes", stated["node"]), stated["path"].text()});
    const Json sampler = source["samplers"].at(channel["sampler"].whole().value_or(SIZE_MAX));
    if (!sampler && !targets.empty())
      throw ModelFault(concat("clip ", quote(clip.name), " refers to a sampler that does not exist"));
    bool played = false;
    for (const Target& target : targets) played |= addChannels(target, sampler, import, clip);
    if (!played && !pointer.empty()) unplayed.emplace_back(pointer);
  }
  if (!unplayed.empty()) {
    import.report.warning(
        import.model.where,
        concat("clip ", quote(clip.name),
               " has KHR_animation_pointer channels that are not played: ", quoteAll(unplayed)),
        "only nodes and morphs are animated");
  }
  return clip;
}

}  // namespace

void importClips(Import& import) {
  for (const Json source : import.file.root()["animations"].items())
    import.model.clips.push_back(importClip(source, import));
}

}  // namespace qam::detail::gltf
