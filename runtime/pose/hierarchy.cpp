// From local transforms to the palette. Local matrices are built a vector of joints at a time. The hierarchy
// and palette passes then hold one whole matrix in as few vectors as they can, one with AVX-512, and multiply
// by broadcasting its elements.

#include "pose/hierarchy.hpp"

#include <glm/gtc/type_ptr.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pose/hierarchy.cpp"
#include <hwy/foreach_target.h>

#include "pose/simd/matrices-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace qam::detail::HWY_NAMESPACE {
namespace {

/// A 4x4 matrix by rows. With AVX-512 it is one vector.
inline constexpr std::size_t kMatrixVectors = 16 / kLanes;
using Matrix = VectorArray<Vector, kMatrixVectors>;

/// `left` times the affine matrix whose three rows are `stride` floats apart. Where the next product waits
/// for this one, an operation more makes the wait shorter.
template <bool Chained>
HWY_INLINE Matrix multiply(const float* left, const float* right, std::size_t stride) {
  alignas(16) static constexpr std::array<float, 4> kLastRow{0, 0, 0, 1};
  const Vector row0 = hn::LoadDup128(kTag, right);
  const Vector row1 = hn::LoadDup128(kTag, right + stride);
  const Vector row2 = hn::LoadDup128(kTag, right + 2 * stride);
  const Vector row3 = hn::LoadDup128(kTag, kLastRow.data());
  Matrix product;
  unroll<kMatrixVectors>([&](auto i) QAM_INLINE_LAMBDA {
    const Vector rows = load(left + i * kLanes);
    const Vector first = hn::MulAdd(hn::Broadcast<0>(rows), row0, rows * row3);
    if constexpr (Chained) {
      product[i] = first + hn::MulAdd(hn::Broadcast<2>(rows), row2, hn::Broadcast<1>(rows) * row1);
    } else {
      product[i] = hn::MulAdd(hn::Broadcast<2>(rows), row2, hn::MulAdd(hn::Broadcast<1>(rows), row1, first));
    }
  });
  return product;
}

template <std::size_t Vectors>
HWY_INLINE void storeByColumns(const VectorArray<Vector, Vectors>& rows, float* HWY_RESTRICT to) {
  if constexpr (Vectors == 1) {
    static constexpr std::array<std::int32_t, 16> kOrder{0, 4, 8,  12, 1, 5, 9,  13,
                                                         2, 6, 10, 14, 3, 7, 11, 15};
    hn::StoreU(hn::TableLookupLanes(rows[0], hn::SetTableIndices(kTag, kOrder.data())), kTag, to);
  } else if constexpr (Vectors == 2) {
    static constexpr std::array<std::int32_t, 8> kOrder{0, 4, 1, 5, 2, 6, 3, 7};
    const auto order = hn::SetTableIndices(kTag, kOrder.data());
    hn::StoreU(hn::TableLookupLanes(hn::InterleaveLower(kTag, rows[0], rows[1]), order), kTag, to);
    hn::StoreU(hn::TableLookupLanes(hn::InterleaveUpper(kTag, rows[0], rows[1]), order), kTag, to + 8);
  } else {
    storeTransposed(rows[0], rows[1], rows[2], rows[3], to, 4);
  }
}

HWY_INLINE void computeSlots(std::span<const Link> links, const float* HWY_RESTRICT locals,
                             float* HWY_RESTRICT slots, Prefetcher& prefetcher) {
  alignas(64) static constexpr std::array<float, 16> kIdentity{1, 0, 0, 0, 0, 1, 0, 0,
                                                               0, 0, 1, 0, 0, 0, 0, 1};
  for (std::size_t i = 0; i < 16; i += kLanes) hn::Store(load(&kIdentity[i]), kTag, slots + i);
  for (const Link& link : links) {
    prefetcher.fetch(1);
    const Matrix product =
        multiply<kMatrixVectors == 1>(slots + link.parentSlot, locals + link.local, kLocalRowStride);
    unroll<kMatrixVectors>(
        [&](auto i) QAM_INLINE_LAMBDA { hn::Store(product[i], kTag, slots + link.slot + i * kLanes); });
  }
}

HWY_INLINE void writeOutputs(std::span<const Output> outputs, const float* HWY_RESTRICT slots,
                             glm::mat4* HWY_RESTRICT to) {
  for (const Output& output : outputs) {
    storeByColumns(multiply<false>(slots + output.slot, glm::value_ptr(output.rows[0]), 4),
                   glm::value_ptr(*to++));
  }
}

void toMatrices(BlockRange blocks, PoseBlock* pose, Prefetcher& prefetcher) {
  for (std::size_t lane = blocks.first * kBlock; lane < blocks.last * kBlock; lane += kLanes) {
    prefetcher.fetch(kLanes / 2);
    storeMatrices(loadRows<kRowsPerBlock>(pose, lane, 0), pose->data() + localOffset(lane));
  }
}

void runPlan(const Plan& plan, const Workspace& memory, const PoseOutput& output, Prefetcher prefetcher) {
  computeSlots(plan.links, memory.pose->data(), memory.slots, prefetcher);
  if (!output.palette.empty()) writeOutputs(plan.palette, memory.slots, output.palette.data());
  if (!output.joints.empty()) writeOutputs(plan.joints, memory.slots, output.joints.data());
}

}  // namespace
}  // namespace qam::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace qam::detail {

HWY_EXPORT(toMatrices);
HWY_EXPORT(runPlan);

void buildMatrices(BlockRange blocks, PoseBlock* pose, Prefetcher& prefetcher) {
  HWY_DYNAMIC_DISPATCH(toMatrices)(blocks, pose, prefetcher);
}

void multiplyOut(const Plan& plan, const Workspace& memory, const PoseOutput& output, Prefetcher prefetcher) {
  HWY_DYNAMIC_DISPATCH(runPlan)(plan, memory, output, prefetcher);
}

}  // namespace qam::detail
#endif
