// The fused pass: sample every layer, blend in registers, build local matrices. Highway includes this file
// once for each SIMD target, and the guard toggles to allow that.
#if defined(QAM_POSE_BLEND_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef QAM_POSE_BLEND_INL
#undef QAM_POSE_BLEND_INL
#else
#define QAM_POSE_BLEND_INL
#endif

#include "pose/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace qam::detail::HWY_NAMESPACE {

/// `kLanes` joints, with one vector for each row of a clip.
using Transforms = std::array<Vector, kRowsPerBlock>;

HWY_INLINE Transforms sample(const BlendLayer& layer, std::size_t blockCount, std::size_t lane) {
  const Row* const from =
      &layer.clip->rows[(layer.cursor.frame * blockCount + lane / kBlock) * kRowsPerBlock];
  const Row* const to = from + blockCount * kRowsPerBlock;
  const Vector fraction = splat(layer.cursor.fraction);
  Transforms sampled;
  unroll<kRowsPerBlock>([&](auto row) QAM_INLINE_LAMBDA {
    const Vector a = load(&from[row].lanes[lane % kBlock]);
    sampled[row] = hn::MulAdd(load(&to[row].lanes[lane % kBlock]) - a, fraction, a);
  });
  return sampled;
}

HWY_INLINE Vector dotRotations(const Transforms& a, const Transforms& b) {
  const Vector xy = hn::MulAdd(a[kRotationRow], b[kRotationRow], a[kRotationRow + 1] * b[kRotationRow + 1]);
  return hn::MulAdd(a[kRotationRow + 2], b[kRotationRow + 2],
                    hn::MulAdd(a[kRotationRow + 3], b[kRotationRow + 3], xy));
}

HWY_INLINE void accumulate(Transforms& sum, const Transforms& sampled, Vector weight) {
  // A rotation on the far side of the sum is negated, which takes the shorter arc.
  const Vector turnWeight = hn::IfThenElse(dotRotations(sum, sampled) < splat(0), hn::Neg(weight), weight);
  unroll<kRowsPerBlock>([&](auto row) QAM_INLINE_LAMBDA {
    const bool isRotation = row >= kRotationRow && row < kScaleRow;
    sum[row] = hn::MulAdd(sampled[row], isRotation ? turnWeight : weight, sum[row]);
  });
}

HWY_INLINE Transforms blend(const BlendStack& stack, std::size_t blockCount, std::size_t lane) {
  std::array<Vector, kMostGroups> shares;
  shares[0] = splat(1);
  for (std::size_t group = 1; group < stack.groupCount; ++group) shares[group] = splat(0);
  for (const Handover& handover : stack.handovers) {
    const Vector mask = load(&handover.mask->blocks[lane / kBlock].lanes[lane % kBlock]);
    const Vector moved = shares[handover.from] * mask * splat(handover.fraction);
    shares[handover.from] -= moved;
    shares[handover.to] += moved;
  }

  Transforms sum;
  unroll<kRowsPerBlock>([&](auto row) QAM_INLINE_LAMBDA { sum[row] = splat(0); });
  for (const BlendLayer& layer : stack.layers) {
    if (hn::AllTrue(kTag, shares[layer.group] == splat(0))) continue;
    accumulate(sum, sample(layer, blockCount, lane), shares[layer.group] * splat(layer.weight));
  }
  return sum;
}

/// Dividing by the rotation's squared length stands in for normalising it.
HWY_INLINE void storeLocals(const Transforms& joints, float* HWY_RESTRICT locals) {
  const auto& [tx, ty, tz, x, y, z, w, sx, sy, sz] = joints;
  const Vector twice = splat(2) / dotRotations(joints, joints);
  const Vector x2 = x * twice;
  const Vector y2 = y * twice;
  const Vector z2 = z * twice;
  const Vector xy = x * y2;
  const Vector xz = x * z2;
  const Vector yz = y * z2;
  const Vector notX = hn::NegMulAdd(x, x2, splat(1));
  const Vector notY = hn::NegMulAdd(y, y2, splat(1));
  storeTransposed(hn::NegMulAdd(z, z2, notY) * sx, hn::NegMulAdd(w, z2, xy) * sy, hn::MulAdd(w, y2, xz) * sz,
                  tx, locals, kBlock);
  storeTransposed(hn::MulAdd(w, z2, xy) * sx, hn::NegMulAdd(z, z2, notX) * sy, hn::NegMulAdd(w, x2, yz) * sz,
                  ty, locals + kLocalRowStride, kBlock);
  storeTransposed(hn::NegMulAdd(w, y2, xz) * sx, hn::MulAdd(w, x2, yz) * sy, hn::NegMulAdd(y, y2, notX) * sz,
                  tz, locals + 2 * kLocalRowStride, kBlock);
}

HWY_INLINE void computeLocals(const Rig& rig, const BlendStack& stack, float* HWY_RESTRICT locals) {
  const std::size_t blockCount = rig.blockCount();
  const std::size_t laneCount = rig.jointOfLane.size();
  if (stack.layers.size() == 1) {
    for (std::size_t lane = 0; lane < laneCount; lane += kLanes) {
      storeLocals(sample(stack.layers[0], blockCount, lane), locals + localOffset(lane));
    }
    return;
  }
  for (std::size_t lane = 0; lane < laneCount; lane += kLanes) {
    storeLocals(blend(stack, blockCount, lane), locals + localOffset(lane));
  }
}

}  // namespace qam::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
