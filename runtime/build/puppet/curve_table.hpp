#pragma once

#include "base/report.hpp"
#include "build/machine/compile.hpp"
#include "puppet/asset_data.hpp"

namespace qam::detail {

/// Numbers a puppet's curves. Those that its animations name come first. If it locks feet, those of
/// `StanceCurves` follow, which are made from its markers.
class CurveTable {
 public:
  /// Checks every curve.
  CurveTable(const spec::Puppet& puppet, Report& report);

  [[nodiscard]] std::vector<Curve> curvesOf(const spec::Animation& animation) const;

  [[nodiscard]] const NameTable<CurveId>& names() const { return names_; }

 private:
  NameTable<CurveId> names_;
  std::vector<std::string_view> lockedFeet_;
};

/// Fills in `data.curvesOf`. A sub-machine that stands for the whole body takes part in all curves, and any
/// other in those that its animations have.
void findCurvesOfMachines(const Origins& origins, AssetData& data);

}  // namespace qam::detail
