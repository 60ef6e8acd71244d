#include "retarget/t_pose.hpp"

#include <algorithm>
#include <array>
#include <numbers>

namespace qam::detail {
namespace {

constexpr glm::vec3 kUp(0, 1, 0);

float yawOf(const SkeletonPose& pose, const Humanoid& figure) {
  const glm::vec3 left = pose.position(figure.halves[0].upperLeg) - pose.position(figure.halves[1].upperLeg);
  return std::atan2(-left.z, left.x);
}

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
  TPoser(std::span<const Joint> joints, const Humanoid& figure)
      : figure_(figure),
        rest_(joints),
        pose_(joints),
        facing_(facingOf(rest_, figure)),
        inMotion_(restsInMotion()) {}

  SkeletonPose run() {
    if (inMotion_) turn(figure_.hips, facing_ * glm::mat3_cast(glm::angleAxis(-yawOf(rest_, figure_), kUp)));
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
  /// A file of clips alone often rests in a frame of one of them. Then the figure is not symmetric.
  [[nodiscard]] bool restsInMotion() const {
    const auto& [left, right] = figure_.halves;
    const glm::vec3 across = rest_.position(left.upperLeg) - rest_.position(right.upperLeg);
    const float leg = glm::distance(rest_.position(left.upperLeg), rest_.position(left.foot));
    return std::ranges::any_of(
        std::array{&Humanoid::Half::lowerLeg, &Humanoid::Half::foot, &Humanoid::Half::hand}, [&](auto part) {
          const glm::vec3 between = rest_.position(left.*part) - rest_.position(right.*part);
          return glm::length(glm::cross(between, across)) > 0.04f * leg * glm::length(across);
        });
  }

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
    if (!joint || !child) return;
    const glm::vec3 bone = pose_.position(child) - pose_.position(joint);
    if (glm::length(bone) > 0) turn(joint, glm::mat3_cast(glm::quat(glm::normalize(bone), direction)));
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
  bool inMotion_;
};

}  // namespace

glm::mat3 facingOf(const SkeletonPose& rest, const Humanoid& figure) {
  constexpr float kQuarter = std::numbers::pi_v<float> / 2;
  return glm::mat3_cast(glm::angleAxis(std::round(yawOf(rest, figure) / kQuarter) * kQuarter, kUp));
}

SkeletonPose toTPose(std::span<const Joint> joints, const Humanoid& figure) {
  return TPoser(joints, figure).run();
}

}  // namespace qam::detail
