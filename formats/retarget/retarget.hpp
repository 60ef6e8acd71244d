#pragma once

#include <optional>

#include "build/model/progress.hpp"
#include "model/imported_model.hpp"
#include "retarget/joint_map.hpp"

namespace qam::detail {

struct Retargeted {
  spec::Clip clip;
  std::vector<std::string> faults{};  ///< The ways in which it is unlike its source. Empty if it is good.
};

/// A clip of `source` as a clip of `model`. Joints keep their own bone lengths, and take the direction of
/// their twins; the whole travels as far, measured in legs. Morphs are paired by name, or by a VRM model's
/// expressions. The source's curves are followed to a tenth of `tolerance`. Nothing if the clip is too large.
std::optional<Retargeted> retarget(const spec::Clip& clip, const spec::Model& source,
                                   const ImportedModel& model, const JointMap& map, double tolerance,
                                   const Progress& progress = {});

}  // namespace qam::detail
