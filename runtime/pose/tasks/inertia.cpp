// Inertialization, after Bollo, "Inertialization: High-Performance Animation Transitions in Gears of War"
// (2018). The machine cuts to its new segment, and the old pose is never sampled again. Their difference is
// added to the pose, and dies away along the cubic that starts with its velocity and ends at rest.

#include "pose/tasks/inertia.hpp"

#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pose/tasks/inertia.cpp"
#include <hwy/foreach_target.h>

#include "pose/simd/rotations-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace qam::detail::HWY_NAMESPACE {
namespace {

using Triple = VectorArray<Vector, 3>;

template <std::size_t Count>
HWY_INLINE Vector lengthSquared(const VectorArray<Vector, Count>& v) {
  return hn::MulAdd(v[0], v[0], hn::MulAdd(v[1], v[1], v[2] * v[2]));
}

/// The sum of `terms[i]` times the i-th power of `x`.
template <std::size_t Count>
HWY_INLINE Vector polynomial(Vector x, const std::array<float, Count>& terms) {
  Vector sum = splat(terms[Count - 1]);
  unroll<Count - 1>([&](auto i) QAM_INLINE_LAMBDA { sum = hn::MulAdd(sum, x, splat(terms[Count - 2 - i])); });
  return sum;
}

/// The series of sine and cosine give a quarter of the turn, which is then doubled twice. They hold for up to
/// two whole turns, and a longer vector counts as that.
HWY_INLINE Rotations fromRotationVectors(const Triple& turn) {
  constexpr float kMost = std::numbers::pi_v<float> / 2;
  const Vector squared = hn::Min(lengthSquared(turn) * splat(1.0f / 64), splat(kMost * kMost));
  Vector ofAxis =
      polynomial<5>(squared, {1.0f / 8, -1.0f / 48, 1.0f / 960, -1.0f / 40'320, 1.0f / 2'903'040});
  Vector w = polynomial<5>(squared, {1, -1.0f / 2, 1.0f / 24, -1.0f / 720, 1.0f / 40'320});
  unroll<2>([&](auto /*doubling*/) QAM_INLINE_LAMBDA {
    ofAxis *= w + w;
    w = hn::MulSub(w + w, w, splat(1));
  });
  return rotationsOf(turn[0] * ofAxis, turn[1] * ofAxis, turn[2] * ofAxis, w);
}

/// The turn from `from` to `to`, along the shorter arc. The tangent of its angle is halved until the series
/// of the arc tangent converges quickly.
HWY_INLINE Triple turnBetween(const Rotations& from, const Rotations& to) {
  const Rotations q =
      multiply(to, rotationsOf(hn::Neg(from[0]), hn::Neg(from[1]), hn::Neg(from[2]), from[3]));
  const Vector sineSquared = lengthSquared(q);
  const Vector half = hn::Abs(q[3]) + hn::Sqrt(hn::MulAdd(q[3], q[3], sineSquared));
  const Vector toTangent = splat(1) / (half + hn::Sqrt(hn::MulAdd(half, half, sineSquared)));
  const Vector arc = polynomial<7>(sineSquared * toTangent * toTangent,
                                   {8, -8.0f / 3, 8.0f / 5, -8.0f / 7, 8.0f / 9, -8.0f / 11, 8.0f / 13});
  Triple turn;
  unroll<3>([&](auto i) QAM_INLINE_LAMBDA { turn[i] = q[i] * hn::CopySign(arc * toTangent, q[3]); });
  return turn;
}

void addOffsets(const InertiaTask& task, std::size_t blockCount, PoseBlock* HWY_RESTRICT pose) {
  const float t = task.progress;
  const Vector ofOffset = splat((1 + 2 * t) * (1 - t) * (1 - t) * task.weight);
  const Vector ofVelocity = splat(t * (1 - t) * (1 - t) * task.length * task.weight);
  for (std::size_t lane = 0; lane < blockCount * kBlock; lane += kLanes) {
    Vector share = splat(1);
    for (const MaskedOverride& cover : task.covers)
      share *= hn::NegMulAdd(shareOf(cover.mask->allLanes, task.blocks.first * kBlock + lane),
                             splat(cover.fraction), splat(1));
    const auto left = [&](std::size_t row) QAM_INLINE_LAMBDA {
      return share * hn::MulAdd(loadRow(task.state, lane, row), ofOffset,
                                loadRow(task.state, lane, row + kVelocityRows) * ofVelocity);
    };
    Triple turn;
    unroll<3>([&](auto i) QAM_INLINE_LAMBDA {
      storeRow(loadRow(pose, lane, i) + left(kShiftRow + i), pose, lane, i);
      turn[i] = left(kTurnRow + i);
    });
    storeRows(multiply(fromRotationVectors(turn), loadRotations(pose, lane)), pose, lane, kRotationRow);
  }
}

/// 0 for what is only rounding error. Its powers would be denormal and slow, and a negative zero would not do
/// either, since states are compared as bytes.
HWY_INLINE Vector withoutNoise(Vector difference) {
  return hn::IfThenElseZero(hn::Abs(difference) > splat(1e-8f), difference);
}

/// Writes the differences from `firstRow` on.
void subtractPoses(const PoseBlock* before, const PoseBlock* after, std::size_t blockCount, PoseBlock* state,
                   std::size_t firstRow) {
  for (std::size_t lane = 0; lane < blockCount * kBlock; lane += kLanes) {
    const Triple turn = turnBetween(loadRotations(after, lane), loadRotations(before, lane));
    unroll<3>([&](auto i) QAM_INLINE_LAMBDA {
      storeRow(withoutNoise(loadRow(before, lane, i) - loadRow(after, lane, i)), state, lane,
               firstRow + kShiftRow + i);
      storeRow(withoutNoise(turn[i]), state, lane, firstRow + kTurnRow + i);
    });
  }
}

/// The velocity rows come with the later differences in them.
void differentiate(std::size_t blockCount, float perElapsed, PoseBlock* state) {
  for (std::size_t lane = 0; lane < blockCount * kBlock; lane += kLanes) {
    for (const std::size_t row : {kShiftRow, kTurnRow}) {
      Triple change;
      unroll<3>([&](auto i) QAM_INLINE_LAMBDA {
        change[i] = loadRow(state, lane, row + kVelocityRows + i) - loadRow(state, lane, row + i);
      });
      // A turn does not change by a radian so soon, unless the shorter arc flipped at half a turn.
      const auto flipped = lengthSquared(change) > splat(row == kTurnRow ? 1 : INFINITY);
      unroll<3>([&](auto i) QAM_INLINE_LAMBDA {
        storeRow(hn::IfThenZeroElse(flipped, withoutNoise(change[i] * splat(perElapsed))), state, lane,
                 row + kVelocityRows + i);
      });
    }
  }
}

}  // namespace
}  // namespace qam::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace qam::detail {

HWY_EXPORT(addOffsets);
HWY_EXPORT(subtractPoses);
HWY_EXPORT(differentiate);

void run(const InertiaTask& task, const TaskContext& context) {
  const BlockRange blocks = task.blocks.within(context.blocks());
  HWY_DYNAMIC_DISPATCH(addOffsets)(task, blocks.size(), context.memory.pose + blocks.first);
}

void measureOffsets(const PoseBlock* before, const PoseBlock* after, BlockRange blocks, PoseBlock* state) {
  HWY_DYNAMIC_DISPATCH(subtractPoses)(before + blocks.first, after + blocks.first, blocks.size(), state, 0);
}

void measureVelocities(const PoseBlock* before, const PoseBlock* after, BlockRange blocks, float elapsed,
                       PoseBlock* state) {
  HWY_DYNAMIC_DISPATCH(subtractPoses)(before + blocks.first, after + blocks.first, blocks.size(), state,
                                      kVelocityRows);
  HWY_DYNAMIC_DISPATCH(differentiate)(blocks.size(), elapsed > 0 ? 1 / elapsed : 0, state);
}

}  // namespace qam::detail
#endif
