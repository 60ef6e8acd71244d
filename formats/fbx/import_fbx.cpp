#include "fbx/import_fbx.hpp"

#include <algorithm>

#include "build/model/transforms.hpp"
#include "fbx/parts.hpp"

namespace qam::detail {
namespace fbx {
namespace {

/// FBX counts rows from the bottom of a texture, and a vertex from the top.
void applyUvTransform(const MappedMaterial& material, Mesh& mesh) {
  const glm::vec2 offset(material.uvOffset.x, 1 - material.uvScale.y - material.uvOffset.y);
  for (Vertex& vertex : mesh.vertices) vertex.uv = vertex.uv * material.uvScale + offset;
}

void importMesh(const Object& source, const Hierarchy::Node& node, Import& import) {
  std::vector<MappedMaterial> materials;
  std::vector<std::string_view> uvSets;
  for (const Object* material : import.scene.below(*node.object, "Material"))
    uvSets.push_back(materials.emplace_back(importMaterial(*material, import)).uvSet);

  Geometry geometry = readGeometry(source, uvSets, import.scene);
  for (Surface& surface : geometry.surfaces) {
    surface.mesh.name = source.name.empty() ? node.object->name : source.name;
    surface.mesh.node = node.joint;
  }
  importSkin(source, node.joint, geometry, import);
  importBlendShapes(source, node.joint, geometry, import);
  for (auto& [slot, mesh, points] : geometry.surfaces) {
    const MappedMaterial& material = slot < materials.size() ? materials[slot] : defaultMaterial(import);
    mesh.material = material.id;
    applyUvTransform(material, mesh);
    attachLooseVertices(mesh, import.palette);
    transformMesh(mesh, geometricTransformOf(*node.object));
    import.model.meshes.push_back(std::move(mesh));
  }
}

std::vector<Take> readTakes(const Scene& scene, const Location& where, Report& report) {
  std::vector<Take> takes;
  for (const Object* stack : scene.all("AnimationStack")) {
    Take take(*stack, scene);
    if (!take.hasKeys()) continue;
    if (take.end() - take.start() <= toSeconds(limits::kLongestClip) && std::abs(take.start()) < 1e9) {
      takes.push_back(std::move(take));
    } else {
      report.warning(where, concat("clip ", quote(take.name()),
                                   " is longer than an hour, which is the limit, so it is left out"));
    }
  }
  return takes;
}

/// Returns the names of those that are baked skeletons.
std::vector<std::string> importClips(std::span<const Take> takes, double metres, Import& import) {
  std::vector<double> reaches;
  for (const Joint& joint : import.model.joints) {
    const glm::mat4& above = import.rest.matrix(joint.parent);
    const double scale = std::max({glm::length(above[0]), glm::length(above[1]), glm::length(above[2])});
    reaches.push_back(metres * std::max(scale, 1e-3));
  }
  std::vector<std::string> baked;
  std::vector<spec::Clip>& clips = import.model.clips;
  for (const Take& take : takes) {
    spec::Clip& clip = clips.emplace_back(take.name(), take.end() - take.start());
    if (import.hierarchy.addChannels(take, reaches, clip)) baked.push_back(clip.name);
    addMorphChannels(take, import, clip);
  }
  // A take that moves no node and no morph goes last, so that a file's first clip is one that plays.
  std::ranges::stable_partition(clips, [](const spec::Clip& clip) { return !clip.channels.empty(); });
  return baked;
}

void warnOfWhatIsLeftOut(const Import& import) {
  const auto warn = [&](const std::vector<const Object*>& objects, std::string_view what,
                        std::string remedy) {
    if (!objects.empty()) import.report.warning(import.model.where, concat("its ", what), std::move(remedy));
  };
  const Scene& scene = import.scene;
  for (const char* kind : {"NurbsSurface", "TrimNurbsSurface", "Nurb", "Patch"})
    warn(scene.all("Geometry", kind), "NURBS surfaces are left out", "convert them to polygons");
  warn(scene.all("Deformer", "VertexCacheDeformer"), "geometry caches are not played",
       "move the mesh with joints or blend shapes");
  std::vector<const Object*> shared = scene.all("Model");
  std::erase_if(shared, [](const Object* node) {
    return std::ranges::count_if(node->parents, [](const Object::Link& up) {
             return up.property.empty() && up.object->kind == "Model";
           }) < 2;
  });
  warn(shared, "nodes that hang from several parents are shown under only one",
       "convert its instances to objects");
  std::vector<const Object*> constraints = scene.all("Constraint");
  std::erase_if(constraints, [&](const Object* constraint) {
    return import.model.clips.empty() || constraint->subkind == "Character" ||
           constraint->properties.choice("Active", 1) == 0;
  });
  warn(constraints, "constraints are not solved, so a joint moves only by its own keys",
       "export it with the animation baked");
}

/// A file states which of its axes point right, up and forwards.
Transform uprightRoot(const Properties& settings) {
  glm::mat3 turn(0);
  int row = 0;
  for (const std::string axis : {"CoordAxis", "UpAxis", "FrontAxis"}) {
    const int column = std::clamp(settings.choice(axis, row), 0, 2);
    turn[column][row++] = settings.choice(axis + "Sign", 1) < 0 ? -1 : 1;
  }
  return glm::determinant(turn) != 0 ? decompose(turn) : Transform();
}

}  // namespace
}  // namespace fbx

void importFbx(std::string_view bytes, ImportedModel& imported, TextureLoader& textures, Report& report) {
  spec::Model& model = imported.model;
  ModelBudget budget;
  const fbx::Scene scene(bytes, budget);
  const std::vector<fbx::Take> takes = fbx::readTakes(scene, model.where, report);
  const fbx::Hierarchy hierarchy(scene, takes, model.joints);
  fbx::Import import{scene, hierarchy, model, textures, report};
  for (const fbx::Hierarchy::Node& node : hierarchy.nodes()) {
    for (const fbx::Object* mesh : scene.below(*node.object, "Geometry", "Mesh"))
      fbx::importMesh(*mesh, node, import);
  }
  const double centimetres = scene.settings().number("UnitScaleFactor", 1);
  const double metres = (centimetres > 0 ? centimetres : 1) / 100;
  if (const std::vector<std::string> baked = fbx::importClips(takes, metres, import); !baked.empty()) {
    Report aside;
    aside.warning(
        model.where,
        concat("clips that are baked go straight between their frames, and not along the file's curves: ",
               quoteAll(baked)),
        "where that shows, bake them at a higher rate");
    imported.asides = aside.take();
  }
  fbx::warnOfWhatIsLeftOut(import);

  model.joints.front().rest = fbx::uprightRoot(scene.settings());
  rescale(model, static_cast<float>(metres));
}

}  // namespace qam::detail
