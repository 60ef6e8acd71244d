#pragma once

#include "pose/tasks/context.hpp"

namespace qam::detail {

/// Adds a layer's motion to the pose.
struct AdditiveTask {
  BlendStack stack;  ///< Of clips that were differenced at load, whose defaults are the identity.
  const BoneMask* mask;
  float weight;
};

void run(const AdditiveTask& task, const TaskContext& context);

}  // namespace qam::detail
