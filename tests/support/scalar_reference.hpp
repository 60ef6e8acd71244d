#pragma once

#include <functional>
#include <map>

#include "build/model/local_pose.hpp"
#include "pose/pipeline.hpp"

namespace qam::test {

/// The product of the rotations of a joint's chain.
inline glm::quat chainRotation(const detail::LocalPoseView& pose, JointId joint) {
  glm::quat product(1, 0, 0, 0);
  for (; joint; joint = pose.parent(joint)) product = pose.locals[joint.index()].rotation * product;
  return product;
}

/// The scalar twin of every pose task: the same rules in plain glm, joint by joint, with trigonometry where
/// the kernels have series.
class ScalarReference {
 public:
  explicit ScalarReference(const Model& model);

  /// Runs a list of tasks.
  [[nodiscard]] std::vector<Transform> locals(const detail::TaskList& list) const;
  void evaluate(const detail::TaskList& list, std::span<glm::mat4> joints,
                std::span<glm::mat4> palette) const;

 private:
  using Locals = std::vector<Transform>;

  /// A component that has no track is not a number.
  [[nodiscard]] const std::vector<Locals>& framesOf(const detail::Clip& clip) const;
  /// `beneath` is what shows where no machine does.
  [[nodiscard]] Locals blend(const detail::BlendStack& stack, const Locals& defaults,
                             const Locals& beneath) const;

  void run(const detail::SampleTask& task, Locals& pose) const;
  void run(const detail::AdditiveTask& task, Locals& pose) const;
  void run(const detail::ModelSpaceTask& task, Locals& pose) const;
  void run(const detail::InertiaTask& task, Locals& pose) const;
  void run(const detail::IkTask& task, Locals& pose) const;
  // These two tasks are plain glm themselves, so they have no twins. Tests hold them to formulas.
  void run(const detail::FootLockTask& task, Locals& pose) const;
  void run(const detail::SpringTask& task, Locals& pose) const;
  void runItself(const auto& task, std::size_t scratchBytes, Locals& pose) const;
  static void run(const detail::GivenTask& task, Locals& pose);
  static void run(const detail::AdjustTask& task, Locals& pose);

  const detail::ModelData& model_;
  Locals rest_;
  mutable std::map<const detail::Clip*, std::vector<Locals>> frames_;
};

/// The twin of the IK task. It works in model space, and holds for scales that are even and positive.
void solveIkPlainly(const detail::IkTask& task, std::span<const Joint> joints, std::span<Transform> locals);

/// Runs `body` once with each SIMD target that this processor has, the best first.
void forEachSimdTarget(const std::function<void(const char* name)>& body);

}  // namespace qam::test
