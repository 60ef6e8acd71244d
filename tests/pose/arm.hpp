#pragma once

#include <gtest/gtest.h>

#include <qam/model.hpp>

#include "support/unwrap.hpp"

namespace qam::test {

/// An arm of one metre along x, on a shoulder at the origin.
inline spec::Model arm(spec::Channel channel, double length) {
  channel.joint = JointId(0);
  return {.joints = {{"shoulder"}, {"hand", JointId(0), {.translation = {1, 0, 0}}}},
          .clips = {{"clip", length, {std::move(channel)}}}};
}

inline glm::vec3 handAt(const Model& model, double seconds) {
  Pose pose(model);
  EXPECT_TRUE(model.pose(ClipId(0), *toTicks(seconds), pose));
  return pose.joints[1][3];
}

}  // namespace qam::test
