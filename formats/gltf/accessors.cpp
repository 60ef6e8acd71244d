#include "gltf/accessors.hpp"

#include <algorithm>
#include <cstring>
#include <limits>

namespace qam::detail::gltf {
namespace {

// Indices come as floats too. Those are exact up to 2^24, which is above the limit on vertices.
static_assert(limits::kVertices < (1U << 24U));

struct ComponentType {
  std::size_t size;
  float (*read)(const char*);
  float whole;  // What stands for 1 when it is normalised. 0 for a float.
};

template <class Component>
constexpr ComponentType kComponent{
    sizeof(Component),
    [](const char* bytes) {
      Component value{};
      std::memcpy(&value, bytes, sizeof value);
      return static_cast<float>(value);
    },
    std::is_integral_v<Component> ? 1.0f * (1ULL << std::min(std::numeric_limits<Component>::digits, 32)) - 1
                                  : 0};

/// The codes are OpenGL's.
ComponentType componentTypeOf(Json owner) {
  switch (const std::size_t code = owner["componentType"].whole().value_or(0)) {
    case 5120: return kComponent<std::int8_t>;
    case 5121: return kComponent<std::uint8_t>;
    case 5122: return kComponent<std::int16_t>;
    case 5123: return kComponent<std::uint16_t>;
    case 5125: return kComponent<std::uint32_t>;
    case 5126: return kComponent<float>;
    default: throw ModelFault(concat("it has the unknown component type ", code));
  }
}

std::size_t widthOf(Json accessor) {
  constexpr std::array<std::pair<std::string_view, std::size_t>, 5> kWidths{
      {{"SCALAR", 1}, {"VEC2", 2}, {"VEC3", 3}, {"VEC4", 4}, {"MAT4", 16}}};
  for (const auto& [type, width] : kWidths) {
    if (accessor["type"].text() == type) return width;
  }
  return 0;
}

/// `place` names a buffer view and an offset into it.
std::vector<float> decodeRun(File& file, Json place, const ComponentType& component, std::size_t count,
                             std::size_t width) {
  const std::string_view bytes = file.view(place["bufferView"]);
  const std::size_t offset = place["byteOffset"].whole().value_or(0);
  const std::size_t size = component.size * width;
  const std::size_t stride =
      std::max(file.follow("bufferViews", place["bufferView"])["byteStride"].whole().value_or(0), size);
  if (count == 0) return {};
  if (offset + size > bytes.size() || count - 1 > (bytes.size() - offset - size) / stride) {
    throw ModelFault(concat("an accessor reaches past the end of buffer view ",
                            file.indexInto("bufferViews", place["bufferView"])));
  }
  std::vector<float> values(count * width);
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] = component.read(&bytes[offset + i / width * stride + i % width * component.size]);
  return values;
}

void applySparse(File& file, Json accessor, std::size_t width, std::vector<float>& values) {
  const Json sparse = accessor["sparse"];
  const std::size_t count = sparse["count"].whole().value_or(0);
  const std::size_t elements = values.size() / width;
  if (count == 0) return;
  if (count > elements) throw ModelFault("a sparse accessor has more changes than elements");
  const std::vector<float> places =
      decodeRun(file, sparse["indices"], componentTypeOf(sparse["indices"]), count, 1);
  const std::vector<float> changes =
      decodeRun(file, sparse["values"], componentTypeOf(accessor), count, width);
  for (std::size_t i = 0; i < count; ++i) {
    const bool exists = places[i] >= 0 && static_cast<double>(places[i]) < static_cast<double>(elements);
    if (!exists) throw ModelFault("a sparse accessor changes an element that does not exist");
    std::copy_n(&changes[i * width], width, &values[static_cast<std::size_t>(places[i]) * width]);
  }
}

void normalise(Json accessor, std::vector<float>& values) {
  const float whole = accessor["normalized"].flag() ? componentTypeOf(accessor).whole : 0;
  if (whole == 0) return;
  for (float& value : values) value = std::max(value / whole, -1.0f);
}

std::vector<glm::vec4> group(std::span<const float> values, std::size_t width, glm::vec4 fill) {
  std::vector<glm::vec4> result(values.size() / width, fill);
  for (std::size_t i = 0; i < values.size(); ++i) result[i / width][static_cast<int>(i % width)] = values[i];
  return result;
}

}  // namespace

std::vector<float> readFloats(File& file, Json reference, std::size_t width) {
  const Json accessor = file.follow("accessors", reference);
  if (widthOf(accessor) != width)
    throw ModelFault(
        concat("accessor ", file.indexInto("accessors", reference), " has the wrong type for its use"));
  const std::size_t count = accessor["count"].whole().value_or(0);
  file.budget.spendNumbers(count * width);
  std::vector<float> values = accessor["bufferView"].whole()
                                  ? decodeRun(file, accessor, componentTypeOf(accessor), count, width)
                                  : std::vector<float>(count * width);
  applySparse(file, accessor, width, values);
  normalise(accessor, values);
  return values;
}

std::vector<glm::vec4> readVectors(File& file, Json reference, glm::vec4 fill) {
  const Json accessor = file.follow("accessors", reference);
  if (accessor["count"].whole() > limits::kVertices) {
    throw ModelFault(concat("accessor ", file.indexInto("accessors", reference), " has more than ",
                            limits::kVertices, " elements, which is the limit"));
  }
  const std::size_t width = std::clamp<std::size_t>(widthOf(accessor), 1, 4);
  return group(readFloats(file, reference, width), width, fill);
}

std::vector<glm::vec4> vectorsFrom(Json accessor, std::vector<float> components, std::size_t width,
                                   glm::vec4 fill) {
  if (width == 0 || width > 4) throw ModelFault("a compressed attribute has the wrong type for its use");
  normalise(accessor, components);
  return group(components, width, fill);
}

}  // namespace qam::detail::gltf
