#pragma once

#include "machine/listener.hpp"
#include "machine/tree_state.hpp"
#include "pose/place.hpp"
#include "puppet/asset_data.hpp"

namespace qam::detail {

/// Adds up how far a puppet travels in a step.
class TravelObserver final : public StepObserver {
 public:
  /// It also moves `place`, unless that is null.
  TravelObserver(const AssetData& asset, const TreeState& tree, Place* place)
      : asset_(asset), tree_(tree), place_(place) {}

  void beginStep() override { total = {}; }
  void passTime(Ticks until) override;

  Travel total;

 private:
  [[nodiscard]] bool isMixing(Ticks rootTime) const;
  [[nodiscard]] Travel travelBetween(Ticks from, Ticks to) const;

  const AssetData& asset_;
  const TreeState& tree_;
  Place* place_;
};

}  // namespace qam::detail
