// The blend of a stack's samples, in registers. Highway includes this file once for each SIMD target, and the
// guard toggles to allow that.
#if defined(QAM_POSE_BLEND_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef QAM_POSE_BLEND_INL
#undef QAM_POSE_BLEND_INL
#else
#define QAM_POSE_BLEND_INL
#endif

#include "pose/simd/decode-inl.hpp"
#include "pose/simd/matrices-inl.hpp"
#include "pose/workspace.hpp"

HWY_BEFORE_NAMESPACE();
namespace qam::detail::HWY_NAMESPACE {

/// `kLanes` joints, with a vector for each component. Most poses have no scale, and leave those three out.
template <bool Scaled>
using Transforms = VectorArray<Vector, Scaled ? kRowsPerBlock : kScaleRow>;

inline constexpr std::size_t kPartsPerBlock = kBlock / kLanes;

template <bool Scaled, std::size_t Part>
HWY_INLINE Transforms<Scaled> spread(const DecodedSample& sample, std::size_t block) {
  Transforms<Scaled> joints;
  unroll<joints.size()>([&](auto row) QAM_INLINE_LAMBDA { joints[row] = sample.row<Part>(block, row); });
  return joints;
}

template <std::size_t Rows>
HWY_INLINE void accumulate(VectorArray<Vector, Rows>& sum, const VectorArray<Vector, Rows>& sampled,
                           Vector weight) {
  // A rotation on the far side of the sum is negated, which takes the shorter arc.
  const Vector turnWeight = hn::Xor(weight, hn::And(dotRotations(sum, sampled), hn::SignBit(kTag)));
  unroll<Rows>([&](auto row) QAM_INLINE_LAMBDA {
    sum[row] =
        hn::MulAdd(sampled[row], row >= kRotationRow && row < kScaleRow ? turnWeight : weight, sum[row]);
  });
}

template <bool Scaled>
HWY_INLINE void sampleChunk(const ClipSample& sample, std::size_t first, std::size_t last,
                            float* HWY_RESTRICT values, const auto& use) {
  const DecodedSample decoded = decode(sample, first, last, values);
  for (std::size_t block = first; block < last; ++block) {
    unroll<kPartsPerBlock>([&](auto part) QAM_INLINE_LAMBDA {
      use(spread<Scaled, part>(decoded, block), block * kBlock + part * kLanes);
    });
  }
}

/// Gives each group a vector in `shares`.
HWY_INLINE void divideShares(const BlendStack& stack, std::size_t lane, float* HWY_RESTRICT shares) {
  hn::Store(splat(1), kTag, shares);
  std::size_t known = 1;
  for (const MaskedOverride& step : stack.overrides) {
    float* const from = shares + step.from * kLanes;
    float* const to = shares + step.to * kLanes;
    const Vector moved = load(from) * shareOf(step.mask->movingLanes, lane) * splat(step.fraction);
    hn::Store(load(from) - moved, kTag, from);
    // Groups are numbered in the order of their first overrides.
    hn::Store(step.to < known ? load(to) + moved : moved, kTag, to);
    known = std::max<std::size_t>(known, step.to + 1U);
  }
}

/// Some of a stack's samples, decoded for one chunk of blocks.
struct Batch {
  std::span<const ClipSample> samples;
  std::array<DecodedSample, kBatchSamples> decoded;
};

/// Adds a batch to one vector of joints. `kept` has the sum of the batches before it, or is null.
template <bool Scaled, std::size_t Part>
HWY_INLINE Transforms<Scaled> sumBatch(const Batch& batch, std::size_t block, const float* shares,
                                       const float* kept) {
  const auto covers = [&](std::size_t i) {
    return block >= batch.samples[i].blocks.first && block < batch.samples[i].blocks.last;
  };
  const auto weightOf = [&](std::size_t i) QAM_INLINE_LAMBDA {
    return load(shares + batch.samples[i].group * kLanes) * splat(batch.samples[i].weight);
  };
  Transforms<Scaled> sum;
  // The first sample has nothing to be on the same side of.
  const bool starts = kept == nullptr && covers(0);
  if (starts) {
    const Vector weight = weightOf(0);
    unroll<sum.size()>([&](auto row)
                           QAM_INLINE_LAMBDA { sum[row] = batch.decoded[0].row<Part>(block, row) * weight; });
  } else {
    unroll<sum.size()>([&](auto row)
                           QAM_INLINE_LAMBDA { sum[row] = kept ? load(kept + row * kLanes) : splat(0); });
  }
  for (std::size_t i = starts ? 1 : 0; i < batch.samples.size(); ++i) {
    if (covers(i)) accumulate(sum, spread<Scaled, Part>(batch.decoded[i], block), weightOf(i));
  }
  return sum;
}

template <bool Scaled>
HWY_INLINE void blendChunk(const BlendStack& stack, std::size_t first, std::size_t last,
                           float* HWY_RESTRICT temporary, const auto& use) {
  const std::size_t decodedFloats = decodedFloatsIn(last - first);
  float* const partialSums = temporary + kBatchSamples * decodedFloats;  // Kept between batches.
  float* const shares = partialSums + floatsIn(last - first);
  Batch batch;
  for (std::size_t done = 0; done < stack.samples.size(); done += kBatchSamples) {
    batch.samples = stack.samples.subspan(done, std::min(kBatchSamples, stack.samples.size() - done));
    for (std::size_t i = 0; i < batch.samples.size(); ++i) {
      const ClipSample& sample = batch.samples[i];
      const std::size_t from = std::clamp<std::size_t>(sample.blocks.first, first, last);
      batch.decoded[i] = decode(sample, from, std::clamp<std::size_t>(sample.blocks.last, from, last),
                                temporary + i * decodedFloats);
    }
    for (std::size_t block = first; block < last; ++block) {
      unroll<kPartsPerBlock>([&](auto part) QAM_INLINE_LAMBDA {
        const std::size_t lane = block * kBlock + part * kLanes;
        divideShares(stack, lane, shares);
        float* const kept = partialSums + (lane - first * kBlock) * kRowsPerBlock;
        const Transforms<Scaled> sum =
            sumBatch<Scaled, part>(batch, block, shares, done > 0 ? kept : nullptr);
        if (done + kBatchSamples >= stack.samples.size()) {
          use(sum, lane);
        } else {
          unroll<Transforms<Scaled>::size()>(
              [&](auto row) QAM_INLINE_LAMBDA { hn::Store(sum[row], kTag, kept + row * kLanes); });
        }
      });
    }
  }
}

/// Calls `use(transforms, firstLane)` for each vector of joints. Their rotations are not normalised.
template <bool Scaled>
HWY_INLINE void blendBlocks(const BlendStack& stack, BlockRange blocks, float* temporary, const auto& use) {
  for (std::size_t first = blocks.first; first < blocks.last; first += kChunkBlocks) {
    const std::size_t last = std::min<std::size_t>(first + kChunkBlocks, blocks.last);
    if (stack.samples.size() == 1) {
      sampleChunk<Scaled>(stack.samples[0], first, last, temporary, use);
    } else {
      blendChunk<Scaled>(stack, first, last, temporary, use);
    }
  }
}

}  // namespace qam::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
