#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include <qam/id.hpp>

namespace qam::detail {

/// The line or plane of one `<blend>`, which turns its parameters into a weight for each of its sites.
struct BlendField {
  /// One `<point>`. It stands for consecutive clips of the whole blend: one, or all those of a blend inside.
  struct Site {
    float x = 0;
    float y = 0;
    std::uint32_t firstClip = 0;
    std::uint32_t lastClip = 0;  ///< One past the end.
    std::uint32_t inner = 0;     ///< The field of the blend inside, or 0.
  };

  ParameterId x;
  ParameterId y;  ///< None for a line.
  std::vector<Site> sites;
  /// One over the extent of the sites on each axis, so that parameters of different scales mix alike.
  std::array<float, 2> perUnit{};
  bool isPlain = true;  ///< Its weights are those of its clips.

  // Where the parameters are a velocity, the weighted mean of the sites must be that very velocity.
  bool byVelocity = false;
  std::vector<std::array<std::uint8_t, 3>> triangles{};
  std::vector<std::array<std::uint8_t, 2>> edges{};

  /// Returns their sum, which is above 0. They change continuously, and give a site all the weight at its own
  /// place.
  float weigh(float atX, float atY, std::span<float> weights) const;

 private:
  float weighByBands(float atX, float atY, std::span<float> weights) const;
  void weighByTriangles(float atX, float atY, std::span<float> weights) const;
};

}  // namespace qam::detail
