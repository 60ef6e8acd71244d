// From local transforms to local matrices, for a vector of joints at a time. Once for each SIMD target.
#if defined(QAM_POSE_MATRICES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef QAM_POSE_MATRICES_INL
#undef QAM_POSE_MATRICES_INL
#else
#define QAM_POSE_MATRICES_INL
#endif

#include "pose/simd/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace qam::detail::HWY_NAMESPACE {

template <std::size_t Rows>
HWY_INLINE Vector dotRotations(const VectorArray<Vector, Rows>& a, const VectorArray<Vector, Rows>& b) {
  const Vector xy = hn::MulAdd(a[kRotationRow], b[kRotationRow], a[kRotationRow + 1] * b[kRotationRow + 1]);
  return hn::MulAdd(a[kRotationRow + 2], b[kRotationRow + 2],
                    hn::MulAdd(a[kRotationRow + 3], b[kRotationRow + 3], xy));
}

/// Takes the rows of a pose, with or without scale. Dividing by the rotation's squared length stands in for
/// normalising it.
template <std::size_t Rows>
HWY_INLINE void storeMatrices(const VectorArray<Vector, Rows>& joints, float* locals) {
  const Vector x = joints[kRotationRow];
  const Vector y = joints[kRotationRow + 1];
  const Vector z = joints[kRotationRow + 2];
  const Vector w = joints[kRotationRow + 3];
  const Vector twice = splat(2) / dotRotations(joints, joints);
  const Vector x2 = x * twice;
  const Vector y2 = y * twice;
  const Vector z2 = z * twice;
  const Vector xy = x * y2;
  const Vector xz = x * z2;
  const Vector yz = y * z2;
  const Vector notX = hn::NegMulAdd(x, x2, splat(1));
  const Vector notY = hn::NegMulAdd(y, y2, splat(1));
  const auto storeMatrixRow = [&](std::size_t row, Vector a, Vector b, Vector c) QAM_INLINE_LAMBDA {
    if constexpr (Rows > kScaleRow) {
      a *= joints[kScaleRow];
      b *= joints[kScaleRow + 1];
      c *= joints[kScaleRow + 2];
    }
    storeTransposed(a, b, c, joints[row], locals + row * kLocalRowStride, kBlock);
  };
  storeMatrixRow(0, hn::NegMulAdd(z, z2, notY), hn::NegMulAdd(w, z2, xy), hn::MulAdd(w, y2, xz));
  storeMatrixRow(1, hn::MulAdd(w, z2, xy), hn::NegMulAdd(z, z2, notX), hn::NegMulAdd(w, x2, yz));
  storeMatrixRow(2, hn::NegMulAdd(w, y2, xz), hn::MulAdd(w, x2, yz), hn::NegMulAdd(y, y2, notX));
}

}  // namespace qam::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
