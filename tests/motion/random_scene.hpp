#pragma once

#include "motion/stick_figure.hpp"

namespace qam::test {

/// A machine for the stick figure, with features in random combination. It asks for no cut: every transition
/// has a tween, every clip that loops is a cycle, and every parameter that a blend follows is smoothed.
///
/// The root plays the animations "a0" to "a3", the mirror "other", the blends "line", "plane", "paced" and
/// "nested", and perhaps "spin". It plays "fall" once.
struct Scene {
  static constexpr double kLongestTween = 0.5;

  explicit Scene(Dice& dice);

  void addSprings();
  void lockFeet();

  /// The seed picks the rig's axes and scale.
  [[nodiscard]] PuppetAsset build(std::uint64_t rigSeed, double tolerance = 2e-4) const;

  spec::Machine machine;
  spec::Puppet puppet;
  std::map<std::string, std::function<Posture(float)>> clips;
};

/// A cycle of a second that swings every joint, and travels along an arc.
std::function<Posture(float)> randomCycle(Dice& dice);

/// Two footsteps, a marker "breath" and perhaps windows, each anywhere in the second.
std::vector<spec::Marker> randomMarkers(Dice& dice);

/// A mode, some parameters or an animation to play, as a game would give them.
void steer(Dice& dice, Puppet& puppet);

}  // namespace qam::test
