#pragma once

#include <qam/model.hpp>

#include "build/model/quantised_clip.hpp"

namespace qam::detail {

/// A model in a form that does not depend on the kernels.
struct CompressedModel {
  spec::Model description;  ///< Its own clips are not used.
  std::vector<ClipInfo> infos{};
  std::vector<QuantisedClip> clips{};
};

/// Lays out a model that has been checked, and freezes it.
Model assembleModel(CompressedModel model, std::pmr::memory_resource* memory);

}  // namespace qam::detail
