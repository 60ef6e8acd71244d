#pragma once

#include "pose/tasks/context.hpp"

namespace qam::detail {

/// The joints whose rotations a model-space layer must work out one by one, with their ancestors, by lane.
struct ModelSpaceChain {
  struct Joint {
    std::uint16_t lane;
    std::uint16_t parent;  ///< Its place here, counted from 1, or 0 for none.
    float mask;
  };

  std::vector<Joint> joints;
  bool turnsStillJoints = false;
};

/// Overrides the pose with a layer whose joints face as in its own clips, whatever the joints above them do.
struct ModelSpaceTask {
  BlendStack stack;
  const BoneMask* mask;
  float weight;
  /// It has each joint of the mask whose parent is not wholly overridden at this weight.
  const ModelSpaceChain* chain;
};

void run(const ModelSpaceTask& task, const TaskContext& context);

}  // namespace qam::detail
