#include "model/gltf_accessors.hpp"

#include <algorithm>
#include <cstring>
#include <limits>

#include "io/limits.hpp"

namespace qam::detail {
namespace {

template <class Component>
float read(const unsigned char* bytes, bool normalised) {
  Component value{};
  std::memcpy(&value, bytes, sizeof value);
  if (!normalised || std::is_floating_point_v<Component>) return static_cast<float>(value);
  return std::max(static_cast<float>(value) / static_cast<float>(std::numeric_limits<Component>::max()),
                  -1.0f);
}

struct ComponentReader {
  std::size_t size;
  float (*read)(const unsigned char*, bool);
};

// Indices come as floats too. Those are exact up to 2^24, which is above the limit on vertices.
static_assert(limits::kVertices < (1U << 24U));

ComponentReader readerFor(int type) {
  switch (type) {
    case TINYGLTF_COMPONENT_TYPE_BYTE: return {1, read<std::int8_t>};
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE: return {1, read<std::uint8_t>};
    case TINYGLTF_COMPONENT_TYPE_SHORT: return {2, read<std::int16_t>};
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT: return {2, read<std::uint16_t>};
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT: return {4, read<std::uint32_t>};
    case TINYGLTF_COMPONENT_TYPE_FLOAT: return {4, read<float>};
    default: throw GltfFault(concat("it has the unknown component type ", type));
  }
}

std::size_t widthOf(const tinygltf::Accessor& accessor) {
  return static_cast<std::size_t>(
      tinygltf::GetNumComponentsInType(static_cast<std::uint32_t>(accessor.type)));
}

}  // namespace

std::span<const unsigned char> GltfAccessors::view(int index) const {
  const tinygltf::BufferView& view = itemAt(file_.bufferViews, index, "buffer view");
  const std::span bytes(itemAt(file_.buffers, view.buffer, "buffer").data);
  if (view.byteOffset > bytes.size() || view.byteLength > bytes.size() - view.byteOffset) {
    throw GltfFault(concat("buffer view ", index, " reaches past the end of its buffer"));
  }
  return bytes.subspan(view.byteOffset, view.byteLength);
}

std::vector<float> GltfAccessors::decode(const Run& run) const {
  const std::span<const unsigned char> bytes = view(run.view);
  const ComponentReader component = readerFor(run.componentType);
  const std::size_t size = component.size * run.width;
  const std::size_t stride = std::max(itemAt(file_.bufferViews, run.view, "buffer view").byteStride, size);
  if (run.count == 0) return {};
  if (run.offset > bytes.size() || size > bytes.size() - run.offset ||
      run.count - 1 > (bytes.size() - run.offset - size) / stride) {
    throw GltfFault(concat("an accessor reaches past the end of buffer view ", run.view));
  }
  std::vector<float> values(run.count * run.width);
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = component.read(&bytes[run.offset + i / run.width * stride + i % run.width * component.size],
                               run.normalised);
  }
  return values;
}

void GltfAccessors::applySparse(const tinygltf::Accessor& accessor, std::size_t width,
                                std::vector<float>& values) const {
  const int count = accessor.sparse.count;
  const auto& indices = accessor.sparse.indices;
  const auto& changed = accessor.sparse.values;
  if (count < 0 || std::cmp_greater(count, accessor.count))
    throw GltfFault("a sparse accessor has more changes than elements");
  const auto size = [](std::integral auto value) { return static_cast<std::size_t>(value); };
  const std::vector<float> places =
      decode({indices.bufferView, size(indices.byteOffset), size(count), 1, indices.componentType});
  const std::vector<float> changes = decode({changed.bufferView, size(changed.byteOffset), size(count), width,
                                             accessor.componentType, accessor.normalized});
  for (std::size_t i = 0; i < places.size(); ++i) {
    const bool exists =
        places[i] >= 0 && static_cast<double>(places[i]) < static_cast<double>(accessor.count);
    if (!exists) throw GltfFault("a sparse accessor changes an element that does not exist");
    std::copy_n(&changes[i * width], width, &values[static_cast<std::size_t>(places[i]) * width]);
  }
}

std::vector<float> GltfAccessors::floats(int accessor, std::size_t width) {
  const tinygltf::Accessor& source = itemAt(file_.accessors, accessor, "accessor");
  if (widthOf(source) != width)
    throw GltfFault(concat("accessor ", accessor, " has the wrong type for its use"));
  decoded_ += std::min(source.count, limits::kModelNumbers + 1) * width;
  if (decoded_ > limits::kModelNumbers) {
    throw GltfFault(concat("its meshes and clips hold more than ", limits::kModelNumbers,
                           " numbers, which is the limit"));
  }
  std::vector<float> values = source.bufferView < 0
                                  ? std::vector<float>(source.count * width)
                                  : decode({source.bufferView, source.byteOffset, source.count, width,
                                            source.componentType, source.normalized});
  if (source.sparse.isSparse) applySparse(source, width, values);
  return values;
}

std::vector<glm::vec4> GltfAccessors::vectors(int accessor, glm::vec4 fill) {
  const tinygltf::Accessor& source = itemAt(file_.accessors, accessor, "accessor");
  if (source.count > limits::kVertices) {
    throw GltfFault(
        concat("accessor ", accessor, " has more than ", limits::kVertices, " elements, which is the limit"));
  }
  const std::size_t width = std::clamp<std::size_t>(widthOf(source), 1, 4);
  const std::vector<float> values = floats(accessor, width);
  std::vector<glm::vec4> result(values.size() / width, fill);
  for (std::size_t i = 0; i < values.size(); ++i) result[i / width][static_cast<int>(i % width)] = values[i];
  return result;
}

}  // namespace qam::detail
