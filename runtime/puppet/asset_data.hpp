#pragma once

#include <bitset>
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
  std::uint64_t hiddenBy =
      0;  ///< A bit for each machine whose binding has all its joints. What the host plays there hides it.
  std::size_t differences = 0;  ///< Which of the asset's an additive one plays.
  // For a model-space one.
  ModelSpaceChain edge{};   ///< Enough at full weight.
  ModelSpaceChain whole{};  ///< For a fade.
};

/// The clips of additive layers that have one reference, less that reference.
struct Differences {
  AnimationId reference;  ///< None stands for each clip's own first frame.
  Table<ClipId, Clip> clips{};
  Windings windings{};
};

/// The curves that say where a puppet's locked feet are. They are numbered after its named ones.
struct StanceCurves {
  std::size_t first;

  /// 1 in an animation that has footsteps.
  [[nodiscard]] CurveId stepping() const { return CurveId(first); }
  [[nodiscard]] CurveId standing() const { return CurveId(first + 1); }
  /// 1 while such an animation has that foot on the ground.
  [[nodiscard]] CurveId down(std::size_t foot) const { return CurveId(first + 2 + foot); }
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
  bool isAdditive = false;
};

/// What a `PuppetAsset` shares.
struct AssetData {
  std::string name;
  Graph graph{};
  Model model{};
  Sprite sprite{};
  Table<MachineId, BoneMask> bindings{};
  std::vector<bool> hiddenNodes{};
  std::vector<MeshId> visibleMeshes{};
  bool rootIsPartial = false;  ///< Its binding leaves some joints at rest.
  bool travels = false;        ///< Some clip has root motion.

  // What its pose tasks need. Each is empty for a puppet that lacks the feature.
  std::vector<PoseLayer> layers{};
  std::vector<Differences> differences{};
  std::pmr::vector<PoseBlock> identity{};  ///< The defaults of those.
  Windings windings{};
  std::vector<InertiaSlot> inertia{};  ///< The root has one if any machine has.
  bool inertiaMovesStillJoints = false;
  NameTable<IkId> ikNames{};
  IkRig ik{};
  std::vector<CurveId> ikWeights{};  ///< Empty, or for each constraint its curve or none.
  FootLockRig footLocks{};
  SpringRig springs{};

  NameTable<CurveId> curveNames{};
  Table<MachineId, std::vector<bool>> curvesOf{};  ///< Those in which each machine takes part.
  std::bitset<limits::kMachines> adds{};           ///< The machines of additive layers.

  // The most that one frame records.
  Table<MachineId, std::set<AnimationId>> animations{};  ///< All that each machine can play.
  std::size_t mostSamples = 0;
  std::size_t mostOverrides = 0;
  std::size_t mostTasks = 0;
  WorkspaceLayout workspace{};

  // What it was built from, as a baked file holds it.
  std::pmr::vector<std::byte> machineDescription{};
  std::pmr::vector<std::byte> puppetDescription{};
  /// Equal for assets that were compiled alike, between which a state can be copied as it is.
  std::uint64_t fingerprint = 0;
  /// Equal for assets that were described alike, whichever release compiled them.
  std::uint64_t signature = 0;
  /// Equal where the animations that only the host plays are numbered alike.
  std::uint64_t hostFingerprint = 0;

  static const std::shared_ptr<const AssetData>& of(const PuppetAsset& asset) { return asset.data_; }
  static PuppetAsset share(std::shared_ptr<const AssetData> data) { return PuppetAsset(std::move(data)); }
};

}  // namespace qam::detail
