// Springs. Each joint below the top of one is a particle, pulled towards where the pose would put it on its
// swung parent, slowed by the air and drawn down. A step is implicit Euler, which no stiffness makes
// unstable. The particle is then pushed out of the colliders and put back at its bone's length. Steps lie on
// a fixed grid of time, with the body moving in a straight line from the last pose to this one, and a last
// partial step is shown but not kept. At the end each joint is turned to point at its particle.

#include "pose/tasks/springs.hpp"

#include <memory>

namespace qam::detail {
namespace {

constexpr float kTiny = 1e-12f;

/// The shortest turn from one direction to another, or none if they are opposite or either is missing.
glm::quat turnBetween(glm::vec3 from, glm::vec3 to) {
  const glm::quat turn(std::sqrt(glm::dot(from, from) * glm::dot(to, to)) + glm::dot(from, to),
                       glm::cross(from, to));
  const float squared = glm::dot(turn, turn);
  return squared > kTiny * kTiny && squared < INFINITY ? turn / std::sqrt(squared) : glm::quat(1, 0, 0, 0);
}

/// `vector` at a length, or `otherwise` if it has no direction.
glm::vec3 withLength(glm::vec3 vector, float length, glm::vec3 otherwise) {
  const float squared = glm::dot(vector, vector);
  return squared > kTiny ? vector * (length / std::sqrt(squared)) : otherwise;
}

/// What a step needs of each point, beside what is remembered.
struct Moving {
  SpringPoint point;
  glm::vec3 from;  // Where the last pose had it.
  glm::vec3 now;   // Where the body has it at the step that is being taken.
  glm::quat swing;
};

class Simulation {
 public:
  Simulation(const SpringRig& rig, std::span<Moving> points, glm::vec3 down)
      : rig_(rig), points_(points), down_(down) {}

  /// `through` says how far the body has come from the last pose to this one.
  void step(float seconds, float through) {
    for (Moving& own : points_) own.now = glm::mix(own.from, own.point.posed, through);
    for (std::size_t i = 0; i < rig_.nodes.size(); ++i) {
      const SpringRig::Node& node = rig_.nodes[i];
      Moving& own = points_[i];
      if (node.parent == SpringRig::kNoParent) {
        own.point.position = own.now;
        own.swing = {1, 0, 0, 0};
        continue;
      }
      Moving& parent = points_[node.parent];
      const glm::vec3 bone = parent.swing * (own.now - parent.now);
      if (node.swings) {
        move(node, parent.point.position, bone, seconds, own.point);
        parent.swing = turnBetween(bone, own.point.position - parent.point.position) * parent.swing;
      } else {
        own.point.position = parent.point.position + bone;
      }
      own.swing = parent.swing;
    }
  }

 private:
  void move(const SpringRig::Node& node, glm::vec3 base, glm::vec3 bone, float seconds,
            SpringPoint& point) const {
    const glm::vec3 pull = node.stiffness * (base + bone - point.position) + node.gravity * down_;
    const glm::vec3 velocity =
        (point.velocity + seconds * pull) / (1 + seconds * (node.damping + seconds * node.stiffness));
    const float length = glm::length(bone);
    glm::vec3 next = base + withLength(point.position + seconds * velocity - base, length, bone);
    // Each of the two constraints disturbs the other a little, so they take turns.
    for (int round = 0; round < 16 && pushOut(next, node); ++round)
      next = base + withLength(next - base, length, bone);
    if (seconds > 0) point.velocity = (next - point.position) / seconds;
    point.position = next;
  }

  /// False if it is inside none.
  bool pushOut(glm::vec3& place, const SpringRig::Node& node) const {
    bool pushed = false;
    for (std::size_t i = 0; i < rig_.colliders.size(); ++i) {
      if (!node.avoids[i]) continue;
      const Moving* const ends = &points_[rig_.nodes.size() + 2 * i];
      const glm::vec3 axis = ends[1].now - ends[0].now;
      const float along = glm::dot(place - ends[0].now, axis) / std::max(glm::dot(axis, axis), kTiny);
      const glm::vec3 centre = ends[0].now + axis * std::clamp(along, 0.0f, 1.0f);
      const float least = rig_.colliders[i].radius + node.radius;
      if (glm::dot(place - centre, place - centre) < least * least * 0.999f) {
        place = centre + withLength(place - centre, least, -down_ * least);
        pushed = true;
      }
    }
    return pushed;
  }

  const SpringRig& rig_;
  std::span<Moving> points_;
  glm::vec3 down_;
};

void readPose(const SpringTask& task, const glm::mat4x3* matrices, std::span<Moving> points) {
  const SinceLastPose& since = *task.since;
  std::size_t next = 0;
  const auto add = [&](glm::vec3 posed) {
    const SpringPoint& last = task.before[next];
    Moving own{{posed, {}, posed}, posed, posed, {1, 0, 0, 0}};
    if (!since.isFresh)
      own = {{since.carry(last.position), since.rotation * last.velocity, posed},
             since.carry(last.posed),
             posed,
             own.swing};
    std::construct_at(&points[next++], own);
  };
  for (const SpringRig::Node& node : task.rig->nodes) add(matrices[node.joint][3]);
  for (const SpringRig::Collider& collider : task.rig->colliders) {
    for (std::size_t end = 0; end < 2; ++end)
      add(matrices[collider.joints[end]] * glm::vec4(collider.offsets[end], 1));
  }
}

/// Each turn is made in the space of the joint's parent, which is right under any scale.
void writePose(const SpringRig& rig, std::span<const Moving> points, glm::mat4x3* matrices, PoseBlock* pose) {
  for (std::size_t i = 0; i < rig.nodes.size(); ++i) {
    const SpringRig::Node& node = rig.nodes[i];
    if (node.parent == SpringRig::kNoParent) continue;
    if (node.swings) {
      const std::uint16_t joint = rig.nodes[node.parent].joint;
      const auto [lane, above] = rig.chain.links[joint - 1U];
      const glm::mat3 into = glm::inverse(glm::mat3(matrices[above]));
      const glm::vec3 base = matrices[joint][3];
      const glm::vec3 posed = rig.chain.matrixOf(node.joint, pose, matrices)[3];
      setRotation(pose, lane,
                  turnBetween(into * (posed - base), into * (points[i].point.position - base)) *
                      rotationOf(pose, lane));
      matrices[joint] = rig.chain.matrixOf(joint, pose, matrices);
    }
    matrices[node.joint] = rig.chain.matrixOf(node.joint, pose, matrices);
  }
}

}  // namespace

std::size_t SpringRig::scratchBytes() const {
  return chain.scratchBytes() + pointCount() * sizeof(Moving);
}

void run(const SpringTask& task, const TaskContext& context) {
  constexpr int kStepsToSettle = 120;
  const SpringRig& rig = *task.rig;
  glm::mat4x3* const matrices = rig.chain.multiplyOut(context.memory);
  const std::span points(reinterpret_cast<Moving*>(matrices + rig.chain.links.size() + 1), rig.pointCount());
  readPose(task, matrices, points);

  Simulation simulation(rig, points, task.down);
  for (int left = task.since->isFresh ? kStepsToSettle : task.steps; left-- > 0;) {
    const float ago = task.pastStep + static_cast<float>(left) * SpringTask::kStep;
    simulation.step(SpringTask::kStep, task.since->isFresh ? 1 : 1 - ago / task.since->seconds);
  }
  for (std::size_t i = 0; i < points.size(); ++i) task.after[i] = points[i].point;
  if (task.pastStep > 0 || task.steps == 0) simulation.step(task.pastStep, 1);
  writePose(rig, points, matrices, context.memory.pose);
}

}  // namespace qam::detail
