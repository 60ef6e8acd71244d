#pragma once

#include <array>

#include "machine/tree_state.hpp"
#include "puppet/asset_data.hpp"

namespace qam::detail {

/// Turns what the machines are playing into a blend stack, with a group for each machine that shows.
class StackBuilder {
 public:
  StackBuilder(const AssetData& asset, const TreeState& tree);

  /// It points into this object.
  [[nodiscard]] BlendStack stack() const {
    return {{layers_.data(), layerCount_}, {handovers_.data(), handoverCount_}, groupCount_};
  }
  /// The machine whose layers weigh most on a joint.
  [[nodiscard]] MachineId controller(JointId joint) const;

 private:
  float addMachine(MachineId id, Ticks now, std::uint16_t group);
  void addSubMachines(MachineId parent, MachineId first, Ticks parentTime, std::uint16_t parentGroup);
  std::uint16_t addGroup(MachineId id);

  const AssetData& asset_;
  const ModelData& model_;
  const TreeState& tree_;
  std::size_t layerCount_ = 0;
  std::size_t handoverCount_ = 0;
  std::size_t groupCount_ = 0;
  // Left uninitialised: a pose uses the first few of each.
  std::array<BlendLayer, limits::kMachines * Playback::kCapacity + 2> layers_;
  std::array<Handover, 2 * limits::kMachines> handovers_;
  std::array<std::uint32_t, kMostGroups> machineOfGroup_;
};

}  // namespace qam::detail
