#pragma once

#include <map>
#include <string>

#include "model/imported_model.hpp"

namespace qam::test {

/// The ways in which real rigs differ.
struct Rigging {
  /// For the hips, two vertebrae, the neck and the head; then thigh, shin, foot, toes, clavicle, upper arm,
  /// forearm and hand, with `#` for a side's letter and `$` for its word. Commas part them. Empty: all are
  /// numbered.
  std::string names{};
  unsigned axes = 0;  ///< A seed for each joint's axes. 0: the model's.
  float size = 1;
  float legs = 1;     ///< Times their usual length.
  float armDrop = 0;  ///< Degrees below level.
  int quarters = 0;   ///< Turns from facing +Z.
  bool skin = true;
  bool twistBones = false;
  bool looseFeet = false;  ///< They hang from the root.
  bool twins = false;      ///< Each limb has a copy for IK, with no skin.
};

/// A human figure whose every part is known.
struct Mannequin {
  explicit Mannequin(const Rigging& own);

  /// Such as "thigh.l" or "head".
  [[nodiscard]] JointId operator[](const std::string& part) const { return parts.at(part); }

  /// Adds a clip of a second. By its end the left thigh has swung 40° forwards and the left knee has bent by
  /// 70°, the right arm hangs straight down, and the figure has gone two legs ahead. Its feet must not be
  /// loose.
  void addStride();

  detail::ImportedModel imported;
  std::map<std::string, JointId> parts;
  Rigging rigging;
  glm::mat3 facing;
};

}  // namespace qam::test
