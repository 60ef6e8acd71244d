#pragma once

#include "machine/tree_state.hpp"
#include "puppet/inertia_state.hpp"
#include "puppet/pose_memory.hpp"

namespace qam::detail {

/// Turns what the machines show at one moment into a list of pose tasks. It touches no joint. The list lies
/// in the workspace, and points into the asset, the puppet, the input and this object.
class TaskRecorder {
 public:
  /// The room that an asset's lists take in a workspace.
  static std::size_t listBytes(const AssetData& asset);

  /// To measure velocities, it can look a moment `ahead` on the root's clock.
  TaskRecorder(const AssetData& asset, const TreeState& tree, Ticks ahead, const Workspace& memory);

  // These are the steps of a pose, in order.

  /// One blend of all the overriding machines, and then each additive and model-space one.
  void addMachines();
  /// The tweens that are running in the first so many slots.
  void addInertia(const InertiaState& inertia, std::size_t slotCount);
  /// It starts a new moment in the memory, so the list must then be run.
  void addFootLocks(PoseMemory& memory, const PoseInput& input);
  void addInput(const PoseInput& input, const InertiaState& inertia);
  /// It must follow `addFootLocks`.
  void addSprings(PoseMemory& memory);

  [[nodiscard]] TaskList list() const { return {{tasks_, taskCount_}, stillJointsMove_, readsAnyJoint_}; }

 private:
  void add(const auto& task) { std::construct_at(tasks_ + taskCount_++, task); }
  void addOneOffs();
  void addSample(const Segment& segment, double time, double weight, std::uint16_t group, BlockRange blocks,
                 MachineId id);
  void addLayer(const PoseLayer& layer);
  void beginStack(ClipSource source);
  void locateSamples();
  BlendStack endStack(MachineId top);
  [[nodiscard]] bool mayFlip(std::size_t winding) const;
  void addTurns(MachineId top);
  float addMachine(MachineId id, Ticks now, std::uint16_t group, BlockRange blocks);
  void addSubMachines(MachineId parent, Ticks parentTime, std::uint16_t parentGroup);
  void fillIn(const PoseBlock* beneath, float weight, std::uint16_t group);

  const AssetData& asset_;
  const ModelData& model_;
  const TreeState& tree_;
  Ticks rootTime_;
  bool looksAhead_;
  const PoseBlock* pose_;

  Task* tasks_;
  std::size_t taskCount_ = 0;
  bool stillJointsMove_ = false;
  bool readsAnyJoint_ = false;
  SinceLastPose since_;

  // The stack that is being recorded. Each starts where the one before ended.
  ClipSource source_{};
  ClipSample* firstSample_ = nullptr;
  ClipSample* nextSample_;
  MaskedOverride* firstOverride_ = nullptr;
  MaskedOverride* nextOverride_;
  float* ikWeights_;
  BlendedTurn* nextTurn_;
  std::uint16_t groupCount_ = 0;
  bool tweens_ = false;  // Some of its weights are changing.
  bool scales_ = false;
};

/// The machine whose clips weigh most on a joint in a list, or none if the rest pose weighs more.
MachineId findController(const TaskList& list, JointId joint);

}  // namespace qam::detail
