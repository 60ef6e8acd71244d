#include "fbx/deformers.hpp"

#include <unordered_map>

#include <glm/gtc/type_ptr.hpp>

namespace qam::detail::fbx {
namespace {

/// A file's objects, which its connections hang from each other.
class Objects {
 public:
  explicit Objects(const Record& file) {
    std::unordered_map<std::int64_t, const Record*> byId;
    for (const Record& object : file.child("Objects").children) byId.emplace(object.integer(0), &object);
    for (const Record& connection : file.child("Connections").children) {
      const auto child = byId.find(connection.integer(1));
      if (connection.text(0) == "OO" && child != byId.end())
        children_[connection.integer(2)].push_back(child->second);
    }
  }

  /// Visits those of a class, in the order of their connections.
  void forEachBelow(const Record& parent, std::string_view kind, const auto& visit) {
    for (const Record* child : children_[parent.integer(0)]) {
      if (++steps_ > kMostSteps) return;
      if (child->name == kind) visit(*child);
    }
  }

 private:
  /// Objects may be shared, so a small file could otherwise hold billions of paths.
  static constexpr std::size_t kMostSteps = 2'000'000;

  std::unordered_map<std::int64_t, std::vector<const Record*>> children_;
  std::size_t steps_ = 0;
};

/// `part` is a cluster of a skin, or a channel of a blend shape.
void addPart(const Record& part, Objects& objects, Deformers& deformers) {
  // Whatever the SDK calls it, the stored matrix goes from the mesh to the bone.
  if (const auto numbers = part.child("Transform").numbers(16)) {
    objects.forEachBelow(part, "Model", [&](const Record& bone) {
      deformers.inverseBinds.emplace(bone.objectName(), glm::mat4x3(glm::make_mat4(numbers->data())));
    });
  }
  objects.forEachBelow(part, "Geometry", [&](const Record& shape) {
    deformers.blendShapes.push_back({std::string(part.objectName()), std::string(shape.objectName())});
  });
}

}  // namespace

DeformersByNode readDeformers(const Record& file) {
  std::unordered_map<std::string_view, std::size_t> uses;
  for (const Record& node : file.child("Objects").children) {
    if (node.name == "Model") ++uses[node.objectName()];
  }
  Objects objects(file);
  DeformersByNode found;
  for (const Record& node : file.child("Objects").children) {
    if (node.name != "Model" || uses[node.objectName()] > 1) continue;
    objects.forEachBelow(node, "Geometry", [&](const Record& geometry) {
      objects.forEachBelow(geometry, "Deformer", [&](const Record& deformer) {
        Deformers& own = found[std::string(node.objectName())];
        objects.forEachBelow(deformer, "Deformer", [&](const Record& part) { addPart(part, objects, own); });
      });
    });
  }
  for (auto& [name, deformers] : found)
    std::erase_if(deformers.inverseBinds, [&](const auto& bind) { return uses[bind.first] > 1; });
  return found;
}

}  // namespace qam::detail::fbx
