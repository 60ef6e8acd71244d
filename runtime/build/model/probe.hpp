#pragma once

#include "build/model/choice.hpp"
#include "build/model/pose_error.hpp"

namespace qam::detail {

/// One moment of a clip, as it should be and as it is rounded.
class Probe {
 public:
  /// How far a joint's skin is beyond the tolerance.
  struct Excess {
    JointId joint;
    float metres;
  };

  Probe(const PoseError& error, float tolerance) : error_(error), tolerance_(tolerance) {}

  /// Moves on to the moment that `exact` and `strays` now have.
  void aim() { error_.toModelSpace(exact, exactMatrices_); }

  /// Measures `rounded`. The worst comes first, and none means that it is good.
  std::span<const Excess> measure();
  /// As last measured.
  [[nodiscard]] bool isNearItsLimit() const { return worst_ > -0.1f * tolerance_; }

  /// Calls `use(choice, gain)` for each of the choices in a joint's chain for which `valueFor(choice)` has a
  /// value, with how many metres that value would take off the joint's error as last measured. `choices` is
  /// in the order of the joints.
  void tryChain(JointId joint, std::span<Choice> choices, const auto& valueFor, const auto& use) const {
    const float now = errorOf(joint, roundedMatrices_[joint.index()]);
    glm::mat4 below(1);
    for (JointId at = joint; at; at = error_.joints()[at.index()].parent) {
      const JointId parent = error_.joints()[at.index()].parent;
      const glm::mat4 above = parent ? roundedMatrices_[parent.index()] : glm::mat4(1);
      for (Choice& choice :
           std::ranges::equal_range(choices, at, {}, [](const Choice& c) { return c.extent.joint; })) {
        const std::optional<float> value = valueFor(choice);
        if (!value) continue;
        Transform tried = rounded[at.index()];
        componentOf(tried, choice.extent.row) = *value;
        use(choice, now - errorOf(joint, placeIn(above, tried) * below));
      }
      below = placeIn(glm::mat4(1), rounded[at.index()]) * below;
    }
  }

  std::vector<Transform> exact;
  std::vector<Transform> rounded;
  Errors strays;  ///< What the choice of frames has used of the tolerance here.

 private:
  [[nodiscard]] float errorOf(JointId joint, const glm::mat4& matrix) const {
    return error_.ofSkin(joint, matrix - exactMatrices_[joint.index()]);
  }

  const PoseError& error_;
  float tolerance_;
  std::vector<glm::mat4> exactMatrices_;
  std::vector<glm::mat4> roundedMatrices_;
  std::vector<Excess> excesses_;
  float worst_ = 0;  // The largest excess, which may be negative.
};

}  // namespace qam::detail
