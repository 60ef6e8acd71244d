#pragma once

#include "machine/listener.hpp"
#include "puppet/inertia_state.hpp"

namespace qam::detail {

struct Instance;

/// Starts a machine's inertial tween when it cuts, from the poses just before and just after.
class InertiaObserver final : public CutObserver {
 public:
  explicit InertiaObserver(Instance& puppet);

  void beforeCut(MachineId machine, Of what) override;
  void afterCut(MachineId machine, Ticks tween) override;

 private:
  /// Calls `use(moment, pose)` for now and for one unit of time later, on the slot's blocks and with the
  /// tweens of the first so many slots.
  void poseNowAndSoon(std::size_t slot, std::size_t slotCount, const auto& use) const;
  [[nodiscard]] std::size_t slotOf(MachineId machine) const;

  Instance& puppet_;
  std::array<std::vector<PoseBlock>, 2> before_;
  std::vector<float> curvesBefore_;
  int depth_ = 0;  // A cut inside another is a part of that one.
};

}  // namespace qam::detail
