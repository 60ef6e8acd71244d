#pragma once

#include <string>
#include <vector>

#include "build/model/skeleton_pose.hpp"
#include "retarget/joint_map.hpp"

namespace qam::detail {

/// Measures how like its source a retargeted human figure moves, from the joints as they will be played.
class Likeness {
 public:
  /// `turn` takes the source's space to the model's. The map must outlive this.
  Likeness(const JointMap& map, const glm::mat3& turn);

  /// One frame, as the local transforms of both skeletons' real joints.
  void add(std::span<const Transform> source, std::span<const Transform> model);

  /// Such as "its left arm points up to 70° away from the clip's". Empty if the result is good.
  [[nodiscard]] std::vector<std::string> faults() const;

 private:
  /// A line between two parts that should point the same way in both.
  struct Line {
    std::string name;
    std::array<JointId, 2> source;
    std::array<JointId, 2> model;
    float allowed;  // Degrees.
    float worstAngle = 0;
    float worstStretch = 0;
  };

  const JointMap& map_;
  glm::mat3 turn_;
  SkeletonPose from_;
  SkeletonPose to_;
  std::vector<Line> lines_;
};

}  // namespace qam::detail
