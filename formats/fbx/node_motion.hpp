#pragma once

#include <array>
#include <span>

#include "fbx/take.hpp"

namespace qam::detail::fbx {

/// Whether the span from corner `span` to the next is one of a run of frames that an exporter baked.
bool isBakedFrame(std::span<const Corner> corners, std::size_t span);

/// One node's own transform through a take. FBX spells it as a chain of pivots, offsets and fixed turns,
/// which comes to a translation, a rotation and a scale with no shear.
class NodeMotion {
 public:
  /// At rest.
  explicit NodeMotion(const Object& node);
  /// The same node in a take, which must outlive it.
  [[nodiscard]] NodeMotion in(const Take& take) const;

  [[nodiscard]] bool isAnimated() const;
  [[nodiscard]] bool scaleIsAnimated() const { return tracks_[Scaling].isAnimated(); }

  [[nodiscard]] glm::dvec3 translationAt(double time) const;
  [[nodiscard]] glm::dquat rotationAt(double time) const;
  [[nodiscard]] glm::dvec3 scaleAt(double time) const { return tracks_[Scaling].valueAt(time); }

  /// Tidy, for the span of `take`.
  [[nodiscard]] std::vector<Corner> cornersOf(spec::Channel::Property property, const Take& take,
                                              ModelBudget& budget) const;

 private:
  enum Part : std::size_t {
    Translation,
    Rotation,
    Scaling,
    PreRotation,
    PostRotation,
    RotationOffset,
    RotationPivot,
    ScalingOffset,
    ScalingPivot,
    PartCount
  };

  void straightenFlips(std::vector<Corner>& corners) const;

  const Object* node_;
  bool usesRotationSpace_;  // Whether the order and the fixed turns count.
  EulerOrder order_;
  bool hasPivots_ = false;
  std::array<Track, PartCount> tracks_;
};

/// What moves a node's mesh and not its children.
glm::mat4 geometricTransformOf(const Object& node);

}  // namespace qam::detail::fbx
