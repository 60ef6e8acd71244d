// What the kernels share, once for each SIMD target.
#if defined(QAM_POSE_VECTORS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef QAM_POSE_VECTORS_INL
#undef QAM_POSE_VECTORS_INL
#else
#define QAM_POSE_VECTORS_INL
#endif

#include <utility>

#include <hwy/highway.h>

#include "pose/blend_stack.hpp"

// CMake cannot see the versions of the libraries that an engine brings.
static_assert(HWY_MAJOR * 10'000 + HWY_MINOR * 100 + HWY_PATCH >= 1'00'03,
              "qam needs Highway 1.0.3 or later");
static_assert(GLM_VERSION >= 998, "qam needs glm 0.9.9.8 or later");

// A lambda does not inherit the target of the function around it. For emulated vectors, which only a
// processor with no SIMD runs, forcing it inline would take most of the time that this library takes to
// compile.
#undef QAM_INLINE_LAMBDA
#if HWY_TARGET == HWY_EMU128
#define QAM_INLINE_LAMBDA
#else
#define QAM_INLINE_LAMBDA HWY_ATTR __attribute__((always_inline))
#endif

HWY_BEFORE_NAMESPACE();
namespace qam::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<float, kBlock>;
using Vector = hn::Vec<Tag>;
inline constexpr Tag kTag;
inline constexpr std::size_t kLanes = hn::MaxLanes(kTag);
static_assert(kLanes >= 4, "the kernels treat each 128 bits of a vector as one row of a matrix");

/// An array of vectors. On ARM a vector has a constructor, which one of std::array's could not inline,
/// because that is not compiled for this target.
template <class Item, std::size_t Count>
class VectorArray {
 public:
  HWY_INLINE VectorArray() {}  // NOLINT(modernize-use-equals-default): the default would lack the target too.

  HWY_INLINE Item& operator[](std::size_t index) { return items_[index]; }
  HWY_INLINE const Item& operator[](std::size_t index) const { return items_[index]; }
  static constexpr std::size_t size() { return Count; }

 private:
  Item items_[Count];  // NOLINT(modernize-avoid-c-arrays)
};

HWY_INLINE Vector splat(float value) {
  return hn::Set(kTag, value);
}

HWY_INLINE Vector load(const float* from) {
  return hn::Load(kTag, from);
}

/// A loop whose index is a constant, so that an array of vectors stays in registers.
template <std::size_t... Indices>
HWY_INLINE void unroll(const auto& body, std::index_sequence<Indices...> /*indices*/) {
  (body(std::integral_constant<std::size_t, Indices>()), ...);
}

template <std::size_t Count>
HWY_INLINE void unroll(const auto& body) {
  unroll(body, std::make_index_sequence<Count>());
}

/// One row of a pose, for the vector of joints that starts at `lane`.
HWY_INLINE Vector loadRow(const PoseBlock* pose, std::size_t lane, std::size_t row) {
  return load(&pose[lane / kBlock].rows[row].lanes[lane % kBlock]);
}

HWY_INLINE void storeRow(Vector values, PoseBlock* pose, std::size_t lane, std::size_t row) {
  hn::Store(values, kTag, &componentOf(pose, lane, row));
}

template <std::size_t Count>
HWY_INLINE VectorArray<Vector, Count> loadRows(const PoseBlock* pose, std::size_t lane,
                                               std::size_t firstRow) {
  VectorArray<Vector, Count> rows;
  unroll<Count>([&](auto i) QAM_INLINE_LAMBDA { rows[i] = loadRow(pose, lane, firstRow + i); });
  return rows;
}

template <std::size_t Count>
HWY_INLINE void storeRows(const VectorArray<Vector, Count>& rows, PoseBlock* pose, std::size_t lane,
                          std::size_t firstRow) {
  unroll<Count>([&](auto i) QAM_INLINE_LAMBDA { storeRow(rows[i], pose, lane, firstRow + i); });
}

HWY_INLINE Vector shareOf(const std::vector<Row>& mask, std::size_t lane) {
  return load(&mask[lane / kBlock].lanes[lane % kBlock]);
}

/// Transposes each 128 bits of four vectors, and stores the results `stride` floats apart.
HWY_INLINE void storeTransposed(Vector a, Vector b, Vector c, Vector d, float* to, std::size_t stride) {
  const Vector acLow = hn::InterleaveLower(kTag, a, c);
  const Vector acHigh = hn::InterleaveUpper(kTag, a, c);
  const Vector bdLow = hn::InterleaveLower(kTag, b, d);
  const Vector bdHigh = hn::InterleaveUpper(kTag, b, d);
  hn::StoreU(hn::InterleaveLower(kTag, acLow, bdLow), kTag, to);
  hn::StoreU(hn::InterleaveUpper(kTag, acLow, bdLow), kTag, to + stride);
  hn::StoreU(hn::InterleaveLower(kTag, acHigh, bdHigh), kTag, to + 2 * stride);
  hn::StoreU(hn::InterleaveUpper(kTag, acHigh, bdHigh), kTag, to + 3 * stride);
}

}  // namespace qam::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
