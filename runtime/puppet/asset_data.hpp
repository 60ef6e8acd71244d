#pragma once

#include <memory>
#include <set>
#include <string>
#include <vector>

#include <qam/puppet_asset.hpp>

#include "machine/graph.hpp"
#include "pose/pipeline.hpp"
#include "puppet/windings.hpp"
#include "sprite/sprite_data.hpp"

namespace qam::detail {

/// An additive or model-space sub-machine. Each is a task, after the overriding machines are blended.
struct PoseLayer {
  MachineId machine;
  // For a model-space one.
  ModelSpaceChain edge{};   ///< Enough at full weight.
  ModelSpaceChain whole{};  ///< For a fade.
};

/// Where one machine's inertial tween lies in a puppet's state.
struct InertiaSlot {
  MachineId machine;
  BlockRange blocks;
  std::size_t firstBlock;          ///< Among those of all slots.
  std::vector<MachineId> above{};  ///< The machines that can take its joints from it.
  std::size_t firstCover = 0;      ///< Among those of all slots.
};

/// Where a blend's samples come from.
struct ClipSource {
  const Table<ClipId, Clip>* clips;
  const PoseBlock* defaults;
  const Windings* windings;
};

/// What a `PuppetAsset` shares.
struct AssetData {
  std::string name;
  Graph graph{};
  Model model{};
  Sprite sprite{};
  Table<MachineId, BoneMask> bindings{};
  std::vector<MeshId> visibleMeshes{};
  bool rootIsPartial = false;  ///< Its binding leaves some joints at rest.
  bool travels = false;        ///< Some clip has root motion.

  // What its pose tasks need. Each is empty for a puppet that lacks the feature.
  std::vector<PoseLayer> layers{};
  Table<ClipId, Clip> differences{};  ///< Of the clips that additive layers play, from their first frames.
  std::pmr::vector<PoseBlock> identity{};  ///< The defaults of those.
  Windings windings{};
  Windings windingsOfDifferences{};
  std::vector<InertiaSlot> inertia{};  ///< The root has one if any machine has.
  bool inertiaMovesStillJoints = false;
  NameTable<IkId> ikNames{};
  IkRig ik{};

  // The most that one frame records.
  Table<MachineId, std::set<AnimationId>> animations{};  ///< All that each machine can play.
  std::size_t mostSamples = 0;
  std::size_t mostTasks = 0;
  WorkspaceLayout workspace{};

  // What it was built from, as a baked file holds it.
  std::pmr::vector<std::byte> machineDescription{};
  std::pmr::vector<std::byte> puppetDescription{};
  /// Equal for assets that were compiled alike, between which a state can be copied as it is.
  std::uint64_t fingerprint = 0;
  /// Equal for assets that were described alike, whichever release compiled them.
  std::uint64_t signature = 0;

  static const std::shared_ptr<const AssetData>& of(const PuppetAsset& asset) { return asset.data_; }
  static PuppetAsset share(std::shared_ptr<const AssetData> data) { return PuppetAsset(std::move(data)); }
};

}  // namespace qam::detail
