#pragma once

#include <span>
#include <vector>

#include <qam/model_spec.hpp>

namespace qam::detail {

/// The pose that the skin was bound in, as local transforms. A joint with no skin keeps its rest transform.
/// A skin may have a space of its own, so there are up to two readings: as its matrices stand, if that is
/// where the figure is, and moved so that its first joint is at rest. There are none if the model has no
/// skin.
std::vector<std::vector<Transform>> findBindPoses(std::span<const Joint> joints,
                                                  std::span<const PaletteEntry> palette,
                                                  std::span<const Mesh> meshes);

}  // namespace qam::detail
