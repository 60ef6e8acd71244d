#include "glb_file.hpp"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <functional>
#include <stdexcept>
#include <utility>

#include <stb_image_write.h>
#include <tiny_gltf.h>
#include <glm/gtc/matrix_transform.hpp>

#include "tempo.hpp"

namespace characters {
namespace {

template <class Items>
int append(Items& items, typename Items::value_type item) {
  items.push_back(std::move(item));
  return static_cast<int>(items.size()) - 1;
}

std::vector<double> toList(glm::vec3 v) {
  return {v.x, v.y, v.z};
}

std::vector<unsigned char> palettePng(std::span<const Paint> paints) {
  std::vector<unsigned char> png;
  const auto collect = [](void* context, void* data, int size) {
    auto& bytes = *static_cast<std::vector<unsigned char>*>(context);
    std::copy_n(static_cast<unsigned char*>(data), size, std::back_inserter(bytes));
  };
  const std::vector<std::uint8_t> pixels = palettePixels(paints);
  if (stbi_write_png_to_func(collect, &png, kPaletteWidth, kPaletteHeight, 3, pixels.data(), 0) == 0)
    throw std::runtime_error("cannot encode the palette");
  return png;
}

/// One pose for each key. A cycle's last is a copy of its first, so that rounding cannot part them.
std::vector<Pose> bake(const Character& character, const Clip& clip) {
  const auto last = static_cast<std::size_t>(std::lround(clip.length * kKeysPerSecond));
  std::vector<Pose> poses(last + 1, Pose(character.skeleton));
  for (std::size_t key = 0; key <= last; ++key)
    character.rig(poses[key], clip.at(static_cast<float>(clip.cycle ? key % last : key) / kKeysPerSecond));
  return poses;
}

template <class Items, class Function>
auto column(const Items& items, Function function) {
  std::vector<std::decay_t<std::invoke_result_t<Function, typename Items::value_type>>> values;
  values.reserve(items.size());
  for (const auto& item : items) values.push_back(std::invoke(function, item));
  return values;
}

/// A glTF document in which each joint is the node of the same index.
class Document {
 public:
  explicit Document(const Character& character) : character_(&character) {
    model_.asset.generator = "qam sample characters";
    model_.buffers.emplace_back();
    model_.defaultScene = append(model_.scenes, {});
    addSkeleton();
    addBody();
    for (const Prop& prop : character.props) addProp(prop);
    addMaterial();
  }

  void addClip(const Clip& clip) {
    const std::vector<Pose> poses = bake(*character_, clip);
    const int times = addKeyTimes(poses.size());
    model_.animations.emplace_back().name = clip.name;
    const auto hips = column(poses, [](const Pose& pose) { return pose.local("hips").position; });
    addChannel("hips", "translation", times, addAccessor(hips, TINYGLTF_TYPE_VEC3));
    for (const Joint& joint : skeleton().joints()) {
      // Each key takes the sign that is nearer to the one before.
      glm::quat last(1, 0, 0, 0);
      const auto rotations = column(poses, [&](const Pose& pose) {
        const glm::quat q = pose.local(joint.name).rotation;
        last = glm::dot(last, q) < 0 ? -q : q;
        return glm::vec4(last.x, last.y, last.z, last.w);
      });
      addChannel(joint.name, "rotation", times, addAccessor(rotations, TINYGLTF_TYPE_VEC4));
    }
  }

  void save(const std::filesystem::path& file) const {
    std::ofstream stream(file, std::ios::binary);
    const bool written = tinygltf::TinyGLTF().WriteGltfSceneToStream(&model_, stream, false, true);
    if (!written || !stream.flush()) throw std::runtime_error("cannot write " + file.string());
  }

 private:
  const Skeleton& skeleton() const { return character_->skeleton; }
  int nodeOf(std::string_view joint) const { return static_cast<int>(skeleton().indexOf(joint)); }

  int addView(std::span<const std::byte> bytes, int target = 0) {
    std::vector<unsigned char>& data = model_.buffers.front().data;
    tinygltf::BufferView view;
    view.buffer = 0;
    view.byteOffset = data.size();
    view.byteLength = bytes.size();
    view.target = target;
    std::ranges::transform(bytes, std::back_inserter(data),
                           [](std::byte byte) { return std::to_integer<unsigned char>(byte); });
    data.resize((data.size() + 3) / 4 * 4);  // glTF aligns what follows to four bytes.
    return append(model_.bufferViews, view);
  }

  template <class T>
  int addAccessor(const std::vector<T>& values, int type, int target = 0,
                  int component = TINYGLTF_COMPONENT_TYPE_FLOAT) {
    tinygltf::Accessor accessor;
    accessor.bufferView = addView(std::as_bytes(std::span(values)), target);
    accessor.type = type;
    accessor.componentType = component;
    accessor.count = values.size();
    return append(model_.accessors, accessor);
  }

  int addKeyTimes(std::size_t count) {
    std::vector<float> times(count);
    for (std::size_t key = 0; key < count; ++key) times[key] = static_cast<float>(key) / kKeysPerSecond;
    const int accessor = addAccessor(times, TINYGLTF_TYPE_SCALAR);
    model_.accessors.back().minValues = {times.front()};
    model_.accessors.back().maxValues = {times.back()};
    return accessor;
  }

  void addChannel(std::string_view joint, const char* property, int times, int values) {
    tinygltf::AnimationSampler sampler;
    sampler.input = times;
    sampler.output = values;
    tinygltf::AnimationChannel channel;
    channel.sampler = append(model_.animations.back().samplers, sampler);
    channel.target_node = nodeOf(joint);
    channel.target_path = property;
    model_.animations.back().channels.push_back(channel);
  }

  tinygltf::Node& addNode(const std::string& name, std::string_view parent) {
    const int node = append(model_.nodes, {});
    std::vector<int>& siblings =
        parent.empty() ? model_.scenes.front().nodes : model_.nodes[skeleton().indexOf(parent)].children;
    siblings.push_back(node);
    model_.nodes.back().name = name;
    return model_.nodes.back();
  }

  void addSkeleton() {
    tinygltf::Skin skin;
    std::vector<glm::mat4> inverseBinds;
    for (const Joint& joint : skeleton().joints()) {
      addNode(joint.name, joint.parent).translation = toList(skeleton().offset(joint.name));
      skin.joints.push_back(nodeOf(joint.name));
      inverseBinds.push_back(glm::translate(glm::mat4(1), -joint.position));
    }
    skin.inverseBindMatrices = addAccessor(inverseBinds, TINYGLTF_TYPE_MAT4);
    model_.skins.push_back(skin);
  }

  std::size_t swatchOf(const Paint& paint) {
    const auto swatch = static_cast<std::size_t>(std::ranges::find(paints_, paint) - paints_.begin());
    if (swatch == kPaletteSwatches) throw std::length_error("the palette has no room for another paint");
    if (swatch == paints_.size()) paints_.push_back(paint);
    return swatch;
  }

  int addPositions(const std::vector<glm::vec3>& positions) {
    glm::vec3 low = positions.front();
    glm::vec3 high = low;
    for (const glm::vec3 position : positions) {
      low = glm::min(low, position);
      high = glm::max(high, position);
    }
    const int accessor = addAccessor(positions, TINYGLTF_TYPE_VEC3, kVertexData);
    model_.accessors.back().minValues = toList(low);
    model_.accessors.back().maxValues = toList(high);
    return accessor;
  }

  void addWeights(tinygltf::Primitive& primitive, const std::vector<Vertex>& vertices) {
    std::vector<std::array<std::uint8_t, 4>> joints(vertices.size());
    std::vector<std::array<float, 4>> weights(vertices.size());
    for (std::size_t i = 0; i < vertices.size(); ++i) {
      std::size_t slot = 0;
      for (const auto& [joint, weight] : vertices[i].weights) {
        joints[i].at(slot) = static_cast<std::uint8_t>(nodeOf(joint));
        weights[i].at(slot++) = weight;
      }
    }
    primitive.attributes["JOINTS_0"] =
        addAccessor(joints, TINYGLTF_TYPE_VEC4, kVertexData, TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE);
    primitive.attributes["WEIGHTS_0"] = addAccessor(weights, TINYGLTF_TYPE_VEC4, kVertexData);
  }

  tinygltf::Primitive addSurface(const Mesh& mesh) {
    const auto uvOf = [&](const Vertex& vertex) { return paletteUv(swatchOf(vertex.paint), vertex.normal); };
    tinygltf::Primitive primitive;
    primitive.mode = TINYGLTF_MODE_TRIANGLES;
    primitive.material = 0;
    primitive.indices = addAccessor(mesh.indices, TINYGLTF_TYPE_SCALAR, TINYGLTF_TARGET_ELEMENT_ARRAY_BUFFER,
                                    TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT);
    primitive.attributes = {
        {"POSITION", addPositions(column(mesh.vertices, &Vertex::position))},
        {"NORMAL", addAccessor(column(mesh.vertices, &Vertex::normal), TINYGLTF_TYPE_VEC3, kVertexData)},
        {"TEXCOORD_0", addAccessor(column(mesh.vertices, uvOf), TINYGLTF_TYPE_VEC2, kVertexData)}};
    return primitive;
  }

  tinygltf::Node& addMeshNode(const std::string& name, std::string_view parent,
                              const tinygltf::Primitive& surface) {
    tinygltf::Mesh mesh;
    mesh.name = name;
    mesh.primitives = {surface};
    tinygltf::Node& node = addNode(name, parent);
    node.mesh = append(model_.meshes, mesh);
    return node;
  }

  void addBody() {
    tinygltf::Primitive surface = addSurface(character_->body);
    addWeights(surface, character_->body.vertices);
    addMeshNode(character_->name, "", surface).skin = 0;
  }

  void addProp(const Prop& prop) { addMeshNode(prop.name, prop.joint, addSurface(prop.mesh)); }

  /// Comes after the meshes, which gather the paints.
  void addMaterial() {
    const std::vector<unsigned char> png = palettePng(paints_);
    tinygltf::Image image;
    image.name = "palette";
    image.mimeType = "image/png";
    image.bufferView = addView(std::as_bytes(std::span(png)));
    tinygltf::Texture texture;
    texture.source = append(model_.images, image);
    tinygltf::Material material;
    material.name = character_->name;
    material.pbrMetallicRoughness.baseColorTexture.index = append(model_.textures, texture);
    material.pbrMetallicRoughness.metallicFactor = 0;
    model_.materials.push_back(material);
  }

  static constexpr int kVertexData = TINYGLTF_TARGET_ARRAY_BUFFER;

  const Character* character_;
  tinygltf::Model model_;
  std::vector<Paint> paints_;
};

}  // namespace

void writeGlb(const std::filesystem::path& file, const Character& character, std::span<const Clip> clips) {
  Document document(character);
  for (const Clip& clip : clips) document.addClip(clip);
  document.save(file);
}

}  // namespace characters
