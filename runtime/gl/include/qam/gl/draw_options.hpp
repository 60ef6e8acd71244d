#pragma once

#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

/// Later releases add fields to these structs, so name the fields that you initialise.
namespace qam::gl {

/// One sun, and ambient light that goes from `ground` below to `sky` above. Colours are linear.
struct Lighting {
  glm::vec3 toSun{-0.35f, 0.8f, 0.55f};  ///< In world space, of any length but 0.
  glm::vec3 sun{1.0f, 0.92f, 0.8f};
  glm::vec3 sky{0.6f, 0.65f, 0.78f};
  glm::vec3 ground{0.3f, 0.28f, 0.28f};
};

/// What the sun sees, drawn beforehand with `Output::Depth` and an orthographic projection.
struct ShadowMap {
  unsigned texture = 0;  ///< The host's square 2D depth texture, or 0 for no shadows.
  glm::mat4 viewProjection{1};
};

enum class Output {
  Srgb,    ///< Colour for display, in an 8-bit framebuffer.
  Linear,  ///< Linear colour, for a floating-point framebuffer or an sRGB one that encodes it.
  Depth,   ///< No colour, for a shadow map or a depth pre-pass.
};

struct DrawOptions {
  glm::mat4 view{1};
  glm::mat4 projection{1};  ///< Nearer points must get smaller depths, as with `glm::perspective`.
  Output output = Output::Srgb;
  Lighting lighting{};
  ShadowMap shadow{};
};

struct SpriteOptions {
  glm::ivec2 origin{0};  ///< Where position 0 is, in pixels from the top left corner of the viewport.
  int zoom = 1;          ///< The side of a sheet's pixel, in the viewport's: from 1 to 4096.
};

}  // namespace qam::gl
