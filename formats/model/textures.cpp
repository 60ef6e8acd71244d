#include "model/textures.hpp"

#include "io/encoding.hpp"
#include "io/files.hpp"
#include "io/images.hpp"
#include "io/limits.hpp"

namespace qam::detail {
namespace {

namespace fs = std::filesystem;

/// The entry of `folder` with that name in any letter case, as Windows would find it. Empty if there is none.
fs::path findEntry(const fs::path& folder, const fs::path& name) {
  std::error_code error;
  if (fs::exists(folder / name, error)) return folder / name;
  const std::string wanted = lowerCase(name.string());
  for (fs::directory_iterator entry(folder, error); entry != fs::directory_iterator();
       entry.increment(error)) {
    if (lowerCase(entry->path().filename().string()) == wanted) return entry->path();
  }
  return {};
}

fs::path findBelow(fs::path folder, std::span<const fs::path> parts, const FileSystem& files) {
  for (const fs::path& part : parts) {
    if (!folder.empty()) folder = files.isDisk() ? findEntry(folder, part) : folder / part;
  }
  return files.isFile(folder) ? folder : fs::path();
}

/// Tries ever shorter tails of the written path beside the model, and then the folders that exporters make.
fs::path findTexture(const fs::path& modelFile, std::string_view written, const FileSystem& files) {
  const fs::path folder = modelFile.has_parent_path() ? modelFile.parent_path() : ".";
  const fs::path path = resolvePath({}, written);
  const std::vector<fs::path> parts(path.begin(), path.end());
  for (std::size_t first = 0; first < parts.size(); ++first) {
    if (fs::path found = findBelow(folder, std::span(parts).subspan(first), files); !found.empty())
      return found;
  }
  for (const fs::path& usual :
       {fs::path("textures"), modelFile.filename().replace_extension(".fbm"), fs::path("../textures")}) {
    std::vector<fs::path> guess(usual.begin(), usual.end());
    guess.push_back(path.filename());
    if (fs::path found = findBelow(folder, guess, files); !found.empty()) return found;
  }
  return {};
}

bool hasHoles(const Texture& texture) {
  for (std::size_t alpha = 3; alpha < texture.pixels.size(); alpha += 4) {
    if (texture.pixels[alpha] < 128) return true;
  }
  return false;
}

}  // namespace

TextureId TextureLoader::embedded(const std::string& name, std::span<const unsigned char> bytes) {
  const auto [known, isNew] = known_.try_emplace(name);
  if (isNew) known->second = decode(name, bytes);
  return known->second;
}

TextureId TextureLoader::external(const std::string& written) {
  const auto [known, isNew] = known_.try_emplace(written);
  if (!isNew) return known->second;
  Report reading;
  const fs::path file = findTexture(modelFile_, written, files_);
  if (file.empty()) {
    report_.warning(
        model_.where,
        concat("the texture ", quote(toUtf8(written)), " is missing, so its material is drawn plain"),
        "put it beside the model, or embed it");
  } else if (const auto bytes = files_.read({file, "texture", {}, limits::kModelBytes}, reading)) {
    known->second = decode(written, bytesOf(*bytes));
  }
  for (const Diagnostic& fault : reading.take())
    report_.warning(model_.where, fault.cause + ", so its material is drawn plain", fault.remedy);
  return known->second;
}

std::optional<TextureId> TextureLoader::find(const std::string& name) const {
  const auto found = known_.find(name);
  return found == known_.end() ? std::nullopt : std::optional(found->second);
}

TextureId TextureLoader::decode(const std::string& name, std::span<const unsigned char> bytes) {
  Result<Texture> texture = decodeImage(toUtf8(name), bytes);
  if (!texture) {
    report_.warning(model_.where,
                    concat("the texture ", quote(toUtf8(name)), texture.error().cause,
                           ", so its material is drawn plain"),
                    texture.error().remedy);
    return {};
  }
  model_.textures.push_back(*std::move(texture));
  return TextureId(model_.textures.size() - 1);
}

// A texture replaces the colour, and an opacity of 0 is an exporter's slip.
void paintClassically(Material& material, const ClassicPaint& paint, const spec::Model& model) {
  const bool translucent = paint.opacity > 0 && paint.opacity < 1;
  material.baseColor = {material.texture ? glm::vec3(1) : paint.diffuse, translucent ? paint.opacity : 1};
  if (translucent) {
    material.alphaMode = AlphaMode::Blend;
  } else if (material.texture && paint.hasOpacityMap && hasHoles(model.textures[material.texture.index()])) {
    material.alphaMode = AlphaMode::Mask;
  }
}

}  // namespace qam::detail
