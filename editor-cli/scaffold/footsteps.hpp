#pragma once

#include <string_view>
#include <vector>

#include <qam/model.hpp>

#include "figure/figure.hpp"

namespace qam::cli {

enum class Foot { Left, Right };

constexpr std::string_view nameOf(Foot foot) {
  return foot == Foot::Left ? "left" : "right";
}

struct Footstep {
  double time = 0;  ///< Seconds into the clip.
  Foot foot = Foot::Left;
};

/// Whether a left and a right foot can be told. `figure` is the model's, here and below.
bool hasFeet(const detail::Figure& figure);

/// When the feet land, in order. A clip may travel or stay in place.
/// A landing on a cycle's seam is given once, at 0.
std::vector<Footstep> findFootsteps(const Model& model, const detail::Figure& figure, ClipId clip);

/// The same for a walk or a run: the feet take turns, an even number of times, and never land at once. A
/// landing on the seam is given at the end. Empty if the clip has no such steps.
std::vector<Footstep> findStrides(const Model& model, const detail::Figure& figure, ClipId clip);

}  // namespace qam::cli
