#pragma once

#include "support/random_assets.hpp"

namespace qam::test {

/// A random tree of machines that also has parameters, conditions, blend spaces, markers, windows, varied
/// durations, every easing and blend, and machine-wide transitions. With joints it has root motion too.
PuppetAsset richAsset(Dice& dice, std::size_t jointCount);

/// A random tree of machines on a sprite, whose durations differ by direction.
PuppetAsset randomSprite(Dice& dice);

/// One of the above, with a small model or none.
PuppetAsset anyAsset(Dice& dice);

/// Any input that a host can give: those of `giveRandomInput`, a seek, an animation to play or a direction.
void giveAnyInput(Dice& dice, Puppet& puppet);

/// Mostly a frame of some usual rate, and at times none, one tick or some seconds.
Ticks anyStep(Dice& dice);

}  // namespace qam::test
