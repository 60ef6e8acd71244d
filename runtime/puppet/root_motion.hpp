#pragma once

#include "machine/listener.hpp"
#include "machine/tree_state.hpp"
#include "pose/travel.hpp"
#include "puppet/asset_data.hpp"

namespace qam::detail {

/// Adds up how far the root machine's clips travel in a step.
class TravelObserver final : public StepObserver {
 public:
  TravelObserver(const AssetData& asset, const TreeState& tree) : asset_(asset), tree_(tree) {}

  void beginStep() override { total = {}; }
  void passTime(Ticks until) override;

  Travel total;

 private:
  [[nodiscard]] bool isMixing(Ticks rootTime) const;
  [[nodiscard]] Travel travelBetween(Ticks from, Ticks to) const;

  const AssetData& asset_;
  const TreeState& tree_;
};

}  // namespace qam::detail
