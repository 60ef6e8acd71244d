#pragma once

#include <variant>

#include "pose/tasks/additive.hpp"
#include "pose/tasks/foot_lock.hpp"
#include "pose/tasks/host.hpp"
#include "pose/tasks/ik.hpp"
#include "pose/tasks/inertia.hpp"
#include "pose/tasks/model_space.hpp"
#include "pose/tasks/sample.hpp"
#include "pose/tasks/springs.hpp"

/// The one way from a list of tasks to a pose. The functions differ only in the form of their result. Each
/// runs the tasks in order over one local pose, on as few blocks as that result needs.
namespace qam::detail {

using Task = std::variant<SampleTask, GivenTask, AdditiveTask, ModelSpaceTask, InertiaTask, FootLockTask,
                          IkTask, AdjustTask, SpringTask>;

struct TaskList {
  std::span<const Task> tasks;   ///< The first is a `SampleTask` or a `GivenTask`.
  bool stillJointsMove = false;  ///< Some task may change a joint that no clip moves.
  bool readsAnyJoint = false;    ///< Some task changes a joint by what it reads of others than its ancestors.
};

/// The model `fits` the output.
void poseMatrices(const ModelData& model, const TaskList& list, const Workspace& memory,
                  const PoseOutput& output);

/// Multiplies out only the chain from the root to one joint.
glm::mat4 poseJoint(const ModelData& model, const TaskList& list, const Workspace& memory, JointId joint);

/// `locals` has room for every joint of the skeleton, if there is one, or else of the model.
void poseTransforms(const ModelData& model, const TaskList& list, const Workspace& memory,
                    std::span<Transform> locals, const HostSkeleton* skeleton = nullptr);

/// Leaves the first so many blocks in `memory.pose`.
void poseBlocks(const ModelData& model, const TaskList& list, const Workspace& memory,
                std::uint16_t blockCount);

}  // namespace qam::detail
