#include <cmath>

#include "gltf/parts.hpp"
#include "io/images.hpp"

namespace qam::detail::gltf {
namespace {

/// `use` is a material's reference to a texture.
UvMapping mappingOf(Json use) {
  const Json transform = use.extension("KHR_texture_transform");
  const glm::vec2 offset = transform["offset"].vector(glm::vec2(0));
  const glm::vec2 scale = transform["scale"].vector(glm::vec2(1));
  const auto angle = static_cast<float>(transform["rotation"].number(0));
  const float c = std::cos(angle);
  const float s = std::sin(angle);
  return {transform["texCoord"].whole().value_or(use["texCoord"].whole().value_or(0)),
          {glm::vec3(c, -s, 0) * scale.x, glm::vec3(s, c, 0) * scale.y, glm::vec3(offset, 1)}};
}

/// The codes are OpenGL's.
Sampler samplerOf(Json stated) {
  const auto code = [&](std::string_view key) { return stated[key].whole().value_or(0); };
  const auto wrap = [&](std::string_view key) {
    if (code(key) == 33071) return Wrap::Clamp;
    return code(key) == 33648 ? Wrap::Mirror : Wrap::Repeat;
  };
  const std::size_t shrinking = code("minFilter");
  return {.wrapU = wrap("wrapS"),
          .wrapV = wrap("wrapT"),
          .magnify = code("magFilter") == 9728 ? Filter::Nearest : Filter::Linear,
          .minify =
              shrinking == 9728 || shrinking == 9984 || shrinking == 9986 ? Filter::Nearest : Filter::Linear,
          .mipmaps = shrinking != 9728 && shrinking != 9729};
}

TextureId importImage(Json reference, Import& import, TextureLoader& textures) {
  const Json image = import.file.follow("images", reference);
  const std::string name = concat(image["name"].text(), "#", import.file.indexInto("images", reference));
  if (const std::optional<TextureId> known = textures.find(name)) return *known;
  if (image["bufferView"].whole())
    return textures.embedded(name, bytesOf(import.file.view(image["bufferView"])));
  if (const std::optional<std::string> bytes = decodeDataUri(image["uri"].text()))
    return textures.embedded(name, bytesOf(*bytes));
  return textures.external(decodePathUri(image["uri"].text()));
}

void importTexture(Json reference, Material& material, Import& import, TextureLoader& textures) {
  const Json texture = import.file.follow("textures", reference);
  material.sampler =
      samplerOf(import.file.root()["samplers"].at(texture["sampler"].whole().value_or(SIZE_MAX)));
  const Json image =
      texture["source"].whole() ? texture["source"] : texture.extension("EXT_texture_webp")["source"];
  if (image.whole()) {
    material.texture = importImage(image, import, textures);
    return;
  }
  const auto extensions = texture["extensions"].members();
  import.report.warning(
      import.model.where,
      concat("texture ", import.file.indexInto("textures", reference),
             extensions.empty() ? " has no image" : " needs " + quote(extensions.front().first),
             ", so its material is drawn plain"),
      "save it as PNG, JPEG or WebP");
}

}  // namespace

std::vector<UvMapping> importMaterials(Import& import, TextureLoader& textures) {
  std::vector<UvMapping> mappings;
  for (const Json source : import.file.root()["materials"].items()) {
    const Json older = source.extension("KHR_materials_pbrSpecularGlossiness");
    const Json usual = source["pbrMetallicRoughness"];
    Material material{
        .name = std::string(source["name"].text()),
        .baseColor = (older ? older["diffuseFactor"] : usual["baseColorFactor"]).vector(glm::vec4(1)),
        .alphaCutoff = static_cast<float>(source["alphaCutoff"].number(0.5)),
        .doubleSided = source["doubleSided"].flag()};
    if (source["alphaMode"].text() == "MASK") material.alphaMode = AlphaMode::Mask;
    if (source["alphaMode"].text() == "BLEND") material.alphaMode = AlphaMode::Blend;
    const Json use = older ? older["diffuseTexture"] : usual["baseColorTexture"];
    if (use["index"].whole()) importTexture(use["index"], material, import, textures);
    mappings.push_back(mappingOf(use));
    import.model.materials.push_back(std::move(material));
  }
  return mappings;
}

}  // namespace qam::detail::gltf
