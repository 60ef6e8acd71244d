#pragma once

#include "pose/prefetcher.hpp"
#include "pose/tasks/context.hpp"

namespace qam::detail {

/// Samples clips and blends them into the pose. It is the first task of a puppet's list.
struct SampleTask {
  BlendStack stack;
};

void run(const SampleTask& task, const TaskContext& context);

/// The same into any pose, for a layer.
void sampleBlocks(const Rig& rig, const BlendStack& stack, BlockRange blocks, PoseBlock* pose,
                  float* temporary);

/// The same for a task that no other follows, fused with building the local matrices. The blocks must be
/// moving ones, and the stack must have no `turns`.
void sampleMatrices(const Rig& rig, const BlendStack& stack, BlockRange blocks, const Workspace& memory,
                    Prefetcher& prefetcher);

/// The pose's float channels, which are the weights of the model's morphs.
void sampleChannels(const ModelData& model, const BlendStack& stack, std::span<float> channels);

}  // namespace qam::detail
