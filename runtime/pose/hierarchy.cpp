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

/// One element of each row, across that row. As integers, the shuffle can use two of an Intel core's ports.
template <int Column>
HWY_INLINE Vector across(Vector rows) {
  return hn::BitCast(kTag, hn::Broadcast<Column>(hn::BitCast(hn::RebindToUnsigned<Tag>(), rows)));
}

/// `left` times a local matrix. The next product waits for this one, so where one vector holds a whole matrix
/// an operation more makes the wait shorter.
HWY_INLINE Matrix timesLocal(const float* left, const float* local) {
  alignas(16) static constexpr std::array<float, 4> kLastRow{0, 0, 0, 1};
  const Vector row0 = hn::LoadDup128(kTag, local);
  const Vector row1 = hn::LoadDup128(kTag, local + kLocalRowStride);
  const Vector row2 = hn::LoadDup128(kTag, local + 2 * kLocalRowStride);
  const Vector row3 = hn::LoadDup128(kTag, kLastRow.data());
  Matrix product;
  unroll<kMatrixVectors>([&](auto i) QAM_INLINE_LAMBDA {
    const Vector rows = load(left + i * kLanes);
    const Vector first = hn::MulAdd(across<0>(rows), row0, rows * row3);
    if constexpr (kMatrixVectors == 1) {
      product[i] = first + hn::MulAdd(across<2>(rows), row2, across<1>(rows) * row1);
    } else {
      product[i] = hn::MulAdd(across<2>(rows), row2, hn::MulAdd(across<1>(rows), row1, first));
    }
  });
  return product;
}

/// The even elements of a vector in memory, each twice, or else the odd ones. x86 does this as it loads, but
/// Highway 1.0 would shuffle.
template <bool Odd>
HWY_INLINE Vector loadTwice(const float* from) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  return {Odd ? _mm512_movehdup_ps(load(from).raw) : _mm512_moveldup_ps(load(from).raw)};
#elif HWY_ARCH_X86 && HWY_TARGET == HWY_AVX2
  return {Odd ? _mm256_movehdup_ps(load(from).raw) : _mm256_moveldup_ps(load(from).raw)};
#else
  return Odd ? hn::DupOdd(load(from)) : hn::DupEven(load(from));
#endif
}

/// A slot's matrix times an output's constant. Each half of a row gives its terms to its own half of the
/// product and to the other half, which takes one shuffle in place of three.
HWY_INLINE Matrix timesConstant(const float* slots, const Output& output) {
  VectorArray<Vector, 4> terms;
  unroll<4>([&](auto i) QAM_INLINE_LAMBDA { terms[i] = hn::LoadDup128(kTag, &output.terms[4 * i]); });
  Matrix product;
  unroll<kMatrixVectors>([&](auto i) QAM_INLINE_LAMBDA {
    const Vector xAndZ = loadTwice<false>(slots + output.slot + i * kLanes);
    const Vector yAndW = loadTwice<true>(slots + output.slot + i * kLanes);
    const Vector crossed = hn::Shuffle1032(hn::MulAdd(xAndZ, terms[2], yAndW * terms[3]));
    product[i] = hn::MulAdd(xAndZ, terms[0], hn::MulAdd(yAndW, terms[1], crossed));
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
    const Matrix product = timesLocal(slots + link.parentSlot, locals + link.local);
    unroll<kMatrixVectors>(
        [&](auto i) QAM_INLINE_LAMBDA { hn::Store(product[i], kTag, slots + link.slot + i * kLanes); });
  }
}

HWY_INLINE void writeOutputs(std::span<const Output> outputs, const float* HWY_RESTRICT slots,
                             glm::mat4* HWY_RESTRICT to) {
  for (const Output& output : outputs) storeByColumns(timesConstant(slots, output), glm::value_ptr(*to++));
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
