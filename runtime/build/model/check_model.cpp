#include "build/model/check_model.hpp"

#include <algorithm>
#include <cmath>

#include "base/limits.hpp"

namespace qam::detail {
namespace {

// Beyond this, products of a few numbers leave the range of a float.
constexpr float kLargest = 1e12f;

bool sane(float value) {
  return std::abs(value) <= kLargest;
}

template <glm::length_t Length>
bool sane(const glm::vec<Length, float>& v) {
  return glm::all(glm::lessThanEqual(glm::abs(v), glm::vec<Length, float>(kLargest)));
}

template <class Item, class Allocator>
bool sane(const std::vector<Item, Allocator>& items) {
  return std::ranges::all_of(items, [](const Item& item) { return sane(item); });
}

bool within(auto id, const auto& items) {
  return id.index() < items.size();
}

class ModelChecker {
 public:
  ModelChecker(const spec::Model& model, Report& report) : model_(model), report_(report) {}

  void checkSizes() {
    limit(model_.joints.size(), limits::kJoints, "joints");
    limit(model_.palette.size(), limits::kPaletteEntries, "skin matrices");
    limit(model_.morphs.size(), limits::kMorphs, "morphs");
  }

  void checkContents() {
    checkEach("joint", model_.joints);
    checkEach("palette entry", model_.palette);
    checkEach("morph", model_.morphs);
    checkEach("clip", model_.clips);
    checkEach("mesh", model_.meshes);
    checkEach("material", model_.materials);
    checkEach("texture", model_.textures);
  }

 private:
  /// What is wrong with an item, or empty.
  using Fault = std::string_view;
  static constexpr Fault kNotFinite = "has a number that is not finite or is absurdly large";

  void limit(std::size_t count, std::size_t most, std::string_view what) {
    if (count > most)
      report_.error(model_.where, concat("the model has ", count, " ", what, "; the limit is ", most));
  }

  template <class Item>
  void checkEach(std::string_view kind, const std::vector<Item>& items) {
    for (std::size_t i = 0; i < items.size(); ++i) {
      const Fault fault = faultOf(items[i]);
      if (fault.empty()) continue;
      std::string name = std::to_string(i);
      if constexpr (requires { items[i].name; }) {
        if (!items[i].name.empty()) name = quote(items[i].name);
      }
      report_.error(model_.where, concat(kind, " ", name, " ", fault));
    }
  }

  [[nodiscard]] Fault faultOf(const Joint& joint) const {
    const auto& [translation, q, scale] = joint.rest;
    const auto index = static_cast<std::size_t>(&joint - model_.joints.data());
    if (joint.parent && joint.parent.index() >= index) return "does not come after its parent";
    return sane(translation) && sane(glm::vec4(q.x, q.y, q.z, q.w)) && sane(scale) ? Fault() : kNotFinite;
  }

  [[nodiscard]] Fault faultOf(const PaletteEntry& entry) const {
    if (!within(entry.joint, model_.joints)) return "names a joint that does not exist";
    const glm::mat4& m = entry.inverseBind;
    return sane(m[0]) && sane(m[1]) && sane(m[2]) && sane(m[3]) ? Fault() : kNotFinite;
  }

  [[nodiscard]] Fault faultOf(const Morph& morph) const {
    if (!within(morph.node, model_.joints)) return "belongs to a joint that does not exist";
    return sane(morph.rest) ? Fault() : kNotFinite;
  }

  [[nodiscard]] Fault faultOf(const spec::Clip& clip) const {
    if (!(clip.length >= 0)) return "has a length that is negative or not a number";
    static_assert(limits::kLongestClip == std::chrono::hours{1});
    if (clip.length > toSeconds(limits::kLongestClip)) return "is longer than an hour, which is the limit";
    return firstFault(clip.channels);
  }

  [[nodiscard]] Fault faultOf(const spec::Channel& channel) const {
    const bool isMorph = channel.property == spec::Channel::Property::MorphWeight;
    if (isMorph ? !within(channel.morph, model_.morphs) : !within(channel.joint, model_.joints)) {
      return "animates a joint or morph that does not exist";
    }
    const std::size_t valuesPerKey = channel.interpolation == spec::Interpolation::CubicSpline ? 3 : 1;
    if (channel.times.empty() || channel.values.size() != channel.times.size() * valuesPerKey) {
      return "has a channel with no keys, or whose times and values differ in number";
    }
    if (!sane(channel.times) || !sane(channel.values)) return kNotFinite;
    return std::ranges::is_sorted(channel.times) ? Fault() : "has keys that are out of order";
  }

  [[nodiscard]] Fault faultOf(const Mesh& mesh) const {
    if (!within(mesh.node, model_.joints)) return "belongs to a joint that does not exist";
    if (mesh.material && !within(mesh.material, model_.materials))
      return "uses a material that does not exist";
    if (mesh.indices.size() % 3 != 0) return "has indices that do not make whole triangles";
    if (!mesh.indices.empty() && std::ranges::max(mesh.indices) >= mesh.vertices.size()) {
      return "has a triangle with a vertex that does not exist";
    }
    for (const MorphTarget& target : mesh.morphTargets) {
      const bool fits = target.positions.size() == mesh.vertices.size() &&
                        (target.normals.empty() || target.normals.size() == mesh.vertices.size());
      if (!fits || !within(target.morph, model_.morphs)) return "has a morph target that does not fit it";
      if (!sane(target.positions) || !sane(target.normals)) return kNotFinite;
    }
    return firstFault(mesh.vertices);
  }

  [[nodiscard]] Fault faultOf(const Vertex& vertex) const {
    if (!sane(vertex.position) || !sane(vertex.normal) || !sane(vertex.uv) || !sane(vertex.color))
      return kNotFinite;
    bool weighted = false;
    for (std::size_t i = 0; i < kMaxInfluences; ++i) {
      if (!sane(vertex.weights[i]) || vertex.weights[i] < 0)
        return "has a weight that is negative or not finite";
      if (vertex.weights[i] == 0) continue;
      if (vertex.entries[i] >= model_.palette.size())
        return "is skinned to a palette entry that does not exist";
      weighted = true;
    }
    return weighted ? Fault() : "has a vertex with no weight";
  }

  [[nodiscard]] Fault faultOf(const Material& material) const {
    if (material.texture && !within(material.texture, model_.textures))
      return "uses a texture that does not exist";
    return sane(material.baseColor) && sane(material.alphaCutoff) ? Fault() : kNotFinite;
  }

  static Fault faultOf(const Texture& texture) {
    const std::size_t count = std::size_t{texture.width} * texture.height;
    const bool fits = count > 0 && texture.pixels.size() % 4 == 0 && texture.pixels.size() / 4 == count;
    return fits ? Fault() : "does not have four bytes for each of its pixels";
  }

  [[nodiscard]] Fault firstFault(const auto& items) const {
    for (const auto& item : items) {
      if (const Fault fault = faultOf(item); !fault.empty()) return fault;
    }
    return {};
  }

  const spec::Model& model_;
  Report& report_;
};

}  // namespace

void checkModel(const spec::Model& model, Report& report) {
  ModelChecker(model, report).checkSizes();
  checkContents(model, report);
}

void checkContents(const spec::Model& model, Report& report) {
  ModelChecker(model, report).checkContents();
}

}  // namespace qam::detail
