// The members of `Puppet` that pose it. Each records the same list of tasks, and asks for another form of the
// result.

#include <qam/ik.hpp>

#include "puppet/instance.hpp"
#include "puppet/task_recorder.hpp"

namespace qam {
namespace detail {
namespace {

/// Calls `use(model, list, workspace)`. With no input, the list has only the machines.
void withTasks(const Instance& puppet, const PoseInput* input, const Instance& lender, const auto& use) {
  lender.withWorkspace([&](const Workspace& memory) {
    const AssetData& asset = puppet.data();
    TaskRecorder recorder(asset, puppet.runner.tree(), {}, memory);
    input ? puppet.record(recorder, *input) : recorder.addMachines();
    use(ModelData::of(asset.model), recorder.list(), memory);
  });
}

bool writeLocals(const Instance& puppet, std::span<Transform> locals, const PoseInput& input,
                 const HostSkeleton* skeleton) {
  const std::size_t count = skeleton ? skeleton->matches().size() : puppet.asset.model().joints().size();
  if (locals.size() < count || !puppet.accepts({.skeleton = skeleton}, input)) return false;
  withTasks(puppet, &input, puppet, [&](const auto& model, const auto& list, const auto& memory) {
    poseTransforms(model, list, memory, locals, skeleton);
  });
  return true;
}

}  // namespace

void Instance::record(TaskRecorder& recorder, const PoseInput& input) const {
  recorder.addMachines();
  if (cuts) recorder.addInertia(inertia, data().inertia.size());
  if (memory) recorder.addFootLocks(*memory, input);
  recorder.addInput(input, inertia);
  if (memory) recorder.addSprings(*memory);
}

void Instance::pose(const PoseOutput& output, const PoseInput& input, const Instance& lender) const {
  // Only a pose that runs its tasks may move the memory on.
  const bool onlyMorphs = output.palette.empty() && output.joints.empty();
  withTasks(*this, onlyMorphs ? nullptr : &input, lender,
            [&](const ModelData& model, const TaskList& list, const Workspace& scratch) {
              poseMatrices(model, list, scratch, output);
            });
}

}  // namespace detail

bool Puppet::pose(std::span<glm::mat4> palette) const {
  return palette.size() >= detail::ModelData::of(instance_->data().model).palette.size() &&
         pose(PoseOutput{.palette = palette}, {});
}

bool Puppet::pose(const PoseOutput& output) const {
  return pose(output, {});
}

bool Puppet::pose(const PoseOutput& output, const PoseInput& input) const {
  if (!instance_->accepts(output, input)) return false;
  instance_->pose(output, input, *instance_);
  return true;
}

bool Puppet::poseLocals(std::span<Transform> locals) const {
  return poseLocals(locals, {});
}

bool Puppet::poseLocals(std::span<Transform> locals, const PoseInput& input) const {
  return detail::writeLocals(*instance_, locals, input, nullptr);
}

bool Puppet::poseLocals(std::span<Transform> locals, const PoseInput& input,
                        const HostSkeleton& skeleton) const {
  return detail::writeLocals(*instance_, locals, input, &skeleton);
}

std::optional<glm::mat4> Puppet::poseJoint(JointId joint) const {
  return poseJoint(joint, {});
}

std::optional<glm::mat4> Puppet::poseJoint(JointId joint, const PoseInput& input) const {
  if (joint.index() >= asset().model().joints().size() || !instance_->accepts({}, input)) return std::nullopt;
  glm::mat4 matrix;
  detail::withTasks(*instance_, &input, *instance_,
                    [&](const auto& model, const auto& list, const auto& memory) {
                      matrix = detail::poseJoint(model, list, memory, joint);
                    });
  return matrix;
}

MachineId Puppet::controller(JointId joint) const {
  if (joint.index() >= asset().model().joints().size()) return {};
  MachineId found;
  detail::withTasks(*instance_, nullptr, *instance_,
                    [&](const auto&, const auto& list, const auto&) { found = findController(list, joint); });
  return found;
}

bool solveIk(const PuppetAsset& asset, std::span<const IkTarget> targets, std::span<Transform> locals) {
  const detail::IkRig& rig = detail::AssetData::of(asset)->ik;
  const std::span<const Joint> joints = asset.model().joints();
  if (!rig.accepts(targets) || locals.size() < joints.size()) return false;
  run(detail::IkTask{&rig, targets}, joints, locals);
  return true;
}

}  // namespace qam
