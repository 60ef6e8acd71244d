#include <algorithm>

#include "fbx/parts.hpp"
#include "io/base64.hpp"
#include "io/images.hpp"

namespace qam::detail::fbx {
namespace {

/// The properties that each program hangs a base colour's texture from. The newer shaders go first.
constexpr std::array<std::string_view, 7> kColorSlots{"Maya|baseColor",
                                                      "Maya|TEX_color_map",
                                                      "3dsMax|Parameters|base_color_map",
                                                      "3dsMax|main|base_color_map",
                                                      "3dsMax|main|baseColorMap",
                                                      "DiffuseColor",
                                                      "Maya|DiffuseTexture"};
constexpr std::array<std::string_view, 2> kOpacitySlots{"TransparentColor", "TransparencyFactor"};

std::string_view fileNameOf(const Object& object) {
  for (const char* field : {"RelativeFilename", "FileName", "Filename"}) {
    if (const std::string_view name = object.record->child(field).text(0); !name.empty()) return name;
  }
  return {};
}

/// Of a layered texture, the first layer.
const Object* findTexture(const Object& material, std::span<const std::string_view> slots,
                          const Scene& scene) {
  for (const std::string_view slot : slots) {
    for (const auto& [object, property] : material.children) {
      if (property != slot) continue;
      if (object->kind == "Texture" && !fileNameOf(*object).empty()) return object;
      for (const Object* layer : scene.below(*object, "Texture")) {
        if (!fileNameOf(*layer).empty()) return layer;
      }
    }
  }
  return nullptr;
}

/// Text has it in Base64, in one or more pieces.
std::string contentOf(const Object& video, const Scene& scene) {
  const Record& content = video.record->child("Content");
  std::string bytes;
  for (std::size_t i = 0; i < content.values.size(); ++i)
    bytes += scene.file().isText ? decodeBase64(content.text(i)).value_or("") : std::string(content.text(i));
  return bytes;
}

/// A file that several videos name is embedded in only one of them.
TextureId importTexture(const Object& texture, Import& import) {
  const std::string name(fileNameOf(texture));
  if (const std::optional<TextureId> known = import.textures.find(name)) return *known;
  const std::vector<const Object*> own = import.scene.below(texture, "Video");
  for (const Object* video : import.scene.all("Video")) {
    import.scene.budget().spendNumbers(16 + own.size());
    if (std::ranges::count(own, video) == 0 && fileNameOf(*video) != name) continue;
    if (const std::string bytes = contentOf(*video, import.scene); !bytes.empty())
      return import.textures.embedded(name, bytesOf(bytes));
  }
  return import.textures.external(name);
}

/// Programs disagree on TransparencyFactor, so the older Opacity counts where there is one.
float opacityOf(const Properties& p) {
  const glm::dvec3 through = p.vector("TransparentColor", glm::dvec3(0)) * p.number("TransparencyFactor", 1);
  return static_cast<float>(p.number("Opacity", 1 - (through.x + through.y + through.z) / 3));
}

Wrap wrapOf(const Object& texture, std::string_view property) {
  return texture.properties.choice(property, 0) == 1 ? Wrap::Clamp : Wrap::Repeat;
}

}  // namespace

const MappedMaterial& defaultMaterial(Import& import) {
  const auto [known, isNew] =
      import.materials.try_emplace(nullptr, MappedMaterial{MaterialId(import.model.materials.size())});
  if (isNew) import.model.materials.push_back({"DefaultMaterial", {0.8f, 0.8f, 0.8f, 1}});
  return known->second;
}

const MappedMaterial& importMaterial(const Object& material, Import& import) {
  const auto [known, isNew] = import.materials.try_emplace(&material);
  MappedMaterial& mapped = known->second;
  if (!isNew) return mapped;
  Material result{.name = material.name};
  if (const Object* texture = findTexture(material, kColorSlots, import.scene)) {
    result.texture = importTexture(*texture, import);
    result.sampler = {.wrapU = wrapOf(*texture, "WrapModeU"), .wrapV = wrapOf(*texture, "WrapModeV")};
    mapped.uvSet = texture->properties.text("UVSet");
    mapped.uvScale = texture->properties.vector("Scaling", glm::dvec3(1));
    mapped.uvOffset = texture->properties.vector("Translation", glm::dvec3(0));
  }
  const Properties& p = material.properties;
  paintClassically(result,
                   {.diffuse = p.vector("DiffuseColor", glm::dvec3(1)) * p.number("DiffuseFactor", 1),
                    .opacity = opacityOf(p),
                    .hasOpacityMap = findTexture(material, kOpacitySlots, import.scene) != nullptr},
                   import.model);
  mapped.id = MaterialId(import.model.materials.size());
  import.model.materials.push_back(std::move(result));
  return mapped;
}

}  // namespace qam::detail::fbx
