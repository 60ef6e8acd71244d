#include "build/model/pack_clip.hpp"

#include <bit>

#include "base/sort.hpp"
#include "build/model/lay_out_rig.hpp"

namespace qam::detail {
namespace {

std::vector<std::uint32_t> indexTimes(std::span<const float> times, float slicesPerSecond) {
  std::vector<std::uint32_t> firstFrame(times.size() - 1);
  std::uint32_t frame = 0;
  for (std::size_t slice = 0; slice < firstFrame.size(); ++slice) {
    // The same rounding as in `locate`, so that a slice never starts in too late a frame.
    while (frame + 2 < times.size() && static_cast<std::size_t>(times[frame + 1] * slicesPerSecond) < slice)
      ++frame;
    firstFrame[slice] = frame;
  }
  return firstFrame;
}

/// A track with the place of its samples in a frame of the source.
struct PlacedTrack {
  Track track;
  std::size_t row;  // Counted through all blocks.
  std::size_t lane;
  std::size_t sourceByte;
};

std::vector<PlacedTrack> orderTracks(const QuantisedClip& source, const Rig& rig) {
  std::vector<PlacedTrack> placed;
  std::size_t byte = 0;
  for (const Track& track : source.tracks) {
    const std::size_t lane = rig.laneOfJoint[track.joint.index()];
    placed.push_back({track, lane / kBlock * kRowsPerBlock + track.row, lane % kBlock, byte});
    byte += track.width;
  }
  sortBy(placed, [](const PlacedTrack& t) { return std::pair(t.row, t.lane); });
  return placed;
}

struct Decoding {
  std::vector<TrackDecoder> decoders;
  std::vector<std::uint32_t> windows;
};

Decoding buildDecoders(const std::vector<PlacedTrack>& tracks) {
  Decoding made;
  made.decoders.resize((tracks.size() + kBlock - 1) / kBlock);
  made.windows.resize(made.decoders.size() * kBlock / TrackDecoder::kWindowTracks);
  for (TrackDecoder& decoder : made.decoders) decoder.shuffle.fill(TrackDecoder::kZero);
  std::uint32_t byte = 0;
  for (std::size_t i = 0; i < tracks.size(); ++i) {
    const Track& track = tracks[i].track;
    std::uint32_t& window = made.windows[i / TrackDecoder::kWindowTracks];
    if (i % TrackDecoder::kWindowTracks == 0) window = byte;
    TrackDecoder& decoder = made.decoders[i / kBlock];
    decoder.scales[i % kBlock] = track.scale;
    decoder.offsets[i % kBlock] = withoutNoise(track.offset);
    for (std::size_t n = 0; n < track.width; ++n)
      decoder.shuffle[4 * (i % kBlock) + n] = static_cast<std::uint8_t>(byte++ - window);
  }
  return made;
}

std::vector<RowTracks> findRows(const std::vector<PlacedTrack>& tracks, const Rig& rig) {
  std::vector<RowTracks> rows(rig.movingBlocks().size() * kRowsPerBlock + 1);
  for (const PlacedTrack& placed : tracks)
    rows[placed.row].lanes |= static_cast<std::uint16_t>(1U << placed.lane);
  for (std::size_t row = 1; row < rows.size(); ++row)
    rows[row].firstTrack =
        static_cast<std::uint16_t>(rows[row - 1].firstTrack + std::popcount(rows[row - 1].lanes));
  return rows;
}

std::vector<std::uint8_t> reorderSamples(const QuantisedClip& source, const std::vector<PlacedTrack>& tracks,
                                         std::size_t padding) {
  std::vector<std::size_t> sourceBytes;
  for (const PlacedTrack& placed : tracks) {
    for (std::size_t n = 0; n < placed.track.width; ++n) sourceBytes.push_back(placed.sourceByte + n);
  }
  std::vector<std::uint8_t> samples(source.samples.size() + padding);
  std::uint8_t* to = samples.data();
  for (std::size_t frame = 0; frame < source.times.size(); ++frame) {
    const std::uint8_t* const from = source.samples.data() + frame * sourceBytes.size();
    for (const std::size_t byte : sourceBytes) *to++ = from[byte];
  }
  return samples;
}

}  // namespace

Clip packClip(const QuantisedClip& source, const Rig& rig, std::pmr::memory_resource* memory) {
  const std::vector<PlacedTrack> tracks = orderTracks(source, rig);
  Clip clip;
  clip.slicesPerSecond =
      source.times.back() > 1e-6f ? static_cast<float>(source.times.size() - 1) / source.times.back() : 0;
  clip.frameBytes = static_cast<std::uint32_t>(source.frameBytes());
  clip.floats = !tracks.empty() && tracks.front().track.width == sizeof(float);
  clip.scales = std::ranges::any_of(tracks, [](const PlacedTrack& t) { return t.track.row >= kScaleRow; });

  const Decoding decoding = clip.floats ? Decoding() : buildDecoders(tracks);
  const std::vector<std::uint32_t> firstFrame = indexTimes(source.times, clip.slicesPerSecond);
  const std::vector<RowTracks> rows = findRows(tracks, rig);
  const std::vector<std::uint8_t> samples =
      reorderSamples(source, tracks, clip.floats ? sizeof(Row) : TrackDecoder::kWindowBytes);
  clip.decoders = decoding.decoders;
  clip.windows = decoding.windows;
  clip.times = source.times;
  clip.firstFrame = firstFrame;
  clip.morphs = source.morphs;
  clip.path = source.path;
  clip.rises = source.rises;
  clip.rows = rows;
  clip.samples = samples;
  clip.block = gather(memory, clip.decoders, clip.windows, clip.times, clip.firstFrame, clip.morphs,
                      clip.path, clip.rises, clip.rows, clip.samples);
  return clip;
}

QuantisedClip unpackClip(const Clip& clip, const Rig& rig) {
  const auto copy = [](const auto& items) { return std::vector(items.begin(), items.end()); };
  QuantisedClip source{copy(clip.times), {}, copy(clip.samples), copy(clip.morphs), copy(clip.path),
                       copy(clip.rises)};
  source.samples.resize(clip.times.size() * clip.frameBytes);
  for (std::size_t place = 0; place < rig.movingBlocks().size() * kRowsPerBlock * kBlock; ++place) {
    const std::size_t row = place / kBlock;
    if ((unsigned{clip.rows[row].lanes} >> place % kBlock & 1U) == 0) continue;
    Track track{rig.jointOfLane[row / kRowsPerBlock * kBlock + place % kBlock],
                static_cast<std::uint8_t>(row % kRowsPerBlock), 4, 0, 1};
    if (!clip.floats) {
      const TrackDecoder& decoder = clip.decoders[source.tracks.size() / kBlock];
      const std::size_t i = source.tracks.size() % kBlock;
      track.width = static_cast<std::uint8_t>(
          4 - std::count(&decoder.shuffle[4 * i], &decoder.shuffle[4 * i] + 4, TrackDecoder::kZero));
      track.offset = decoder.offsets[i];
      track.scale = decoder.scales[i];
    }
    source.tracks.push_back(track);
  }
  return source;
}

}  // namespace qam::detail
