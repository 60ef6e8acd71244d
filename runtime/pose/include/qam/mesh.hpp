#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory_resource>
#include <string>
#include <vector>

#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <qam/id.hpp>
#include <qam/texture.hpp>

namespace qam {

static_assert(
    sizeof(glm::vec3) == 12 && alignof(glm::mat4) == 4,
    "qam shares glm's packed types with its host, so GLM_FORCE_DEFAULT_ALIGNED_GENTYPES must be off");
#ifdef GLM_FORCE_QUAT_DATA_WXYZ
#error "qam shares glm's quaternions with its host as x, y, z, w, so GLM_FORCE_QUAT_DATA_WXYZ must be off"
#endif

inline constexpr std::size_t kMaxInfluences = 8;

/// In a built model the weights sum to 1 and are sorted, heaviest first.
struct Vertex {
  glm::vec3 position{0};
  glm::vec3 normal{0, 1, 0};
  glm::vec2 uv{0};     ///< (0, 0) is the first pixel of a texture's first row.
  glm::vec4 color{1};  ///< Linear, with straight alpha.
  std::array<std::uint16_t, kMaxInfluences> entries{};  ///< Indices into the skin palette.
  std::array<float, kMaxInfluences> weights{1};
};

/// Offsets for each vertex of a mesh. They are scaled by the morph's weight and added before skinning.
struct MorphTarget {
  MorphId morph{};
  std::pmr::vector<glm::vec3> positions{};
  std::pmr::vector<glm::vec3> normals{};  ///< May be empty.
};

/// Triangles of one material. A rigid mesh is skinned to a single palette entry, so one shader draws all.
struct Mesh {
  std::string name{};
  JointId node{};
  MaterialId material{};  ///< Always valid in a built model.
  std::pmr::vector<Vertex> vertices{};
  std::pmr::vector<std::uint32_t> indices{};  ///< Counter-clockwise before skinning, which may mirror them.
  std::vector<MorphTarget> morphTargets{};
};

enum class AlphaMode { Opaque, Mask, Blend };

enum class Wrap { Repeat, Clamp, Mirror };
enum class Filter { Linear, Nearest };

/// How a material reads its texture.
struct Sampler {
  Wrap wrapU = Wrap::Repeat;
  Wrap wrapV = Wrap::Repeat;
  Filter magnify = Filter::Linear;
  Filter minify = Filter::Linear;
  bool mipmaps = true;
};

/// A surface's colour is the product of base colour, texture and vertex colour.
struct Material {
  std::string name{};
  glm::vec4 baseColor{1};  ///< Linear, with straight alpha.
  TextureId texture{};     ///< May be none.
  AlphaMode alphaMode = AlphaMode::Opaque;
  float alphaCutoff = 0.5f;  ///< For `Mask`.
  bool doubleSided = false;
  Sampler sampler{};
};

}  // namespace qam
