// Quaternions, for a vector of joints at a time. Once for each SIMD target.
#if defined(QAM_POSE_ROTATIONS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef QAM_POSE_ROTATIONS_INL
#undef QAM_POSE_ROTATIONS_INL
#else
#define QAM_POSE_ROTATIONS_INL
#endif

#include "pose/simd/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace qam::detail::HWY_NAMESPACE {

/// x, y, z and w.
using Rotations = VectorArray<Vector, 4>;

HWY_INLINE Rotations rotationsOf(Vector x, Vector y, Vector z, Vector w) {
  Rotations q;
  q[0] = x;
  q[1] = y;
  q[2] = z;
  q[3] = w;
  return q;
}

HWY_INLINE Rotations loadRotations(const PoseBlock* pose, std::size_t lane) {
  return loadRows<4>(pose, lane, kRotationRow);
}

HWY_INLINE Vector dot(const Rotations& a, const Rotations& b) {
  return hn::MulAdd(a[0], b[0], a[1] * b[1]) + hn::MulAdd(a[2], b[2], a[3] * b[3]);
}

HWY_INLINE Rotations scaled(const Rotations& q, Vector factor) {
  return rotationsOf(q[0] * factor, q[1] * factor, q[2] * factor, q[3] * factor);
}

HWY_INLINE Rotations normalised(const Rotations& q) {
  return scaled(q, splat(1) / hn::Sqrt(dot(q, q)));
}

/// `b` and then `a`.
HWY_INLINE Rotations multiply(const Rotations& a, const Rotations& b) {
  const auto part = [&](std::size_t i, std::size_t j, std::size_t k) QAM_INLINE_LAMBDA {
    return hn::MulAdd(a[3], b[i], a[i] * b[3]) + hn::NegMulAdd(a[k], b[j], a[j] * b[k]);
  };
  return rotationsOf(part(0, 1, 2), part(1, 2, 0), part(2, 0, 1),
                     hn::NegMulAdd(a[0], b[0], a[3] * b[3]) - hn::MulAdd(a[1], b[1], a[2] * b[2]));
}

/// sin(t a) / sin(a) for an angle of up to a quarter turn, from its cosine. This is the power series in
/// cos(a) - 1 of Eberly, "A Fast and Accurate Algorithm for Computing SLERP" (2011). Its last term is
/// enlarged to stand for those that are left out, and it is good to 0.00002.
template <class D>
HWY_INLINE hn::Vec<D> slerpWeight(D d, hn::Vec<D> t, hn::Vec<D> cosine) {
  constexpr std::size_t kTerms = 8;
  const auto one = hn::Set(d, 1.0f);
  auto sum = one;
  unroll<kTerms>([&](auto step) QAM_INLINE_LAMBDA {
    constexpr float kN = kTerms - step;
    constexpr float kFactor = (step == 0 ? 1.852981f : 1.0f) / (kN * (2 * kN + 1));
    const auto ratio = hn::MulSub(t * t, hn::Set(d, kFactor), hn::Set(d, kFactor * kN * kN));
    sum = hn::MulAdd(ratio * (cosine - one), sum, one);
  });
  return t * sum;
}

/// Whether every lane is 0 or 1, so that a choice can stand in for a blend.
HWY_INLINE bool isAllOrNothing(Vector share) {
  return hn::AllTrue(kTag, share * (share - splat(1)) == splat(0));
}

/// Turns `from` towards `to` at an even rate, along the shorter arc. Neither need have unit length.
HWY_INLINE Rotations slerp(const Rotations& from, const Rotations& to, Vector share) {
  Rotations mixed;
  if (isAllOrNothing(share)) {
    unroll<4>([&](auto i)
                  QAM_INLINE_LAMBDA { mixed[i] = hn::IfThenElse(share == splat(0), from[i], to[i]); });
    return mixed;
  }
  const Rotations a = normalised(from);
  const Rotations b = normalised(to);
  const Vector cosine = dot(a, b);
  const Vector ofA = slerpWeight(kTag, splat(1) - share, hn::Abs(cosine));
  const Vector ofB = hn::CopySign(slerpWeight(kTag, share, hn::Abs(cosine)), cosine);
  unroll<4>([&](auto i) QAM_INLINE_LAMBDA { mixed[i] = hn::MulAdd(a[i], ofA, b[i] * ofB); });
  return mixed;
}

}  // namespace qam::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
