#pragma once

#include <span>
#include <vector>

#include <glm/ext/vector_uint3_sized.hpp>

namespace display {

using Color = glm::u8vec3;

/// A few colours that stand for many.
struct ColorTable {
  std::vector<Color> colors;
  std::vector<std::uint8_t> indices;  ///< For each pixel that it was made for.
};

/// Again and again, splits the set of pixels that its mean fits worst. It keeps all 8 bits of a channel,
/// which the stage's dark gradients need; giflib's own quantiser keeps 5. `most` is up to 256.
ColorTable reduceColors(std::span<const Color> pixels, std::size_t most);

}  // namespace display
