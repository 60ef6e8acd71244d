#pragma once

#include <glm/vec2.hpp>

#include "pose/place.hpp"
#include "pose/tasks/ik.hpp"
#include "pose/tasks/joint_chain.hpp"

namespace qam::detail {

/// The feet that lock to the ground. Joints are places in its chain.
struct FootLockRig {
  struct Foot {
    IkId ik;
    std::uint16_t hip;
    std::uint16_t knee;
    std::uint16_t ankle;
    std::uint16_t ball;  ///< The ankle again, if it has no child.
    float ballBelow;     ///< How far the ball is below the ankle while the foot is flat.
  };

  JointChain chain;
  std::vector<Foot> feet;

  [[nodiscard]] std::size_t scratchBytes() const {
    return chain.scratchBytes() + feet.size() * sizeof(IkTarget);
  }
};

/// What is remembered of a foot.
struct FootState {
  // Where it was shown.
  glm::vec3 ankle{0};
  glm::vec3 ball{0};
  // How far that was from the pose when it was last locked.
  glm::vec2 shift{0};
  float yaw = 0;
  float released = 1;  ///< 0 while it is locked. It then rises to 1, as the foot goes back to the pose.
};

/// Keeps planted feet where they are in the world.
struct FootLockTask {
  const FootLockRig* rig;
  const IkRig* ik;
  const SinceLastPose* since;
  std::uint32_t planted;              ///< A bit for each foot that the clips have on the ground.
  std::span<const IkTarget> grounds;  ///< The host's targets, which will tilt the feet afterwards.
  const FootState* before;
  FootState* after;
};

void run(const FootLockTask& task, const TaskContext& context);

}  // namespace qam::detail
