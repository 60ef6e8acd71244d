#pragma once

#include <qam/puppet.hpp>

#include "stage.hpp"

namespace qam::viewer {

/// What a sprite puppet looks like: its sheets, the variant that shows, and the room that its frames take.
class SpriteFigure {
 public:
  SpriteFigure(const Sprite& sprite, gl::GpuSprite sheets);

  /// Sets the puppets out in rows, at the largest whole zoom that fits. Each has the variant after its
  /// neighbour's. The shot must not outlive the figure.
  void addTo(Shot& shot, std::span<const Puppet> puppets);
  /// Outlines the frames, and marks the position, of the puppet that was added last.
  void showOutlines(const Shot& shot) const;

  [[nodiscard]] bool hasPicture() const { return extent_.has_value(); }

  std::size_t variant = 0;

 private:
  void addFrames(const Puppet& puppet, std::size_t ownVariant, const glm::ivec2& position);

  gl::GpuSprite sheets_;
  std::optional<Area> extent_;  // Of every frame that has a picture, in pixels from the puppet's position.
  std::vector<gl::PlacedFrame> frames_;
};

}  // namespace qam::viewer
