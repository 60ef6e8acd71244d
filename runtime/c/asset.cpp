// What an asset has: its names, and the data for a host's renderer.

#include <algorithm>
#include <cstring>

#include <glm/gtc/type_ptr.hpp>

#include <qam/skinning.hpp>

#include "c/handles.hpp"

namespace qam::c {
namespace {

// Vertices are handed out where they lie.
static_assert(sizeof(qam_vertex) == sizeof(Vertex) &&
              offsetof(qam_vertex, normal) == offsetof(Vertex, normal) &&
              offsetof(qam_vertex, uv) == offsetof(Vertex, uv) &&
              offsetof(qam_vertex, color) == offsetof(Vertex, color) &&
              offsetof(qam_vertex, entries) == offsetof(Vertex, entries) &&
              offsetof(qam_vertex, weights) == offsetof(Vertex, weights));
static_assert(QAM_ALPHA_BLEND == static_cast<int>(AlphaMode::Blend));

/// Converts row `id` of one of a model's tables.
template <class Row, class Out>
qam_status describeRow(const qam_asset* asset, std::span<const Row> (Model::*table)() const, qam_id id,
                       Out* out, const auto& convert) {
  if (asset == nullptr || out == nullptr) return QAM_ERROR_ARGUMENT;
  const std::span<const Row> rows = (asset->asset.model().*table)();
  if (id >= rows.size()) return QAM_ERROR_ARGUMENT;
  *out = convert(rows[id]);
  return QAM_OK;
}

qam_image imageOf(const Texture& texture) {
  return {texture.width, texture.height, texture.pixels.empty() ? nullptr : texture.pixels.data()};
}

const float* floatsOf(std::span<const glm::vec3> vectors) {
  return vectors.empty() ? nullptr : glm::value_ptr(vectors.front());
}

/// `id` is in the table.
std::string_view nameIn(const PuppetAsset& asset, qam_table table, qam_id id) {
  const Model& model = asset.model();
  switch (table) {
    case QAM_MACHINES: return asset.name(MachineId(id));
    case QAM_STATES: return asset.name(StateId(id));
    case QAM_MODES: return asset.name(ModeId(id));
    case QAM_PARAMETERS: return asset.name(ParameterId(id));
    case QAM_JOINTS: return model.joints()[id].name;
    case QAM_MORPHS: return model.morphs()[id].name;
    case QAM_MESHES: return model.meshes()[id].name;
    case QAM_MATERIALS: return model.materials()[id].name;
    case QAM_TEXTURES: return model.textures()[id].name;
    case QAM_SHEETS: return asset.sprite().sheets()[id].name;
    case QAM_LAYERS: return asset.sprite().name(LayerId(id));
    case QAM_DIRECTIONS: return asset.sprite().name(DirectionId(id));
    case QAM_ANIMATIONS: return asset.name(AnimationId(id));
    case QAM_CURVES: return asset.name(CurveId(id));
    case QAM_IK: return asset.name(IkId(id));
    case QAM_PALETTE:
    case QAM_VARIANTS: break;
  }
  return {};
}

}  // namespace
}  // namespace qam::c

size_t qam_asset_count(const qam_asset* asset, qam_table table) {
  if (asset == nullptr) return 0;
  const qam::Model& model = asset->asset.model();
  const qam::Sprite& sprite = asset->asset.sprite();
  switch (table) {
    case QAM_MACHINES: return asset->asset.machineCount();
    case QAM_STATES: return asset->asset.stateCount();
    case QAM_MODES: return asset->asset.modeCount();
    case QAM_PARAMETERS: return asset->asset.parameterCount();
    case QAM_JOINTS: return model.joints().size();
    case QAM_PALETTE: return model.palette().size();
    case QAM_MORPHS: return model.morphs().size();
    case QAM_MESHES: return model.meshes().size();
    case QAM_MATERIALS: return model.materials().size();
    case QAM_TEXTURES: return model.textures().size();
    case QAM_SHEETS: return sprite.sheets().size();
    case QAM_LAYERS: return sprite.layerCount();
    case QAM_DIRECTIONS: return sprite.directionCount();
    case QAM_VARIANTS: return sprite.variantCount();
    case QAM_ANIMATIONS: return asset->asset.animationCount();
    case QAM_CURVES: return asset->asset.curveCount();
    case QAM_IK: return asset->asset.ikCount();
  }
  return 0;
}

const char* qam_asset_name(const qam_asset* asset, qam_table table, qam_id id) {
  return id < qam_asset_count(asset, table) ? qam::c::textOf(qam::c::nameIn(asset->asset, table, id))
                                            : nullptr;
}

qam_id qam_asset_find(const qam_asset* asset, qam_table table, const char* name) {
  if (name == nullptr || *name == 0) return QAM_NONE;
  for (qam_id id = 0; id < qam_asset_count(asset, table); ++id) {
    if (qam::c::nameIn(asset->asset, table, id) == name) return id;
  }
  return QAM_NONE;
}

qam_id qam_asset_find_state(const qam_asset* asset, qam_id machine, const char* name) {
  return asset && name ? asset->asset.findState(name, qam::MachineId(machine)).index() : QAM_NONE;
}

const char* qam_asset_puppet_name(const qam_asset* asset) {
  return asset ? qam::c::textOf(asset->asset.name()) : nullptr;
}

qam_id qam_asset_parent(const qam_asset* asset, qam_table table, qam_id id) {
  if (id >= qam_asset_count(asset, table)) return QAM_NONE;
  const qam::Model& model = asset->asset.model();
  switch (table) {
    case QAM_MACHINES: return asset->asset.parent(qam::MachineId(id)).index();
    case QAM_STATES: return asset->asset.machineOf(qam::StateId(id)).index();
    case QAM_JOINTS: return model.joints()[id].parent.index();
    case QAM_MESHES: return model.meshes()[id].node.index();
    case QAM_MORPHS: return model.morphs()[id].node.index();
    default: return QAM_NONE;
  }
}

qam_status qam_asset_duration(const qam_asset* asset, qam_id animation, double* seconds) {
  if (seconds == nullptr || animation >= qam_asset_count(asset, QAM_ANIMATIONS)) return QAM_ERROR_ARGUMENT;
  *seconds = qam::toSeconds(asset->asset.duration(qam::AnimationId(animation)));
  return QAM_OK;
}

bool qam_asset_hides(const qam_asset* asset, qam_id joint) {
  return asset != nullptr && asset->asset.hides(qam::JointId(joint));
}

qam_status qam_asset_joint(const qam_asset* asset, qam_id id, qam_joint* joint) {
  return qam::c::describeRow(asset, &qam::Model::joints, id, joint, [](const qam::Joint& own) {
    const auto& [t, q, s] = own.rest;
    return qam_joint{own.parent.index(), {t.x, t.y, t.z}, {q.x, q.y, q.z, q.w}, {s.x, s.y, s.z}};
  });
}

qam_status qam_asset_palette_entry(const qam_asset* asset, qam_id id, qam_palette_entry* entry) {
  return qam::c::describeRow(asset, &qam::Model::palette, id, entry, [](const qam::PaletteEntry& own) {
    qam_palette_entry converted{own.joint.index(), {}};
    std::memcpy(converted.inverse_bind, &own.inverseBind, sizeof own.inverseBind);
    return converted;
  });
}

qam_status qam_asset_mesh(const qam_asset* asset, qam_id id, qam_mesh* mesh) {
  return qam::c::describeRow(asset, &qam::Model::meshes, id, mesh, [&](const qam::Mesh& own) {
    return qam_mesh{reinterpret_cast<const qam_vertex*>(own.vertices.data()),
                    own.vertices.size(),
                    own.indices.data(),
                    own.indices.size(),
                    own.morphTargets.size(),
                    own.material.index(),
                    !asset->asset.hides(own.node)};
  });
}

qam_status qam_asset_morph_target(const qam_asset* asset, qam_id mesh, size_t index,
                                  qam_morph_target* target) {
  if (qam_mesh whole{}; qam_asset_mesh(asset, mesh, &whole) != QAM_OK || index >= whole.morph_target_count)
    return QAM_ERROR_ARGUMENT;
  return qam::c::describeRow(asset, &qam::Model::meshes, mesh, target, [&](const qam::Mesh& own) {
    const auto& [morph, positions, normals] = own.morphTargets[index];
    return qam_morph_target{morph.index(), qam::c::floatsOf(positions), qam::c::floatsOf(normals)};
  });
}

qam_status qam_asset_material(const qam_asset* asset, qam_id id, qam_material* material) {
  return qam::c::describeRow(asset, &qam::Model::materials, id, material, [](const qam::Material& own) {
    const glm::vec4 c = own.baseColor;
    return qam_material{{c.x, c.y, c.z, c.w},
                        own.texture.index(),
                        static_cast<qam_alpha_mode>(own.alphaMode),
                        own.alphaCutoff,
                        own.doubleSided};
  });
}

qam_status qam_asset_sampler(const qam_asset* asset, qam_id material, qam_sampler* sampler) {
  return qam::c::describeRow(asset, &qam::Model::materials, material, sampler, [](const qam::Material& own) {
    const auto& [wrapU, wrapV, magnify, minify, mipmaps] = own.sampler;
    return qam_sampler{static_cast<qam_wrap>(wrapU), static_cast<qam_wrap>(wrapV),
                       static_cast<qam_filter>(magnify), static_cast<qam_filter>(minify), mipmaps};
  });
}

qam_status qam_asset_texture(const qam_asset* asset, qam_id id, qam_image* image) {
  return qam::c::describeRow(asset, &qam::Model::textures, id, image, qam::c::imageOf);
}

qam_status qam_asset_sheet(const qam_asset* asset, qam_id id, qam_image* image) {
  if (image == nullptr || id >= qam_asset_count(asset, QAM_SHEETS)) return QAM_ERROR_ARGUMENT;
  *image = qam::c::imageOf(asset->asset.sprite().sheets()[id].image);
  return QAM_OK;
}

qam_status qam_asset_skin_mesh(const qam_asset* asset, qam_id mesh, const qam_pose* pose, float* positions,
                               float* normals, size_t capacity) {
  const std::optional<qam::PoseOutput> buffers = qam::c::buffersOf(pose);
  if (!buffers || positions == nullptr || mesh >= qam_asset_count(asset, QAM_MESHES))
    return QAM_ERROR_ARGUMENT;
  const auto vectors = [&](float* floats) {
    return std::span(reinterpret_cast<glm::vec3*>(floats), floats ? capacity : 0);
  };
  return skinMesh(asset->asset.model(), qam::MeshId(mesh), {buffers->palette, buffers->morphs},
                  vectors(positions), vectors(normals))
             ? QAM_OK
             : QAM_ERROR_BUFFER;
}
