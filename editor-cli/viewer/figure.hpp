#pragma once

#include <qam/crowd.hpp>

#include "skeleton_overlay.hpp"
#include "sprite_figure.hpp"

#include "script.hpp"

namespace qam::viewer {

/// What a puppet looks like: a skinned model, its pose, and where it stands; or a sprite. Scenes reach
/// meshes, joints, palettes and sheets only through this.
class Figure {
 public:
  /// A model that `earlier` has too is not sent to the GPU again.
  static Result<Figure> create(const PuppetAsset& asset, Stage& stage, const Figure* earlier = nullptr);

  void pose(const Puppet& puppet, const cli::Host& host = {}) { host.pose(puppet, pose_); }
  void pose(ClipId clip, Ticks time) { asset_.model().pose(clip, time, pose_); }
  /// Makes room for the poses of a crowd, and returns where `updateCrowd` is to write them.
  CrowdFrame crowdFrame(std::size_t count);

  [[nodiscard]] Bounds bounds() const { return measure(asset_, pose_); }
  /// Stands `first` on the ground, and frames it together with the present pose.
  void stand(const Bounds& first);
  /// Takes the place of another, if that has the same model.
  void standAs(const Figure& other);

  [[nodiscard]] const PuppetAsset& asset() const { return asset_; }
  [[nodiscard]] const Placement& placement() const { return placement_; }
  [[nodiscard]] bool onlySkeleton() const;

  /// The shot must not outlive the figure.
  void addTo(Shot& shot) const;
  void addCrowdTo(Shot& shot, std::span<const glm::mat4> worlds) const;
  /// `puppet` colours the joints, and may be null.
  void showSkeleton(const Shot& shot, const Puppet* puppet) const;
  /// The same in other colours. It returns the joint under the mouse, or none.
  [[nodiscard]] JointId paintSkeleton(const Shot& shot, const SkeletonOverlay::Palette& colorOf) const;

  std::optional<SpriteFigure> sprite;  ///< With one, the model is empty.

 private:
  Figure(const PuppetAsset& asset, gl::GpuModel model);
  [[nodiscard]] bool shows(const Model& model) const {
    return model.joints().data() == asset_.model().joints().data();
  }

  PuppetAsset asset_;
  gl::GpuModel model_;
  SkeletonOverlay skeleton_;
  Pose pose_;
  std::vector<glm::mat4> crowdPalettes_;
  std::vector<float> crowdMorphs_;
  Placement placement_;
  glm::vec3 placedCentroid_{0};
};

}  // namespace qam::viewer
