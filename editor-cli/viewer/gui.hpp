#pragma once

#include <glm/vec2.hpp>

namespace qam::viewer {

/// Dear ImGui and its OpenGL back end. Input comes from whoever owns a window, if anyone does.
class Gui {
 public:
  Gui();
  Gui(const Gui&) = delete;
  Gui& operator=(const Gui&) = delete;
  ~Gui();

  /// Returns the picture's size in points. `scale` is in pixels to the point, and is lowered for a picture
  /// that is too small for the panels.
  glm::vec2 beginFrame(const glm::ivec2& pixels, float scale);
  /// The scale that it then uses. Whoever gives it the mouse gives that in points.
  static float fitScale(const glm::vec2& pixels, float wanted);
  static void endFrame();
  /// Draws the last frame that ended into the bound framebuffer.
  static void draw();

 private:
  void setScale(float scale);

  float scale_ = 0;
};

}  // namespace qam::viewer
