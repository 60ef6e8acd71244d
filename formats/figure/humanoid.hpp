#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "figure/limbs.hpp"

namespace qam::detail {

/// The joints of a body that have the usual parts of a human figure. Any may be none, and those at the end of
/// a limb may be invented.
struct Humanoid {
  struct Half {
    JointId upperLeg, lowerLeg, foot, toes;
    JointId clavicle, upperArm, lowerArm, hand;
    std::array<std::array<JointId, 3>, 5> fingers{};  ///< The thumb first, each from its base.
  };

  JointId hips, neck, head;
  std::vector<JointId> spine;  ///< From above the hips to below the neck.
  std::array<Half, 2> halves;  ///< Left, right.

  /// Whether there is enough of it to retarget by: hips and two whole legs.
  explicit operator bool() const;
  [[nodiscard]] bool hasArms() const;
  /// The highest joint of the trunk that is known.
  [[nodiscard]] JointId top() const;
  /// Every part but the spine, in an order that is the same for all figures.
  std::vector<JointId*> parts();
};

/// Tells left from right, and finds the trunk, the toes and the fingers that go with these limbs.
Humanoid completeHumanoid(const Body& body, const LimbPair& legs, const std::optional<LimbPair>& arms);

/// From the bones that a VRM file states.
Humanoid humanoidOf(const Body& body, const std::map<std::string, JointId>& bones);

/// Finds `spine` from the other parts.
void findSpine(const Body& body, Humanoid& figure);

}  // namespace qam::detail
