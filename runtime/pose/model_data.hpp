#pragma once

#include <memory>
#include <vector>

#include <qam/model.hpp>

#include "base/table.hpp"
#include "pose/blend_stack.hpp"

namespace qam::detail {

/// What a `Model` shares.
struct ModelData {
  std::vector<Joint> joints;
  std::vector<PaletteEntry> palette;
  std::vector<Morph> morphs;
  std::vector<Mesh> meshes;
  std::vector<Material> materials;
  std::vector<Texture> textures;

  Rig rig;
  Table<ClipId, ClipInfo> clipInfos;
  Table<ClipId, Clip> clips;
  Clip rest;

  /// False, with nothing written, if a buffer is too small.
  [[nodiscard]] bool evaluate(const BlendStack& stack, const PoseOutput& output) const;

  static const ModelData& of(const Model& model) { return *model.data_; }
  static Model share(ModelData data) { return Model(std::make_shared<const ModelData>(std::move(data))); }
};

}  // namespace qam::detail
