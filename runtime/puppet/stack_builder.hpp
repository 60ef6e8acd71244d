#pragma once

#include <array>

#include "machine/tree_state.hpp"
#include "puppet/asset_data.hpp"

namespace qam::detail {

/// Turns what the machines are playing into a blend stack, with a group for each machine that shows.
class StackBuilder {
 public:
  /// It leaves out additive and model-space sub-machines.
  StackBuilder(const AssetData& asset, const TreeState& tree);
  /// One such sub-machine on the whole skeleton, or with `atReference` the first frames of its clips.
  StackBuilder(const AssetData& asset, const TreeState& tree, MachineId alone, bool atReference);

  /// It points into this object.
  [[nodiscard]] BlendStack stack() const {
    return {{layers_.data(), layerCount_}, {handovers_.data(), handoverCount_}, groupCount_};
  }
  /// The machine whose layers weigh most on a joint.
  [[nodiscard]] MachineId controller(JointId joint) const;

 private:
  void addRest(float weight, std::uint16_t group);
  float addMachine(MachineId id, Ticks now, std::uint16_t group, BlockRange blocks);
  void addSubMachines(MachineId parent, MachineId first, Ticks parentTime, std::uint16_t parentGroup);
  std::uint16_t addGroup(MachineId id);

  const AssetData& asset_;
  const ModelData& model_;
  const TreeState& tree_;
  bool atReference_ = false;
  std::size_t layerCount_ = 0;
  std::size_t handoverCount_ = 0;
  std::size_t groupCount_ = 0;
  // Left uninitialised: a pose uses the first few of each.
  std::array<BlendLayer, limits::kMachines * Playback::kCapacity + 3> layers_;
  std::array<Handover, 2 * limits::kMachines> handovers_;
  std::array<std::uint32_t, kMostGroups> machineOfGroup_;
};

}  // namespace qam::detail
