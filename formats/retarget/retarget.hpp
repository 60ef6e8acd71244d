#pragma once

#include <optional>

#include <qam/model_spec.hpp>

#include "retarget/joint_map.hpp"

namespace qam::detail {

/// A clip of `source` as a clip of `model`. Joints keep their own bone lengths, and take the direction of
/// their twins; the whole travels as far, measured in legs. Morphs are paired by name. Nothing if the clip is
/// too large.
std::optional<spec::Clip> retarget(const spec::Clip& clip, const spec::Model& source,
                                   const spec::Model& model, const JointMap& map);

}  // namespace qam::detail
