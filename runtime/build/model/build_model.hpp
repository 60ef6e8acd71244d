#pragma once

#include <map>
#include <memory>

#include <qam/model.hpp>

#include "build/model/progress.hpp"
#include "build/model/quantised_clip.hpp"

namespace qam::detail {

struct CompressedClip {
  ClipInfo info;
  QuantisedClip clip;
};

/// The clips of a model as they were last compressed, by a hash of each one's keys and options.
using ClipMemo = std::map<std::uint64_t, std::shared_ptr<const CompressedClip>>;

/// As `qam::buildModel`, but clips that are in `memo` are not compressed again, and it is left with this
/// model's. They must be from the same skeleton, though sockets may differ. The tolerance then does not cover
/// those. `progress` takes the place of the options' `onProgress`.
Result<Model> buildModel(spec::Model description, const ModelOptions& options, ClipMemo* memo,
                         const Progress& progress);

}  // namespace qam::detail
