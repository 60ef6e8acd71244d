#pragma once

#include <algorithm>
#include <ostream>
#include <string>
#include <string_view>

#include <gtest/gtest.h>

#include <qam/load.hpp>

#include "support/files.hpp"

namespace qam::test {

/// A puppet's file and the model that it is put on, both without their extensions.
struct Casting {
  std::string puppet;
  std::string model;

  friend std::ostream& operator<<(std::ostream& out, const Casting& casting) {
    return out << casting.puppet << "_on_" << casting.model;
  }
};

class SampleCharacter : public testing::TestWithParam<Casting> {
 protected:
  void SetUp() override { ASSERT_TRUE(asset_) << toString(asset_.error()); }

  const PuppetAsset& asset() const { return *asset_; }
  const Model& model() const { return asset_->model(); }
  const Diagnostics& diagnostics() const { return asset_.diagnostics(); }

  glm::vec3 position(const Pose& pose, std::string_view joint) const {
    return pose.joints.at(model().findJoint(joint).index())[3];
  }

  /// Metres above where the joint rests.
  float rise(const Pose& pose, std::string_view joint) const {
    return position(pose, joint).y - position(Pose(model()), joint).y;
  }

  /// The part of a foot that is down is one of its two joints, so this is near 0 for a foot on the ground.
  float clearance(const Pose& pose, const std::string& side) const {
    return std::min(rise(pose, "foot" + side), rise(pose, "toes" + side));
  }

  /// The furthest that any joint is from where it is in the other pose, in metres.
  static float distance(const Pose& a, const Pose& b) {
    float furthest = 0;
    for (std::size_t i = 0; i < a.joints.size(); ++i)
      furthest = std::max(furthest, glm::distance(a.joints[i][3], b.joints[i][3]));
    return furthest;
  }

 private:
  // The tolerance is fine, so that the tests judge the clips and not their rounding.
  Result<PuppetAsset> asset_ =
      loadPuppet(buildPath("samples") / (GetParam().puppet + ".qam"),
                 {.model = buildPath("samples") / (GetParam().model + ".glb"), .tolerance = 2e-4});
};

}  // namespace qam::test
