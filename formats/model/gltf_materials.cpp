#include <charconv>
#include <cmath>

#include "model/gltf_parts.hpp"

namespace qam::detail {
namespace {

const tinygltf::Value& extensionOf(const tinygltf::ExtensionMap& extensions, const char* name) {
  const auto found = extensions.find(name);
  return found == extensions.end() ? memberOf({}, name) : found->second;
}

double numberOr(const tinygltf::Value& value, double otherwise) {
  return value.IsNumber() ? value.GetNumberAsDouble() : otherwise;
}

int indexOr(const tinygltf::Value& value, int otherwise) {
  return value.IsInt() ? value.GetNumberAsInt() : otherwise;
}

std::vector<double> numbersOf(const tinygltf::Value& array) {
  std::vector<double> numbers;
  for (const tinygltf::Value& element : elementsOf(array)) numbers.push_back(numberOr(element, 0));
  return numbers;
}

UvMapping mappingOf(int set, const tinygltf::Value& transform) {
  const glm::vec2 offset = vectorOr(numbersOf(memberOf(transform, "offset")), glm::vec2(0));
  const glm::vec2 scale = vectorOr(numbersOf(memberOf(transform, "scale")), glm::vec2(1));
  const auto angle = static_cast<float>(numberOr(memberOf(transform, "rotation"), 0));
  const float c = std::cos(angle);
  const float s = std::sin(angle);
  return {indexOr(memberOf(transform, "texCoord"), set),
          {glm::vec3(c, -s, 0) * scale.x, glm::vec3(s, c, 0) * scale.y, glm::vec3(offset, 1)}};
}

std::string decodeUri(const std::string& uri) {
  std::string path;
  for (std::size_t i = 0; i < uri.size(); ++i) {
    unsigned char byte = 0;
    const bool escaped = uri[i] == '%' && i + 2 < uri.size() &&
                         std::from_chars(&uri[i + 1], &uri[i + 3], byte, 16).ptr == &uri[i + 3];
    path += escaped ? static_cast<char>(byte) : uri[i];
    if (escaped) i += 2;
  }
  return path;
}

TextureId importTexture(int index, GltfImport& import, TextureLoader& textures) {
  if (index < 0) return {};
  const int source = itemAt(import.file.textures, index, "texture").source;
  if (source < 0) {
    import.report.warning(
        import.model.where,
        concat("texture ", index, " has no PNG or JPEG image, so its material is drawn plain"));
    return {};
  }
  const tinygltf::Image& image = itemAt(import.file.images, source, "image");
  if (image.bufferView < 0 && !image.uri.empty()) return textures.external(decodeUri(image.uri));
  return textures.embedded(concat(image.name, "#", source),
                           image.bufferView < 0 ? image.image : import.accessors.view(image.bufferView));
}

}  // namespace

std::vector<UvMapping> importMaterials(GltfImport& import, TextureLoader& textures) {
  std::vector<UvMapping> mappings;
  for (const tinygltf::Material& source : import.file.materials) {
    Material material{.name = source.name,
                      .alphaCutoff = static_cast<float>(source.alphaCutoff),
                      .doubleSided = source.doubleSided};
    if (source.alphaMode == "MASK") material.alphaMode = AlphaMode::Mask;
    if (source.alphaMode == "BLEND") material.alphaMode = AlphaMode::Blend;

    if (const tinygltf::Value& old = extensionOf(source.extensions, "KHR_materials_pbrSpecularGlossiness");
        old.IsObject()) {
      const tinygltf::Value& texture = memberOf(old, "diffuseTexture");
      material.baseColor = vectorOr(numbersOf(memberOf(old, "diffuseFactor")), glm::vec4(1));
      material.texture = importTexture(indexOr(memberOf(texture, "index"), -1), import, textures);
      mappings.push_back(mappingOf(indexOr(memberOf(texture, "texCoord"), 0),
                                   memberOf(memberOf(texture, "extensions"), "KHR_texture_transform")));
    } else {
      const tinygltf::TextureInfo& texture = source.pbrMetallicRoughness.baseColorTexture;
      material.baseColor = vectorOr(source.pbrMetallicRoughness.baseColorFactor, glm::vec4(1));
      material.texture = importTexture(texture.index, import, textures);
      mappings.push_back(
          mappingOf(texture.texCoord, extensionOf(texture.extensions, "KHR_texture_transform")));
    }
    import.model.materials.push_back(std::move(material));
  }
  return mappings;
}

}  // namespace qam::detail
