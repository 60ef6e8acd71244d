#pragma once

#include "machine_file/document.hpp"
#include "motion/ranger.hpp"
#include "motion/stick_figure.hpp"

namespace qam::test {

/// The insides of a machine that starts in A and of its puppet, on a stick figure with root motion at its
/// hips. Its clips last a second: "still", "stoop", "dash" of 3 m, "spin", which turns the chest once round,
/// "corner", which turns the hips by 90 degrees, and "vault", which goes 1 m to the left, 2 m up and 3 m
/// ahead as it does so.
inline Result<PuppetAsset> tryFigure(const std::string& machine, const std::string& puppet = "",
                                     std::uint64_t seed = 3) {
  StickFigure figure(seed);
  figure.addClip("still", [](float) { return Posture{}; });
  figure.addClip("stoop", [](float) { return Posture{.turns = {{"chest", turn(kX, 60)}}}; });
  figure.addClip("dash", [](float t) { return Posture{{0, 1, 3 * t}}; });
  figure.addClip("spin", [](float t) { return Posture{.turns = {{"chest", turn(kY, 360 * t)}}}; });
  figure.addClip("corner", [](float t) { return Posture{.turns = {{"hips", turn(kY, 90 * t)}}}; });
  figure.addClip("vault",
                 [](float t) { return Posture{{t, 1 + 2 * t, 3 * t}, {{"hips", turn(kY, 90 * t)}}}; });
  detail::Report report;
  const auto document = detail::readDocument("<qam version='1'><machine name='body' start='A'>" + machine +
                                                 "</machine>\n<puppet name='p'>" + puppet + "</puppet></qam>",
                                             "f", report);
  if (!document || report.failed()) return report.take();
  RootMotionOptions motion = document->puppets[0].rootMotion;
  motion.joint = "hips";
  return buildPuppet(document->machines[0], document->puppets[0].puppet, figure.description,
                     {.rootMotion = motion});
}

inline Puppet figureWith(const std::string& machine, const std::string& puppet = "", std::uint64_t seed = 3) {
  return Puppet(unwrap(tryFigure(machine, puppet, seed)));
}

}  // namespace qam::test
