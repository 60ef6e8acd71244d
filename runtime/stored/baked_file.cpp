#include "stored/baked_file.hpp"

#include <qam/baked.hpp>

#include "build/model/pack_clip.hpp"
#include "puppet/asset_data.hpp"
#include "stored/check_clips.hpp"
#include "stored/chunks.hpp"
#include "stored/model_records.hpp"
#include "stored/v1/baked_file.hpp"

namespace qam {
namespace detail {

// These lists are the stored format.
template <>
inline constexpr auto kFields<ClipInfo> = std::tuple(&ClipInfo::name, &ClipInfo::length, &ClipInfo::cycle);
template <>
inline constexpr auto kFields<Track> =
    std::tuple(&Track::joint, &Track::row, &Track::bits, &Track::offset, &Track::scale);
template <>
inline constexpr auto kFields<QuantisedClip> =
    std::tuple(&QuantisedClip::times, &QuantisedClip::tracks, &QuantisedClip::samples, &QuantisedClip::morphs,
               &QuantisedClip::path, &QuantisedClip::rises, &QuantisedClip::pivot);

template <>
inline constexpr auto kFields<FrameProperty> = std::tuple(&FrameProperty::name, &FrameProperty::value);
template <>
inline constexpr auto kFields<Sheet> =
    std::tuple(&Sheet::name, &Sheet::file, &Sheet::dye, &Sheet::image, &Sheet::cell, &Sheet::offset,
               &Sheet::variants, &Sheet::variantStride);
template <>
inline constexpr auto kFields<spec::Frames> = std::tuple(
    &spec::Frames::sheet, &spec::Frames::index, &spec::Frames::count, &spec::Frames::origin,
    &spec::Frames::size, &spec::Frames::duration, &spec::Frames::offset, &spec::Frames::properties);
template <>
inline constexpr auto kFields<spec::Strip> =
    std::tuple(&spec::Strip::animation, &spec::Strip::direction, &spec::Strip::sheet, &spec::Strip::duration,
               &spec::Strip::frames);
template <>
inline constexpr auto kFields<spec::Layer> =
    std::tuple(&spec::Layer::name, &spec::Layer::offsets, &spec::Layer::strips);
template <>
inline constexpr auto kFields<spec::Direction> =
    std::tuple(&spec::Direction::name, &spec::Direction::fallback);
template <>
inline constexpr auto kFields<spec::Sprite> =
    std::tuple(&spec::Sprite::sheets, &spec::Sprite::directions, &spec::Sprite::layers);

namespace {

/// Calls `visit(tag, list)` for each chunk that a `ModelData` and a `spec::Model` have alike.
void forEachModelChunk(auto& model, const BakeOptions& options, const auto& visit) {
  visit("JNTS", model.joints);
  visit("PALT", model.palette);
  visit("MRPH", model.morphs);
  if (!options.meshes) return;
  visit("MESH", model.meshes);
  visit("MATL", model.materials);
  visit("TEXR", model.textures);
}

std::optional<Diagnostic> readChunks(std::span<const std::byte> payload, BakedParts& parts) {
  ChunkReader chunks(payload);
  chunks.readWith("MACH", [&](auto bytes) { return decodeDescription(bytes, parts.description.machine); });
  chunks.readWith("PUPT", [&](auto bytes) { return decodeDescription(bytes, parts.description.puppet); });
  forEachModelChunk(parts.model.description, {},
                    [&](std::string_view tag, auto& list) { chunks.read(tag, list); });
  chunks.read("CINF", parts.model.infos);
  chunks.read("CLIP", parts.model.clips);
  countWidthsInBits(parts.model.clips);
  std::vector<QuantisedClip> inBits;
  chunks.read("CBIT", inBits);
  std::ranges::move(inBits, std::back_inserter(parts.model.clips));
  chunks.read("SPRT", parts.sprite);
  return chunks.finish(kBakedFile);
}

}  // namespace

void countWidthsInBits(std::vector<QuantisedClip>& clips) {
  for (QuantisedClip& clip : clips) {
    for (Track& track : clip.tracks) track.bits = static_cast<std::uint8_t>(std::min(8 * track.bits, 255));
  }
}

}  // namespace detail

std::vector<std::byte> bakePuppet(const PuppetAsset& asset) {
  return bakePuppet(asset, {});
}

std::vector<std::byte> bakePuppet(const PuppetAsset& asset, const BakeOptions& options) {
  const detail::AssetData& data = *detail::AssetData::of(asset);
  const detail::ModelData& model = detail::ModelData::of(data.model);
  detail::ChunkWriter chunks;
  const auto addList = [&](std::string_view tag, const auto& list) {
    if (!list.empty()) chunks.add(tag, list);
  };
  chunks.addBytes("MACH", data.machineDescription);
  chunks.addBytes("PUPT", data.puppetDescription);
  detail::forEachModelChunk(model, options, addList);
  std::vector<detail::QuantisedClip> clips;
  for (const detail::Clip& clip : model.clips) clips.push_back(unpackClip(clip, model.rig));
  addList("CINF", static_cast<const std::pmr::vector<ClipInfo>&>(model.clipInfos));
  addList("CBIT", clips);
  if (data.sprite.layerCount() > 0) chunks.add("SPRT", detail::SpriteData::of(data.sprite).description);
  return detail::kBakedFile.seal(chunks.payload());
}

Result<PuppetAsset> loadBakedPuppet(std::span<const std::byte> bytes, const AssetOptions& options) {
  const Result<detail::Envelope> file = detail::kBakedFile.open(bytes);
  if (!file) return file.error();
  detail::BakedParts parts;
  const auto read = file->version == 1 ? detail::v1::readBakedFile : detail::readChunks;
  if (const std::optional<Diagnostic> fault = read(file->payload, parts)) return *fault;

  const auto& [machine, puppet] = parts.description;
  if (!parts.sprite.layers.empty()) {
    const Result<Sprite> sprite = buildSprite(std::move(parts.sprite), options);
    return sprite ? buildPuppet(machine, puppet, *sprite, options) : sprite.diagnostics();
  }
  detail::Report report;
  if (!isSound(parts.model, report)) {
    report.add(Diagnostics{detail::kBakedFile.malformed("its model is not sound")});
    return report.take();
  }
  return buildPuppet(machine, puppet, assembleModel(std::move(parts.model), options.memory), options);
}

}  // namespace qam
