#pragma once

#include <ozz/animation/runtime/ik_aim_job.h>
#include <ozz/animation/runtime/ik_two_bone_job.h>
#include <ozz/base/maths/simd_quaternion.h>

#include "bench/ozz_assets.hpp"
#include "bench/scenes.hpp"

namespace qam::test {

/// The Knight's feet and gaze, by the steps of ozz's samples of foot IK and look-at: each job reads
/// model-space matrices, corrects local rotations, and has just the joints below it multiplied out again.
class OzzIk {
 public:
  OzzIk(const Model& model, const OzzAssets& assets, std::size_t count) : assets_(assets) {
    const auto find = [&](const std::string& name) { return assets.indexOf[model.findJoint(name).index()]; };
    hips_ = find("hips");
    head_ = find("head");
    for (const std::string side : {".l", ".r"})
      legs_.push_back({find("upperleg" + side), find("lowerleg" + side), find("foot" + side)});
    for (std::size_t i = 0; i < count; ++i) targets_.push_back(targetsOf(i));
  }

  void solve(std::size_t puppet, Locals& locals, Models& models) const {
    const std::array<IkTarget, 3>& targets = targets_[puppet];
    const float drop = std::min({targets[0].position.y, targets[1].position.y, 0.0f});
    reinterpret_cast<float*>(&locals[hips_ / 4].translation.y)[hips_ % 4] += drop;
    multiplyOut(assets_, locals, models);
    for (std::size_t i = 0; i < legs_.size(); ++i) plant(legs_[i], targets[i], drop, locals, models);
    aim(head_, vectorOf(targets[2].position), models[head_].cols[1], locals, models);
    multiplyOut(assets_, locals, models, static_cast<int>(head_));
  }

 private:
  using Vector = ozz::math::SimdFloat4;
  struct Leg {
    std::size_t hip;
    std::size_t knee;
    std::size_t ankle;
  };

  static Vector vectorOf(glm::vec3 v) { return ozz::math::simd_float4::Load(v.x, v.y, v.z, 0); }

  static void correct(std::size_t joint, const ozz::math::SimdQuaternion& by, Locals& locals) {
    Vector* const rows = &locals[joint / 4].rotation.x;
    std::array<ozz::math::SimdQuaternion, 4> four;
    ozz::math::Transpose4x4(rows, &four[0].xyzw);
    four[joint % 4] = four[joint % 4] * by;
    ozz::math::Transpose4x4(&four[0].xyzw, rows);
  }

  /// Points a joint's z at the target, with its y towards `up`.
  static void aim(std::size_t joint, Vector target, Vector up, Locals& locals, const Models& models) {
    ozz::math::SimdQuaternion correction;
    ozz::animation::IKAimJob job;
    job.target = target;
    job.forward = ozz::math::simd_float4::z_axis();
    job.up = ozz::math::simd_float4::y_axis();
    job.pole_vector = up;
    job.joint = &models[joint];
    job.joint_correction = &correction;
    job.Run();
    correct(joint, correction, locals);
  }

  void plant(const Leg& leg, const IkTarget& target, float drop, Locals& locals, Models& models) const {
    const ozz::math::Float4x4 ankle = models[leg.ankle];
    ozz::math::SimdQuaternion ofHip;
    ozz::math::SimdQuaternion ofKnee;
    ozz::animation::IKTwoBoneJob job;
    job.target = ankle.cols[3] + vectorOf({0, target.position.y - drop, 0});
    job.pole_vector = vectorOf(target.pole.value_or(glm::vec3(0))) - models[leg.hip].cols[3];
    job.mid_axis = -ozz::math::simd_float4::x_axis();
    job.start_joint = &models[leg.hip];
    job.mid_joint = &models[leg.knee];
    job.end_joint = &models[leg.ankle];
    job.start_joint_correction = &ofHip;
    job.mid_joint_correction = &ofKnee;
    job.Run();
    correct(leg.hip, ofHip, locals);
    correct(leg.knee, ofKnee, locals);
    multiplyOut(assets_, locals, models, static_cast<int>(leg.hip), static_cast<int>(leg.ankle));
    aim(leg.ankle, models[leg.ankle].cols[3] + ankle.cols[2], ankle.cols[1], locals, models);
    multiplyOut(assets_, locals, models, static_cast<int>(leg.hip));
  }

  const OzzAssets& assets_;
  std::size_t hips_ = 0;
  std::size_t head_ = 0;
  std::vector<Leg> legs_;
  std::vector<std::array<IkTarget, 3>> targets_;
};

}  // namespace qam::test
