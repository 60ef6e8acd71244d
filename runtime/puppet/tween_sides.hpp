#pragma once

#include <bitset>
#include <optional>

#include "machine/tree_state.hpp"
#include "puppet/asset_data.hpp"

namespace qam::detail {

/// Blends one joint's rotation so that it keeps to one side through each tween.
///
/// The kernels take the shorter arc, which flips when two rotations pass half a turn from each other. This
/// takes the arc that is shorter in the middle of the tween, where the choice matters most, and follows both
/// clips from there with no change of sign. So it needs no state, and where nothing passes half a turn it
/// gives what the kernels do.
class TweenSides {
 public:
  /// For the blend of `top` and its overriding sub-machines, at `rootTime`.
  TweenSides(const AssetData& asset, const TreeState& tree, const ClipSource& source, MachineId top,
             Ticks rootTime)
      : asset_(asset), tree_(tree), source_(source), top_(top), rootTime_(rootTime) {}

  /// For an additive layer, its sign says which way round the layer's fade is to go.
  glm::quat rotationOf(std::uint16_t lane);

 private:
  /// Each mix of two rotations is a step, and every walk meets the same steps in the same order.
  glm::quat walk(Ticks rootTime);
  glm::quat layOver(glm::quat beneath, MachineId id, Ticks rootTime);
  glm::quat mix(glm::quat beneath, glm::quat above, float weight, Ticks decidedAt);
  [[nodiscard]] glm::quat sample(const ShownSegment& shown, Ticks time) const;
  [[nodiscard]] Ticks middleOf(MachineId id, Ticks start, float length) const;
  [[nodiscard]] Ticks middleOfFade(MachineId id) const;

  const AssetData& asset_;
  const TreeState& tree_;
  const ClipSource& source_;
  MachineId top_;
  Ticks rootTime_;

  std::uint16_t lane_ = 0;
  std::bitset<limits::kMachines*(Playback::kCapacity + 1) + limits::kOneOffs> negated_;  // By step.
  std::size_t step_ = 0;
  std::size_t deciding_ = 0;       // The step that this walk is for, counted from 1.
  std::optional<Ticks> nextWalk_;  // When the step after that one is decided.
};

}  // namespace qam::detail
