// One vector or one quaternion in 128 bits, for the tasks that go joint by joint. Once for each SIMD target.
#if defined(QAM_POSE_QUADS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef QAM_POSE_QUADS_INL
#undef QAM_POSE_QUADS_INL
#else
#define QAM_POSE_QUADS_INL
#endif

#include "pose/simd/rotations-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace qam::detail::HWY_NAMESPACE {

/// A quaternion as x, y, z and w; a vector, whose w is 0; or a number, which is in all four lanes.
using QuadTag = hn::FixedTag<float, 4>;
using Quad = hn::Vec<QuadTag>;
inline constexpr QuadTag kQuad;

HWY_INLINE Quad quadOf(float all) {
  return hn::Set(kQuad, all);
}

HWY_INLINE Quad quadOf(float x, float y, float z, float w) {
  return hn::InterleaveLower(kQuad, hn::InterleaveLower(kQuad, quadOf(x), quadOf(z)),
                             hn::InterleaveLower(kQuad, quadOf(y), quadOf(w)));
}

HWY_INLINE Quad quadOf(const glm::vec3& v) {
  return quadOf(v.x, v.y, v.z, 0);
}

HWY_INLINE std::array<float, 4> floatsOf(Quad q) {
  std::array<float, 4> floats;
  hn::StoreU(q, kQuad, floats.data());
  return floats;
}

HWY_INLINE Quad unturned() {
  return quadOf(0, 0, 0, 1);
}

/// A quaternion from its vector and its w.
HWY_INLINE Quad quaternion(Quad vector, Quad w) {
  return hn::MulAdd(w, unturned(), vector);
}

HWY_INLINE Quad conjugate(Quad q) {
  return hn::Xor(q, quadOf(-0.0f, -0.0f, -0.0f, 0));
}

HWY_INLINE Quad dot(Quad a, Quad b) {
  const Quad products = a * b;
  const Quad pairs = products + hn::Shuffle2301(products);
  return pairs + hn::Shuffle1032(pairs);
}

HWY_INLINE Quad unit(Quad q) {
  return q / hn::Sqrt(dot(q, q));
}

/// y, z, x and w.
HWY_INLINE Quad cycled(Quad v) {
  alignas(16) static constexpr std::array<std::int32_t, 4> kOrder{1, 2, 0, 3};
  return hn::TableLookupLanes(v, hn::SetTableIndices(kQuad, kOrder.data()));
}

/// The w of `b` must be 0.
HWY_INLINE Quad cross(Quad a, Quad b) {
  return cycled(hn::MulSub(a, cycled(b), cycled(a) * b));
}

/// `b` and then `a`.
HWY_INLINE Quad product(Quad a, Quad b) {
  const Quad ofX = hn::Xor(hn::Shuffle0123(b), quadOf(0, -0.0f, 0, -0.0f));
  const Quad ofY = hn::Xor(hn::Shuffle1032(b), quadOf(0, 0, -0.0f, -0.0f));
  const Quad ofZ = hn::Xor(hn::Shuffle2301(b), quadOf(-0.0f, 0, 0, -0.0f));
  return hn::MulAdd(hn::Broadcast<0>(a), ofX, hn::Broadcast<3>(a) * b) +
         hn::MulAdd(hn::Broadcast<1>(a), ofY, hn::Broadcast<2>(a) * ofZ);
}

/// Turns a vector by a unit quaternion.
HWY_INLINE Quad rotate(Quad q, Quad v) {
  const Quad twice = cross(q + q, v);
  return hn::MulAdd(hn::Broadcast<3>(q), twice, v) + cross(q, twice);
}

}  // namespace qam::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
