#include "build/model/pack_clip.hpp"

#include <bit>
#include <cmath>
#include <utility>

#include "base/sort.hpp"
#include "build/model/bits.hpp"
#include "build/model/lay_out_rig.hpp"

namespace qam::detail {
namespace {

std::vector<std::uint16_t> indexTimes(std::span<const float> times, const Clip& clip) {
  std::vector<std::uint16_t> firstFrame(times.size() - 1);
  std::uint32_t frame = 0;
  for (std::size_t slice = 0; slice < firstFrame.size(); ++slice) {
    // The same rounding as in `locate`, so that a slice never starts in too late a frame.
    while (frame + 2 < times.size() &&
           static_cast<std::size_t>(times[frame + 1] * clip.slicesPerSecond) < slice)
      ++frame;
    firstFrame[slice] = static_cast<std::uint16_t>(frame >> clip.firstFrameShift);
  }
  return firstFrame;
}

/// A track with its place in the rig, and the first bit of its sample in a frame.
struct PlacedTrack {
  Track track;
  std::size_t row;   // Counted through all blocks.
  std::size_t lane;  // `kBlock` for a filler, which no lane takes.
  std::size_t sourceBit;
  std::size_t bit = 0;
};

std::vector<PlacedTrack> orderTracks(const QuantisedClip& source, const Rig& rig) {
  std::vector<PlacedTrack> placed;
  std::size_t bit = 0;
  for (const Track& track : source.tracks) {
    const std::size_t lane = rig.laneOfJoint[track.joint.index()];
    placed.push_back({track, lane / kBlock * kRowsPerBlock + track.row, lane % kBlock, bit});
    bit += track.bits;
  }
  sortBy(placed, [](const PlacedTrack& t) { return std::pair(t.row, t.lane); });
  return placed;
}

/// Places the samples of one window's tracks from `bit` on. Returns their end, unless it is beyond the
/// window.
std::optional<std::size_t> placeInWindow(std::span<PlacedTrack> tracks, std::size_t bit) {
  const std::size_t limit = 8 * (bit / 8 + TrackDecoder::kWindowBytes);
  for (PlacedTrack& placed : tracks) {
    if (bit % 8 + placed.track.bits > TrackDecoder::kMaskBits) bit = 8 * bytesFor(bit);
    placed.bit = std::exchange(bit, bit + placed.track.bits);
  }
  return bit <= limit ? std::optional(bit) : std::nullopt;
}

/// Ends the window that starts at `first` before its last row, with fillers for the rest. False if it has one
/// row, or if the row before would then need more room to decode than a full one.
bool endWindowEarly(std::vector<PlacedTrack>& tracks, std::size_t first) {
  const auto window =
      std::span(tracks).subspan(first, std::min(TrackDecoder::kWindowTracks, tracks.size() - first));
  const auto isTaken = [](const PlacedTrack& t) { return t.lane < kBlock; };
  const std::size_t lastRow = std::ranges::find_if(window.rbegin(), window.rend(), isTaken)->row;
  const auto kept =
      static_cast<std::size_t>(std::ranges::find(window, lastRow, &PlacedTrack::row) - window.begin());
  if (kept == 0) return false;
  const PlacedTrack filler{{}, window[kept - 1].row, kBlock, 0};
  const std::size_t count = TrackDecoder::kWindowTracks - kept;
  std::erase_if(tracks, [&](const PlacedTrack& t) { return t.row == lastRow && !isTaken(t); });
  tracks.insert(tracks.begin() + static_cast<std::ptrdiff_t>(first + kept), count, filler);
  return std::cmp_less_equal(std::ranges::count(tracks, filler.row, &PlacedTrack::row), kBlock);
}

/// Returns the bits of a frame, and may add fillers, unless the tracks are too wide or too many to decode.
/// Eight of up to 16 bits always fit a window. Wider ones are mostly those of a root that goes far.
std::optional<std::size_t> placeIntegers(std::vector<PlacedTrack>& tracks) {
  std::vector<PlacedTrack> placed = tracks;
  std::size_t start = 0;
  for (std::size_t first = 0; first < placed.size();) {
    const auto window =
        std::span(placed).subspan(first, std::min(TrackDecoder::kWindowTracks, placed.size() - first));
    std::optional<std::size_t> end = placeInWindow(window, start);
    if (!end) end = placeInWindow(window, 8 * bytesFor(start));
    if (!end && !endWindowEarly(placed, first)) return std::nullopt;
    if (end) first += TrackDecoder::kWindowTracks;
    start = end.value_or(start);
  }
  if (start / 8 > UINT16_MAX) return std::nullopt;
  tracks = std::move(placed);
  return start;
}

struct Decoding {
  std::vector<TrackDecoder> decoders;
  std::vector<std::uint16_t> windows;
};

Decoding buildDecoders(const std::vector<PlacedTrack>& tracks) {
  Decoding made;
  made.decoders.resize((tracks.size() + kBlock - 1) / kBlock);
  made.windows.resize(made.decoders.size() * kBlock / TrackDecoder::kWindowTracks);
  for (std::size_t i = 0; i < tracks.size(); ++i) {
    const Track& track = tracks[i].track;
    const auto byte = static_cast<std::uint32_t>(tracks[i].bit / 8);
    const std::size_t shift = tracks[i].bit % 8;
    std::uint16_t& window = made.windows[i / TrackDecoder::kWindowTracks];
    if (i % TrackDecoder::kWindowTracks == 0) window = static_cast<std::uint16_t>(byte);
    TrackDecoder& decoder = made.decoders[i / kBlock];
    decoder.offsets[i % kBlock] = withoutNoise(track.offset);
    if (track.bits == 0) continue;
    decoder.fields[i % kBlock] = (byte - window) << TrackDecoder::kMaskBits | ((1U << track.bits) - 1)
                                                                                  << shift;
    decoder.scales[i % kBlock] = track.scale / static_cast<float>(1U << shift);
  }
  return made;
}

std::vector<RowTracks> findRows(const std::vector<PlacedTrack>& tracks, const Rig& rig) {
  std::vector<RowTracks> rows(rig.movingBlocks().size() * kRowsPerBlock + 1);
  for (const PlacedTrack& placed : tracks) {
    if (placed.lane < kBlock) rows[placed.row].lanes |= static_cast<std::uint16_t>(1U << placed.lane);
  }
  for (std::size_t row = 0; row < rows.size(); ++row)
    rows[row].firstTrack = static_cast<std::uint16_t>(
        std::ranges::lower_bound(tracks, row, {}, &PlacedTrack::row) - tracks.begin());
  return rows;
}

std::vector<std::uint8_t> reorderSamples(const QuantisedClip& source, const std::vector<PlacedTrack>& tracks,
                                         const Clip& clip) {
  const std::size_t sourceBytes = source.frameBytes();
  std::vector<std::uint8_t> samples(source.times.size() * clip.frameBytes +
                                    (clip.floats ? sizeof(Row) : TrackDecoder::kWindowBytes));
  for (std::size_t frame = 0; frame < source.times.size(); ++frame) {
    const auto from = std::span(source.samples).subspan(frame * sourceBytes);
    const auto to = std::span(samples).subspan(frame * clip.frameBytes);
    for (const PlacedTrack& placed : tracks) {
      const std::uint32_t sample = readBits(from, placed.sourceBit, placed.track.bits);
      writeBits(to, placed.bit,
                clip.floats ? std::bit_cast<std::uint32_t>(placed.track.valueOf(sample)) : sample);
    }
  }
  return samples;
}

}  // namespace

Clip packClip(const QuantisedClip& source, const Rig& rig, std::pmr::memory_resource* memory) {
  std::vector<PlacedTrack> tracks = orderTracks(source, rig);
  const std::optional<std::size_t> integerBits = source.floats() ? std::nullopt : placeIntegers(tracks);
  for (std::size_t i = 0; !integerBits && i < tracks.size(); ++i) tracks[i].bit = i * Track::kFloat;
  Clip clip;
  clip.slicesPerSecond =
      source.times.back() > 1e-6f ? static_cast<float>(source.times.size() - 1) / source.times.back() : 0;
  clip.firstFrameShift = static_cast<std::uint8_t>(std::bit_width(source.times.size() >> 16U));
  clip.frameBytes = static_cast<std::uint32_t>(bytesFor(integerBits.value_or(tracks.size() * Track::kFloat)));
  clip.floats = !integerBits;
  clip.scales = std::ranges::any_of(tracks, [](const PlacedTrack& t) { return t.track.row >= kScaleRow; });

  const Decoding decoding = clip.floats ? Decoding() : buildDecoders(tracks);
  const std::vector<std::uint16_t> index = indexTimes(source.times, clip);
  const std::vector<RowTracks> foundRows = findRows(tracks, rig);
  const std::vector<std::uint8_t> reordered = reorderSamples(source, tracks, clip);
  std::span decoders(decoding.decoders);
  std::span windows(decoding.windows);
  std::span firstFrame(index);
  std::span rows(foundRows);
  std::span samples(reordered);
  clip.times = source.times;
  clip.morphs = source.morphs;
  clip.path = source.path;
  clip.rises = source.rises;
  clip.pivot = source.pivot;
  clip.block = gather(memory, decoders, clip.times, clip.morphs, clip.path, clip.rises, rows, windows,
                      firstFrame, samples);
  clip.decoders = decoders.data();
  clip.windows = windows.data();
  clip.firstFrame = firstFrame.data();
  clip.rows = rows.data();
  clip.samples = samples.data();
  return clip;
}

QuantisedClip unpackClip(const Clip& clip, const Rig& rig) {
  const auto copy = [](const auto& items) { return std::vector(items.begin(), items.end()); };
  QuantisedClip source{copy(clip.times), {},        {}, copy(clip.morphs), copy(clip.path),
                       copy(clip.rises), clip.pivot};
  std::vector<std::size_t> firstBits;
  for (std::size_t place = 0; place < rig.movingBlocks().size() * kRowsPerBlock * kBlock; ++place) {
    const std::size_t row = place / kBlock;
    if ((unsigned{clip.rows[row].lanes} >> place % kBlock & 1U) == 0) continue;
    const std::size_t i = clip.trackOf(row, place % kBlock);
    Track& track = source.tracks.emplace_back(
        Track{rig.jointOfLane[row / kRowsPerBlock * kBlock + place % kBlock],
              static_cast<std::uint8_t>(row % kRowsPerBlock), Track::kFloat, 0, 1});
    firstBits.push_back(i * Track::kFloat);
    if (clip.floats) continue;
    const TrackDecoder& decoder = clip.decoders[i / kBlock];
    const std::uint32_t mask = decoder.fields[i % kBlock] & TrackDecoder::kMask;
    const auto shift = static_cast<unsigned>(mask == 0 ? 0 : std::countr_zero(mask));
    track.bits = static_cast<std::uint8_t>(std::popcount(mask));
    track.offset = decoder.offsets[i % kBlock];
    track.scale = decoder.scales[i % kBlock] * static_cast<float>(1U << shift);
    firstBits.back() = 8 * clip.firstByteOf(i) + shift;
  }
  source.setSamples([&](std::size_t frame, std::size_t track) {
    return readBits({clip.samples + frame * clip.frameBytes, clip.frameBytes}, firstBits[track],
                    source.tracks[track].bits);
  });
  return source;
}

}  // namespace qam::detail
