// Decompression: from a clip's bytes to vectors of joints. One dense pass widens and interpolates the clip's
// tracks, and each row of joints then spreads its own over their lanes. Once for each SIMD target.
#if defined(QAM_POSE_DECODE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef QAM_POSE_DECODE_INL
#undef QAM_POSE_DECODE_INL
#else
#define QAM_POSE_DECODE_INL
#endif

#include <bit>

#include "pose/simd/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace qam::detail::HWY_NAMESPACE {

using Bytes = hn::Repartition<std::uint8_t, Tag>;
using Integers = hn::RebindToSigned<Tag>;

/// An index with its top bit set gives 0. For WebAssembly, Highway 1.0 would move one byte at a time.
HWY_INLINE hn::Vec<Bytes> shuffleBytes(hn::Vec<Bytes> bytes, hn::Vec<Bytes> indices) {
#if HWY_TARGET == HWY_WASM
  return {wasm_i8x16_swizzle(bytes.raw, indices.raw)};
#else
  return hn::TableLookupBytesOr0(bytes, indices);
#endif
}

/// For each of `TrackDecoder::fields`, the indices of three bytes in a row and of a zero.
HWY_INLINE hn::Vec<Bytes> shuffleFor(hn::Vec<Bytes> fields) {
  alignas(16) static constexpr std::array<std::uint8_t, 16> kTops{3,  3,  3,  3,  7,  7,  7,  7,
                                                                  11, 11, 11, 11, 15, 15, 15, 15};
  return shuffleBytes(fields, hn::LoadDup128(Bytes(), kTops.data())) +
         hn::BitCast(Bytes(), hn::Set(hn::RebindToUnsigned<Tag>(), 0x8002'0100));
}

/// Every 128 bits of the result hold the window of their own tracks.
template <class D>
HWY_INLINE hn::Vec<D> loadWindows(D d, const std::uint8_t* frame, const std::uint16_t* windows) {
  if constexpr (hn::MaxLanes(D()) == 4 * kBlock) {
    const hn::Repartition<std::int32_t, D> words;
    return hn::BitCast(d, hn::IfThenElse(hn::FirstN(words, kBlock / 2),
                                         hn::BitCast(words, hn::LoadDup128(d, frame + windows[0])),
                                         hn::BitCast(words, hn::LoadDup128(d, frame + windows[1]))));
  } else {
    return hn::LoadDup128(d, frame + windows[0]);
  }
}

/// Interpolates tracks `first` to `last` into `values`, which starts with the track `first`, a multiple of
/// `kLanes`. Only a third of a usual clip's components move, so this dense pass is much shorter than one over
/// the joints.
HWY_INLINE void decodeTracks(const ClipSample& sample, std::size_t first, std::size_t last,
                             float* HWY_RESTRICT values) {
  const Clip& clip = *sample.clip;
  const std::uint8_t* const from = clip.samples + std::size_t{sample.cursor.frame} * clip.frameBytes;
  const std::uint8_t* const to = from + clip.frameBytes;
  const Vector fraction = splat(sample.cursor.fraction);
  if (clip.floats) {
    for (std::size_t i = first; i < last; i += kLanes, values += kLanes) {
      const Vector a = hn::BitCast(kTag, hn::LoadU(Bytes(), from + sizeof(float) * i));
      hn::Store(hn::MulAdd(hn::BitCast(kTag, hn::LoadU(Bytes(), to + sizeof(float) * i)) - a, fraction, a),
                kTag, values);
    }
    return;
  }
  const TrackDecoder* const decoders = clip.decoders;
  const std::uint16_t* const windows = clip.windows;
  for (std::size_t i = first; i < last; i += kLanes, values += kLanes) {
    const TrackDecoder& decoder = decoders[i / kBlock];
    const auto fields =
        hn::BitCast(Bytes(), hn::Load(hn::RebindToUnsigned<Tag>(), &decoder.fields[i % kBlock]));
    const auto shuffle = shuffleFor(fields);
    const auto samplesOf = [&](const std::uint8_t* frame) QAM_INLINE_LAMBDA {
      const auto bytes = loadWindows(Bytes(), frame, windows + i / TrackDecoder::kWindowTracks);
      return hn::ConvertTo(kTag, hn::BitCast(Integers(), shuffleBytes(bytes, shuffle) & fields));
    };
    const Vector a = samplesOf(from);
    const Vector mixed = hn::MulAdd(samplesOf(to) - a, fraction, a);
    hn::Store(hn::MulAdd(mixed, load(&decoder.scales[i % kBlock]), load(&decoder.offsets[i % kBlock])), kTag,
              values);
  }
}

#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3

/// Consecutive values in the lanes whose bits are set, and `others` in the rest. Highway 1.0 has no such
/// operation.
HWY_INLINE Vector expand(const float* values, unsigned bits, Vector others) {
  return {_mm512_mask_expand_ps(others.raw, static_cast<__mmask16>(bits), _mm512_loadu_ps(values))};
}

#else

/// For each set of lanes, which value each lane takes. The sign bit marks a lane that takes none.
alignas(64) inline constexpr auto kExpansions = [] {
  std::array<std::array<std::uint32_t, kLanes>, 1U << kLanes> table{};
  for (unsigned bits = 0; bits < table.size(); ++bits) {
    for (std::uint32_t lane = 0, taken = 0; lane < kLanes; ++lane) {
      // Below AVX2 there is only a shuffle of bytes, so an entry names a float's four.
      const std::uint32_t entry = kLanes == 8 ? taken : 0x0302'0100 + taken * 0x0404'0404;
      table[bits][lane] = (bits >> lane & 1U) != 0 ? (++taken, entry) : 0x8080'8080;
    }
  }
  return table;
}();

HWY_INLINE Vector expand(const float* values, unsigned bits, Vector others) {
  const auto entries = hn::Load(hn::RebindToUnsigned<Tag>(), kExpansions[bits].data());
#if HWY_ARCH_X86 && HWY_TARGET == HWY_AVX2
  const Vector taken{_mm256_permutevar8x32_ps(_mm256_loadu_ps(values), entries.raw)};
#else
  const Vector taken = hn::BitCast(
      kTag, shuffleBytes(hn::BitCast(Bytes(), hn::LoadU(kTag, values)), hn::BitCast(Bytes(), entries)));
#endif
  return hn::IfNegativeThenElse(hn::BitCast(kTag, entries), others, taken);
}

#endif

/// A sample whose tracks have been decoded for some blocks.
struct DecodedSample {
  const RowTracks* rows;
  const PoseBlock* defaults;
  const float* values;
  std::size_t firstTrack;  ///< The one that `values` starts with.

  /// `Part` says which vector of the block's row it is.
  template <std::size_t Part>
  [[nodiscard]] HWY_INLINE Vector row(std::size_t block, std::size_t index) const {
    constexpr unsigned kSkipped = Part * kLanes;
    const RowTracks& tracks = rows[block * kRowsPerBlock + index];
    const auto before = static_cast<std::size_t>(std::popcount(tracks.lanes & ((1U << kSkipped) - 1)));
    return expand(values + (tracks.firstTrack - firstTrack + before),
                  unsigned{tracks.lanes} >> kSkipped & ((1U << kLanes) - 1),
                  load(&defaults[block].rows[index].lanes[kSkipped]));
  }
};

HWY_INLINE DecodedSample decode(const ClipSample& sample, std::size_t firstBlock, std::size_t lastBlock,
                                float* values) {
  const RowTracks* const rows = sample.clip->rows;
  const std::size_t first = rows[firstBlock * kRowsPerBlock].firstTrack / kLanes * kLanes;
  decodeTracks(sample, first, rows[lastBlock * kRowsPerBlock].firstTrack, values);
  return {rows, sample.defaults, values, first};
}

}  // namespace qam::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
