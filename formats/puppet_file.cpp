#include "puppet_file.hpp"

#include <algorithm>
#include <array>

#include <qam/baked.hpp>

#include "build/puppet/description.hpp"
#include "io/files.hpp"
#include "io/limits.hpp"
#include "io/xml.hpp"
#include "model/import.hpp"
#include "puppet/asset_data.hpp"
#include "sprites/importers.hpp"
#include "stored/baked_file.hpp"

namespace qam::detail {
namespace {

namespace fs = std::filesystem;

bool isBakedFile(const fs::path& file, const FileSystem& files) {
  const std::string start = files.startOf(file, kEnvelopeBytes);
  return hasExtension(file, ".qamb") || kBakedFile.marks(std::as_bytes(std::span(start)));
}

bool isAnimata(const fs::path& file) {
  return hasExtension(file, ".json") || hasExtension(file, ".yml") || hasExtension(file, ".yaml");
}

bool hasQamRoot(std::string_view bytes) {
  Report ignored;
  const std::optional<XmlElement> root = readXml(bytes, {}, ignored);
  return root && root->name == "qam";
}

std::optional<Document> openBaked(std::span<const std::byte> bytes, const fs::path& file,
                                  std::pmr::memory_resource* memory, Report& report) {
  const Location where = locationOf(file);
  const Result<PuppetAsset> asset = loadBakedPuppet(bytes, {memory});
  if (!asset) {
    report.error(where, asset.error().cause, asset.error().remedy);
    return std::nullopt;
  }
  const AssetData& data = *AssetData::of(*asset);
  Document document;
  document.where = where;
  decodeDescription(data.machineDescription, document.machines.emplace_back());
  PuppetEntry& entry = document.puppets.emplace_back();
  decodeDescription(data.puppetDescription, entry.puppet);
  entry.puppet.where = where;
  entry.baked = *asset;
  entry.sprite = SpriteData::of(data.sprite).description;
  return document;
}

}  // namespace

bool isPuppetFile(const fs::path& file) {
  return hasExtension(file, ".qam") || hasExtension(file, ".qml") || hasExtension(file, ".xml") ||
         isAnimata(file) || isBakedFile(file, {});
}

std::optional<Document> openDocument(std::string_view bytes, const fs::path& file, Report& report,
                                     const LoadOptions& options, const FileSystem& files) {
  const auto raw = std::as_bytes(std::span(bytes));
  const bool isBaked = kBakedFile.marks(raw) || hasExtension(file, ".qamb");
  if (!isBaked && hasExtension(file, ".xml") && !hasQamRoot(bytes))
    return importManaWorld(bytes, file, options, files, report);
  if (!options.spriteLayers.empty())
    report.error(locationOf(file), "only a Mana World sprite takes more layers, and this is not one");
  if (!options.spriteDye.empty()) {
    report.error(locationOf(file), "only a Mana World sprite takes palettes, and this is not one",
                 "in a .qam file, write them in the dye of a <sheet>");
  }
  if (isBaked && options.tolerance)
    report.warning(locationOf(file), "a baked puppet keeps the tolerance that it was baked with");
  if (isBaked) return openBaked(raw, file, options.memory, report);
  if (hasExtension(file, ".qml")) return importQtSprites(bytes, file, files, report);
  if (isAnimata(file)) return importAnimata(bytes, file, report);
  if (isModelFile(file) && !hasQamRoot(bytes)) {
    report.error(locationOf(file), "this is a model, and a puppet is needed", "qam new writes one for it");
    return std::nullopt;
  }
  return readDocument(bytes, file, report, files);
}

std::optional<Document> openDocument(const fs::path& file, Report& report, const LoadOptions& options,
                                     const FileSystem& files) {
  const std::size_t limit = isBakedFile(file, files) ? limits::kModelBytes : limits::kTextBytes;
  const std::optional<std::string> bytes = files.read({file, "file", locationOf(file), limit}, report);
  return bytes ? openDocument(*bytes, file, report, options, files) : std::nullopt;
}

}  // namespace qam::detail
