#pragma once

#include "sprites/mana/attributes.hpp"
#include "sprites/mana/description.hpp"
#include "sprites/mana/image_sets.hpp"

namespace qam::detail::mana {

/// Where the frames of one action find their pictures.
struct Pictures {
  ImageSets& imageSets;
  Variants variants;
  std::optional<std::size_t> sheet;  ///< For frames that name no image set.
};

/// Spells out the frames of a `<frame>`, `<sequence>`, `<pause>`, `<offset>` or `<random>`, one to a run.
/// `usualDelay` is for an element that gives none.
std::vector<Run> readFrames(const XmlElement& element, const Attributes& attributes, int usualDelay,
                            const Pictures& pictures, Budget& budget, Report& report);

/// The same pictures, with the image set that an element names in place of the usual one.
Pictures picturesOf(const XmlElement& element, const Pictures& usual);

inline constexpr Range kDelays{0, 86'400'000};

}  // namespace qam::detail::mana
