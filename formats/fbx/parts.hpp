#pragma once

#include <map>

#include <glm/mat3x3.hpp>

#include "build/model/skeleton_pose.hpp"
#include "fbx/geometry.hpp"
#include "fbx/hierarchy.hpp"
#include "model/skin.hpp"
#include "model/textures.hpp"

namespace qam::detail::fbx {

/// A morph, and how its weight follows that of a blend channel.
struct ChannelMorph {
  const Object* channel;
  MorphId morph;
  /// Empty for the channel's own morph. For an in-between, the channel's weights at all its shapes and at the
  /// neutral one, ascending, of which this one is at `peak`.
  std::vector<double> stops{};
  std::size_t peak = 0;

  [[nodiscard]] double weightAt(double channelWeight) const;
};

/// A material, and how its texture coordinates come from those of a mesh.
struct MappedMaterial {
  MaterialId id{};
  std::string_view uvSet{};
  glm::vec2 uvScale{1};
  glm::vec2 uvOffset{0};
};

/// An FBX scene whose nodes have become the model's joints.
struct Import {
  const Scene& scene;
  const Hierarchy& hierarchy;
  spec::Model& model;
  TextureLoader& textures;
  Report& report;
  SkeletonPose rest{model.joints};
  PaletteBuilder palette{model.palette};
  std::map<const Object*, MappedMaterial> materials{};
  std::vector<ChannelMorph> morphs{};
};

/// These add it to the model the first time.
const MappedMaterial& defaultMaterial(Import& import);
const MappedMaterial& importMaterial(const Object& material, Import& import);

/// Gives weights to the vertices of a node's surfaces.
void importSkin(const Object& source, JointId node, Geometry& geometry, Import& import);

/// Gives a node its morphs, and its surfaces their targets.
void importBlendShapes(const Object& source, JointId node, Geometry& geometry, Import& import);
void addMorphChannels(const Take& take, const Import& import, spec::Clip& clip);

}  // namespace qam::detail::fbx
