#pragma once

#include <span>
#include <string>
#include <vector>

#include <qam/result.hpp>

#include "figure/figure.hpp"

namespace qam::detail {

/// A `<retarget>` element.
struct JointOverride {
  std::string from;
  std::string joint;  ///< Empty: that joint of the source moves nothing.
  Location where;

  [[nodiscard]] bool matches(std::string_view sourceJoint) const;
};

/// Which joint of a clip's skeleton drives each joint of a model. Joints are those of the figures' bodies.
struct JointMap {
  enum class Kind {
    SameRig,  ///< The two are one rig, but for their proportions, so a joint's axes mean the same in both.
    ByPart,   ///< Both are human figures.
    ByName,
  };

  Figure source;
  Figure model;
  Kind kind = Kind::ByName;
  std::vector<JointId> sourceOf{};  ///< For each joint of the model; none for one that stays at rest.
  /// For each joint of the source, whether it has an effect or was dropped on purpose.
  std::vector<bool> accounted{};

  [[nodiscard]] bool accountsFor(JointId sourceJoint) const { return accounted[sourceJoint.index()]; }
  [[nodiscard]] bool humanoid() const { return source.parts && model.parts; }
};

/// Pairs joints by the overrides, then by name if the rigs are the same, else by their parts in the body.
/// The joints are the two skeletons in their rest poses.
JointMap mapJoints(Figure source, std::span<const Joint> sourceJoints, Figure model,
                   std::span<const Joint> modelJoints, std::span<const JointOverride> overrides);

}  // namespace qam::detail
