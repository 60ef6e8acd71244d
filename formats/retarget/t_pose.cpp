#include "retarget/t_pose.hpp"

#include <algorithm>
#include <array>

namespace qam::detail {
namespace {

constexpr glm::vec3 kUp(0, 1, 0);

/// The nearest axes that each lie along an axis of the model.
glm::mat3 squared(const glm::mat3& axes) {
  std::array order{0, 1, 2};
  glm::mat3 best(1);
  float bestFit = 0;
  do {
    glm::mat3 candidate(0);
    float fit = 0;
    for (int column = 0; column < 3; ++column) {
      const int row = order[static_cast<std::size_t>(column)];
      candidate[column][row] = axes[column][row] < 0 ? -1 : 1;
      fit += std::abs(axes[column][row]);
    }
    if (fit > bestFit && glm::determinant(candidate) * glm::determinant(axes) > 0)
      std::tie(best, bestFit) = {candidate, fit};
  } while (std::ranges::next_permutation(order).found);
  return best;
}

class TPoser {
 public:
  TPoser(const Figure& figure, const Armature& armature)
      : figure_(armature.parts),
        rest_(armature.joints),
        pose_(armature.joints),
        facing_(facingOf(figure)),
        inMotion_(asymmetryOf(figure) > kStandingAsymmetry) {}

  SkeletonPose run() {
    const float heading =
        headingOf(rest_.position(figure_.halves[0].upperLeg), rest_.position(figure_.halves[1].upperLeg));
    if (inMotion_) turn(figure_.hips, facing_ * glm::mat3_cast(glm::angleAxis(-heading, kUp)));
    square(figure_.hips);
    for (const JointId joint : figure_.spine) square(joint);
    square(figure_.neck);
    square(figure_.head);
    for (const std::size_t side : {0U, 1U}) {
      straightenLeg(figure_.halves[side]);
      levelArm(figure_.halves[side], facing_[0] * (side == 0 ? 1.0f : -1.0f));
    }
    return pose_;
  }

 private:
  void straightenLeg(const Humanoid::Half& leg) {
    aim(leg.upperLeg, leg.lowerLeg, -kUp);
    aim(leg.lowerLeg, leg.foot, -kUp);
    if (!inMotion_) {
      set(leg.foot, rest_.axes(leg.foot));  // It was flat on the ground, and stays so.
    } else if (leg.toes && pointsAlongAnAxis(leg.foot, leg.toes)) {
      swing(leg.foot, leg.toes, facing_ * glm::normalize(glm::vec3(0, -0.6f, 1)));
    } else {
      square(leg.foot);
    }
    square(leg.toes);
  }

  void levelArm(const Humanoid::Half& arm, glm::vec3 outwards) {
    square(arm.clavicle);
    aim(arm.upperArm, arm.lowerArm, outwards);
    aim(arm.lowerArm, arm.hand, outwards);
    square(arm.hand);
    for (std::size_t i = 0; i < arm.fingers.size(); ++i) {
      const glm::vec3 direction =
          i == 0 ? glm::normalize(outwards + 0.7f * facing_[2] - 0.4f * kUp) : outwards;
      swing(arm.fingers[i][0], arm.fingers[i][1], direction);
      swing(arm.fingers[i][1], arm.fingers[i][2], direction);
    }
  }

  [[nodiscard]] bool pointsAlongAnAxis(JointId joint, JointId child) const {
    const glm::vec3 local =
        glm::abs(glm::transpose(rest_.axes(joint)) * (rest_.position(child) - rest_.position(joint)));
    return std::max({local.x, local.y, local.z}) > 0.98f * glm::length(local);
  }

  void aim(JointId joint, JointId child, glm::vec3 direction) {
    swing(joint, child, direction);
    square(joint);
    swing(joint, child, direction);
  }

  void swing(JointId joint, JointId child, glm::vec3 direction) {
    if (joint && child) pose_.swing(joint, child, direction);
  }

  /// Riggers lay a joint's axes along and across its bone, so squaring them undoes a pose. A figure that is
  /// not in motion stands as its artist meant, and is left alone.
  void square(JointId joint) {
    if (joint && inMotion_) set(joint, squared(pose_.axes(joint)));
  }

  void turn(JointId joint, const glm::mat3& rotation) { set(joint, rotation * pose_.axes(joint)); }

  void set(JointId joint, const glm::mat3& axes) {
    pose_.setAxes(joint, axes);
    pose_.update();
  }

  const Humanoid& figure_;
  SkeletonPose rest_;
  SkeletonPose pose_;
  glm::mat3 facing_;
  bool inMotion_;  // A file of clips alone often rests in a frame of one of them.
};

}  // namespace

SkeletonPose toTPose(const Figure& figure, const Armature& armature) {
  return TPoser(figure, armature).run();
}

}  // namespace qam::detail
