#pragma once

#include <array>
#include <optional>

#include "figure/body.hpp"

namespace qam::detail {

/// Two bones: a thigh and a shin, or an upper arm and a forearm. `end` is the ankle or the wrist, and may
/// hang from another part of the skeleton.
struct LimbJoints {
  JointId upper, lower, end;
  float score = 0;
};

/// Two limbs that mirror each other, in no order. A higher score is a likelier pair.
struct LimbPair {
  std::array<LimbJoints, 2> limbs;
  float score = 0;
};

/// With `other`, a pair that has no part in that one.
std::optional<LimbPair> findLegs(const Body& body, const std::optional<LimbPair>& other = {});
std::optional<LimbPair> findArms(const Body& body, const LimbPair& legs);

}  // namespace qam::detail
