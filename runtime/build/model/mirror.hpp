#pragma once

#include <string>
#include <vector>

#include <qam/model_spec.hpp>

#include "build/model/skeleton_pose.hpp"

namespace qam::detail {

/// A mirror across x = 0 for the clips of one model, whose joints must stay as they are while it lives.
/// Joints trade places with their twins of the other side, found by name, or by place where no name has a
/// side. One with no twin, such as a sword's, keeps its own motion.
class ClipMirror {
 public:
  explicit ClipMirror(const spec::Model& model);

  /// Whether the model's bind pose or rest pose is about the same in the mirror. If not, its clips go wrong.
  [[nodiscard]] bool hasEvenPose() const;
  [[nodiscard]] spec::Clip reflect(const spec::Clip& clip) const;

 private:
  const spec::Model& model_;
  std::vector<JointId> twins_;
  SkeletonPose pose_;  // The one that mirrors to itself.
};

/// "left" for "right" and so on, in whole words and in the same letter case.
std::string swapSides(std::string_view text);

}  // namespace qam::detail
