#include "model/textures.hpp"

#include <memory>

#include <stb_image.h>

#include "io/encoding.hpp"
#include "io/files.hpp"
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

fs::path findBelow(fs::path folder, std::span<const fs::path> parts) {
  for (const fs::path& part : parts) {
    if (!folder.empty()) folder = findEntry(folder, part);
  }
  std::error_code error;
  return fs::is_regular_file(folder, error) ? folder : fs::path();
}

/// Tries ever shorter tails of the written path beside the model, and then the folders that exporters make.
fs::path findTexture(const fs::path& modelFile, std::string_view written) {
  const fs::path folder = modelFile.has_parent_path() ? modelFile.parent_path() : ".";
  const fs::path path = resolvePath({}, written);
  const std::vector<fs::path> parts(path.begin(), path.end());
  for (std::size_t first = 0; first < parts.size(); ++first) {
    if (fs::path found = findBelow(folder, std::span(parts).subspan(first)); !found.empty()) return found;
  }
  for (const fs::path& usual :
       {fs::path("textures"), modelFile.filename().replace_extension(".fbm"), fs::path("../textures")}) {
    std::vector<fs::path> guess(usual.begin(), usual.end());
    guess.push_back(path.filename());
    if (fs::path found = findBelow(folder, guess); !found.empty()) return found;
  }
  return {};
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
  Report ignored;
  const fs::path file = findTexture(modelFile_, written);
  const std::optional<std::string> bytes =
      file.empty() ? std::nullopt : readFile({file, "texture", {}, limits::kModelBytes}, ignored);
  if (bytes) {
    known->second = decode(written, {reinterpret_cast<const unsigned char*>(bytes->data()), bytes->size()});
  } else {
    report_.warning(
        model_.where,
        concat("the texture ", quote(toUtf8(written)), " is missing, so its material is drawn plain"),
        "put it beside the model, or embed it");
  }
  return known->second;
}

TextureId TextureLoader::decode(const std::string& name, std::span<const unsigned char> bytes) {
  const auto refuse = [&](std::string_view cause, std::string remedy) {
    report_.warning(model_.where,
                    concat("the texture ", quote(toUtf8(name)), cause, ", so its material is drawn plain"),
                    std::move(remedy));
    return TextureId();
  };
  const int size = static_cast<int>(std::min(bytes.size(), limits::kModelBytes));
  int width = 0;
  int height = 0;
  if (stbi_info_from_memory(bytes.data(), size, &width, &height, nullptr) != 0 &&
      std::cmp_greater(std::max(width, height), limits::kTextureSide)) {
    return refuse(" is too large", concat("the limit is ", limits::kTextureSide, " pixels a side"));
  }
  const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
      stbi_load_from_memory(bytes.data(), size, &width, &height, nullptr, 4), stbi_image_free);
  if (!pixels || width <= 0 || height <= 0)
    return refuse(" cannot be decoded", "save it as PNG, JPEG, TGA or BMP");

  Texture texture{toUtf8(name), static_cast<std::uint32_t>(width), static_cast<std::uint32_t>(height)};
  texture.pixels.assign(pixels.get(), pixels.get() + std::size_t{4} * texture.width * texture.height);
  model_.textures.push_back(std::move(texture));
  return TextureId(model_.textures.size() - 1);
}

}  // namespace qam::detail
