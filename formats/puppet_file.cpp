#include "puppet_file.hpp"

#include <array>
#include <fstream>

#include <qam/baked.hpp>

#include "io/files.hpp"
#include "io/limits.hpp"
#include "puppet/asset_data.hpp"
#include "puppet/baked_file.hpp"
#include "puppet/recipe.hpp"

namespace qam::detail {
namespace {

namespace fs = std::filesystem;

bool isBakedFile(const fs::path& file) {
  std::array<char, kEnvelopeBytes> start{};
  if (std::error_code ignored; fs::is_regular_file(file, ignored))
    std::ifstream(file, std::ios::binary).read(start.data(), start.size());
  return hasExtension(file, ".qamb") || kBakedFile.marks(std::as_bytes(std::span(start)));
}

std::optional<Document> openBaked(std::span<const std::byte> bytes, const fs::path& file, Report& report) {
  const Location where = locationOf(file);
  const Result<PuppetAsset> asset = loadBakedPuppet(bytes);
  std::optional<Recipe> recipe = asset ? decodeRecipe(AssetData::of(*asset)->recipe) : std::nullopt;
  if (!recipe) {
    report.error(where, asset.error().cause, asset.error().remedy);
    return std::nullopt;
  }
  recipe->puppet.where = where;
  return Document{where,
                  {std::move(recipe->machine)},
                  {{.puppet = std::move(recipe->puppet), .builtModel = asset->model()}}};
}

}  // namespace

bool isPuppetFile(const fs::path& file) {
  return hasExtension(file, ".qam") || isBakedFile(file);
}

std::optional<std::string> readPuppetFile(const fs::path& file, Report& report) {
  return readFile(
      {file, "file", locationOf(file), isBakedFile(file) ? limits::kModelBytes : limits::kTextBytes}, report);
}

std::optional<Document> openDocument(std::string_view bytes, const fs::path& file, Report& report) {
  const auto raw = std::as_bytes(std::span(bytes));
  if (kBakedFile.marks(raw) || hasExtension(file, ".qamb")) return openBaked(raw, file, report);
  return readDocument(bytes, file, report);
}

std::optional<Document> openDocument(const fs::path& file, Report& report) {
  const std::optional<std::string> bytes = readPuppetFile(file, report);
  return bytes ? openDocument(*bytes, file, report) : std::nullopt;
}

}  // namespace qam::detail
