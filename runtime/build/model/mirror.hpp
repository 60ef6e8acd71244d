#pragma once

#include <string>

#include <qam/model_spec.hpp>

namespace qam::detail {

/// A clip as it looks in a mirror across x = 0. Joints trade places with their twins of the other side, found
/// by name, or by place where no name has a side. One with no twin, such as a sword's, keeps its own motion.
spec::Clip mirrorClip(const spec::Clip& clip, const spec::Model& model);

/// Whether its bind pose or its rest pose is about the same in that mirror. If not, `mirrorClip` goes wrong.
bool hasEvenPose(const spec::Model& model);

/// "left" for "right" and so on, in whole words and in the same letter case.
std::string swapSides(std::string_view text);

}  // namespace qam::detail
