#pragma once

#include "playback.hpp"
#include "skeleton_overlay.hpp"
#include "stage.hpp"

namespace qam::viewer {

/// All that belongs to the open puppet, and is replaced when another opens.
class Scene {
 public:
  Scene(const Document& document, gl::GpuModel model);

  [[nodiscard]] Playback& playback() { return playback_; }
  [[nodiscard]] const Placement& placement() const { return placement_; }

  /// Puts the puppet in the shot, which must not outlive the scene.
  void addTo(Shot& shot) const;
  void showSkeleton(const Shot& shot) const;

 private:
  Playback playback_;
  gl::GpuModel model_;
  SkeletonOverlay skeleton_;
  Placement placement_;
  glm::vec3 placedCentroid_{0};
};

}  // namespace qam::viewer
