#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <glm/vec2.hpp>

#include <qam/result.hpp>
#include <qam/texture.hpp>

namespace qam {

/// Something that a frame tells the game, such as the strength of an attack.
struct FrameProperty {
  std::string name{};
  std::variant<bool, std::int64_t, double, std::string> value{};
};

/// An image that is cut into frames. Places are in pixels from its top left corner.
struct Sheet {
  std::string name{};
  std::string file{};    ///< Where the image came from.
  std::string dye{};     ///< Recolouring that `image` lacks. Loading applies, and removes, what it can.
  Texture image{};       ///< With no pixels, frames have rectangles but cannot be drawn.
  glm::ivec2 cell{0};    ///< The size of a frame. 0 stands for the image's.
  glm::ivec2 offset{0};  ///< Added to that of each of its frames.
  std::uint32_t variants = 1;
  std::uint32_t variantStride = 0;  ///< The cells from a frame to the same frame of the next variant.
  Location where{};
};

namespace spec {

/// A run of frames that lie side by side, and wrap to the left edge of the next row.
struct Frames {
  std::string sheet{};      ///< Empty: the strip's.
  std::uint32_t index = 0;  ///< The first, counted in cells from `origin`.
  std::uint32_t count = 1;
  glm::ivec2 origin{0};
  glm::ivec2 size{0};                ///< 0 stands for the sheet's cell.
  std::optional<double> duration{};  ///< Of each, in seconds. None: the strip's.
  glm::ivec2 offset{0};
  std::vector<FrameProperty> properties{};
  Location where{};
};

/// The frames of one animation, as seen from one direction.
struct Strip {
  std::string animation{};
  std::string direction{};  ///< Empty: for each direction that has no strip of its own.
  std::string sheet{};      ///< Empty: the frames have no picture.
  double duration = 0.1;    ///< Of each frame.
  std::vector<Frames> frames{};
  Location where{};
};

/// Layers are drawn in order. Bindings name them as they name joints.
struct Layer {
  std::string name{};
  std::string offsets{};  ///< Another layer, whose frame's offset is added to this one's.
  std::vector<Strip> strips{};
  Location where{};
};

struct Direction {
  std::string name{};
  std::string fallback{};  ///< An earlier direction, for the animations that lack this one.
  Location where{};
};

struct Sprite {
  std::vector<Sheet> sheets{};
  /// The first is the initial one. Those that only strips name come after.
  std::vector<Direction> directions{};
  std::vector<Layer> layers{};
};

}  // namespace spec
}  // namespace qam
