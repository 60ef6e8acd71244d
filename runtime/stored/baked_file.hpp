#pragma once

#include <qam/sprite_spec.hpp>

#include "build/model/assemble_model.hpp"
#include "build/puppet/description.hpp"
#include "stored/envelope.hpp"

namespace qam::detail {

/// A line end in the magic shows up a copy made in text mode.
inline constexpr EnvelopeKind kBakedFile{"\x89QAMB\r\n\x1A", 2, "baked puppet", "qam bake"};

/// What a baked file of any version is read into, unchecked. The asset is built from it again: that is quick,
/// checks everything, and keeps the file apart from the compiled graph.
struct BakedParts {
  Description description;
  CompressedModel model;
  spec::Sprite sprite;
};

/// Version 1 and the chunk "CLIP" count a track's width in bytes. Their samples lie as those in bits do.
void countWidthsInBits(std::vector<QuantisedClip>& clips);

}  // namespace qam::detail
