#pragma once

#include "machine/tree_state.hpp"
#include "puppet/inertia_state.hpp"

namespace qam::detail {

/// A curve's value in the clips that show now.
float blendCurve(const AssetData& asset, const TreeState& tree, CurveId curve);

/// The same for a named curve, with what is left of its jumps at inertial cuts.
float curveValue(const AssetData& asset, const TreeState& tree, const InertiaState& inertia, CurveId curve);

}  // namespace qam::detail
