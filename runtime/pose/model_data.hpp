#pragma once

#include <memory>
#include <vector>

#include <qam/model.hpp>

#include "base/table.hpp"
#include "pose/host_order.hpp"

namespace qam::detail {

/// What a `Model` shares.
struct ModelData {
  std::pmr::vector<Joint> joints;
  std::pmr::vector<PaletteEntry> palette;
  std::vector<Morph> morphs;
  std::vector<Mesh> meshes;
  std::vector<Material> materials;
  std::vector<Texture> textures;

  Rig rig;
  Plans plans;
  WorkspaceLayout workspace;  ///< For a pose with no puppet.
  Table<ClipId, ClipInfo> clipInfos;
  Table<ClipId, Clip> clips;
  Clip empty;  ///< It has no tracks, so a sample of it is its defaults.

  /// False if a buffer is too small or the subset or the skeleton is another model's.
  [[nodiscard]] bool fits(const PoseOutput& output) const;

  static const ModelData& of(const Model& model) { return *model.data_; }
  static Model share(std::shared_ptr<const ModelData> data) { return Model(std::move(data)); }
};

/// What a `JointSubset` shares.
struct SubsetData {
  Model model;
  Plans plans;

  static const SubsetData& of(const JointSubset& subset) { return *subset.data_; }
};

inline bool ModelData::fits(const PoseOutput& output) const {
  const auto tooSmall = [](const auto& buffer, const auto& items) {
    return !buffer.empty() && buffer.size() < items.size();
  };
  if (tooSmall(output.morphs, morphs) || (output.subset && &of(SubsetData::of(*output.subset).model) != this))
    return false;
  if (output.skeleton == nullptr)
    return !tooSmall(output.palette, palette) && !tooSmall(output.joints, joints);
  const HostSkeletonData& host = HostSkeletonData::of(*output.skeleton);
  return &of(host.model) == this && !tooSmall(output.palette, host.paletteAnchors) &&
         !tooSmall(output.joints, host.joints);
}

}  // namespace qam::detail
