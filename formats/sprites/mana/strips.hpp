#pragma once

#include <span>

#include "base/report.hpp"
#include "sprites/mana/description.hpp"

/// A machine has one flow for all its directions and layers. These fit each animation to that flow.
namespace qam::detail::mana {

/// The runs that an animation plays in each piece of a flow.
using Fitting = std::vector<std::vector<Run>>;

/// In milliseconds.
std::int64_t durationOf(const std::vector<Run>& runs);

/// Whether it is one piece that plays again and again.
bool isPlainLoop(const Animation& animation);

/// Whether it is one piece that goes on to another action.
bool playsOnce(const Animation& animation);

/// Whether their pieces lead to each other alike, whatever frames they hold.
bool sameFlow(const Animation& a, const Animation& b);

/// Whether it shows one frame for good, in every direction.
bool isStill(const Action& action);

/// Which of an action's animations shows in a direction.
std::size_t facing(const Action& action, std::string_view direction);

/// The animation whose flow the action's states take: the one that the others fit best.
const Animation& flowOf(const Action& action);

/// Whether another layer's action can play by the clock and the flow of `lead`.
bool canFollow(const Action& follower, const Action& lead);

/// For an animation of the layer that sets the pace. One that cannot play as written gets a warning.
Fitting fitLeader(const Animation& animation, const Animation& flow, Report& report);

/// For a layer that follows. The runtime stretches its runs to the leader's duration.
Fitting fitFollower(const Animation& animation, const Action& lead);

/// With no runs, the strip takes no time. `sheets` has the name of each sheet of the layer.
spec::Strip makeStrip(std::string name, const Animation& animation, std::vector<Run> runs,
                      std::span<const std::string> sheets);

}  // namespace qam::detail::mana
