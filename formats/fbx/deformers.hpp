#pragma once

#include <map>
#include <string>
#include <vector>

#include <glm/mat4x4.hpp>

#include "fbx/records.hpp"

namespace qam::detail::fbx {

struct BlendShape {
  std::string channel;
  std::string shape;
};

/// What deforms the mesh of one node.
struct Deformers {
  std::map<std::string, glm::mat4, std::less<>> inverseBinds;  ///< By the name of the bone.
  std::vector<BlendShape> blendShapes;                         ///< In the order of the file.
};

using DeformersByNode = std::map<std::string, Deformers, std::less<>>;

/// Each version of Assimp has its own idea of these, so they are read from the file. Nodes that share a name
/// are left out.
DeformersByNode readDeformers(const Record& file);

}  // namespace qam::detail::fbx
