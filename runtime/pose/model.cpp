#include <qam/model.hpp>

#include <algorithm>
#include <cmath>

#include "pose/kernels.hpp"
#include "pose/model_data.hpp"

namespace qam {
namespace {

template <class Found, class Item>
Found findByName(const std::vector<Item>& items, std::string_view name) {
  const auto found = std::ranges::find(items, name, &Item::name);
  return found == items.end() || name.empty() ? Found()
                                              : Found(static_cast<std::size_t>(found - items.begin()));
}

void blendMorphs(std::span<const Morph> morphs, const detail::BlendStack& stack, std::span<float> weights) {
  std::array<float, detail::kMostGroups> shares{};
  for (std::size_t i = 0; i < morphs.size(); ++i) {
    if (i == 0 || morphs[i].node != morphs[i - 1].node) shares = stack.sharesOf(morphs[i].node);
    weights[i] = 0;
    for (const detail::BlendLayer& layer : stack.layers) {
      const float* const from = &layer.clip->morphs[layer.cursor.frame * morphs.size() + i];
      weights[i] +=
          shares[layer.group] * layer.weight * std::lerp(from[0], from[morphs.size()], layer.cursor.fraction);
    }
  }
}

}  // namespace

bool detail::ModelData::evaluate(const BlendStack& stack, const PoseOutput& output) const {
  const auto tooSmall = [](const auto& buffer, const auto& items) {
    return !buffer.empty() && buffer.size() < items.size();
  };
  if (tooSmall(output.palette, palette) || tooSmall(output.joints, joints) ||
      tooSmall(output.morphs, morphs)) {
    return false;
  }
  computeMatrices(rig, stack, output);
  if (!output.morphs.empty()) blendMorphs(morphs, stack, output.morphs);
  return true;
}

Model::Model() : Model(*buildModel({})) {}

Model::Model(std::shared_ptr<const detail::ModelData> data) : data_(std::move(data)) {}

std::span<const Joint> Model::joints() const {
  return data_->joints;
}

std::span<const PaletteEntry> Model::palette() const {
  return data_->palette;
}

std::span<const Morph> Model::morphs() const {
  return data_->morphs;
}

std::span<const ClipInfo> Model::clips() const {
  return data_->clipInfos;
}

std::span<const Mesh> Model::meshes() const {
  return data_->meshes;
}

std::span<const Material> Model::materials() const {
  return data_->materials;
}

std::span<const Texture> Model::textures() const {
  return data_->textures;
}

JointId Model::findJoint(std::string_view name) const {
  return findByName<JointId>(data_->joints, name);
}

ClipId Model::findClip(std::string_view name) const {
  return findByName<ClipId>(data_->clipInfos, name);
}

bool Model::pose(ClipId clip, Ticks time, const PoseOutput& output) const {
  if (clip && !data_->clips.contains(clip)) return false;
  const detail::Clip& sampled = clip ? data_->clips[clip] : data_->rest;
  const float seconds = std::clamp(static_cast<float>(toSeconds(time)), 0.0f, sampled.times.back());
  const detail::BlendLayer layer{&sampled, sampled.locate(seconds), 1, 0};
  return data_->evaluate({{&layer, 1}, {}}, output);
}

Pose::Pose(const Model& model)
    : palette(model.palette().size()), joints(model.joints().size()), morphs(model.morphs().size()) {
  model.pose({}, {}, *this);
}

}  // namespace qam
