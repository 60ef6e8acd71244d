#include "pose/pipeline.hpp"

#include "pose/hierarchy.hpp"

namespace qam::detail {
namespace {

// The fused kernel is a second copy of the blend, which a page would have to download.
#ifdef __wasm__
constexpr bool kFusesSampling = false;
#else
constexpr bool kFusesSampling = true;
#endif

std::uint16_t blocksInUse(const Rig& rig, const TaskList& list) {
  return (list.stillJointsMove ? rig.allBlocks() : rig.movingBlocks()).last;
}

void runTasks(const ModelData& model, const TaskList& list, const Workspace& memory, std::uint16_t blockCount,
              Prefetcher& prefetcher) {
  if (list.readsAnyJoint) blockCount = std::max(blockCount, blocksInUse(model.rig, list));
  const TaskContext context{model, memory, blockCount};
  for (const Task& task : list.tasks) {
    prefetcher.fetch(14);
    std::visit([&](const auto& which) { run(which, context); }, task);
  }
}

void runPlan(const ModelData& model, const TaskList& list, const Workspace& memory, const Plan& plan,
             const PoseOutput& output) {
  const glm::mat4* const palette = output.palette.data();
  Prefetcher prefetcher{palette, palette + std::min(output.palette.size(), plan.palette.size())};
  const auto* const alone = list.tasks.size() == 1 ? std::get_if<SampleTask>(list.tasks.data()) : nullptr;
  if (kFusesSampling && alone && alone->stack.turns.empty()) {
    sampleMatrices(model.rig, alone->stack, plan.blocks, memory, prefetcher);
  } else {
    runTasks(model, list, memory, plan.blocks.last, prefetcher);
    buildMatrices(plan.blocks, memory.pose, prefetcher);
  }
  multiplyOut(plan, memory, output, prefetcher);
}

}  // namespace

void poseBlocks(const ModelData& model, const TaskList& list, const Workspace& memory,
                std::uint16_t blockCount) {
  Prefetcher none;
  runTasks(model, list, memory, blockCount, none);
}

void poseMatrices(const ModelData& model, const TaskList& list, const Workspace& memory,
                  const PoseOutput& output) {
  if (!output.palette.empty() || !output.joints.empty()) {
    const HostSkeletonData* const host = output.skeleton ? &HostSkeletonData::of(*output.skeleton) : nullptr;
    const Plans& whole = host ? host->plans : model.plans;
    const Plans& plans = output.subset ? SubsetData::of(*output.subset).plans : whole;
    const Plan plan = plans.choose(list.stillJointsMove).view();
    if (host && output.subset) {
      runPlan(model, list, memory, plan, {});
      gatherMatrices(*host, plan, memory, output);
    } else {
      runPlan(model, list, memory, plan, output);
    }
  }
  const auto* const sampling = std::get_if<SampleTask>(list.tasks.data());
  if (sampling && !output.morphs.empty()) sampleChannels(model, sampling->stack, output.morphs);
}

glm::mat4 poseJoint(const ModelData& model, const TaskList& list, const Workspace& memory, JointId joint) {
  constexpr std::size_t kLongestChain = 64;
  const Rig& rig = model.rig;
  const OwnedPlan& whole = model.plans.choose(list.stillJointsMove);
  std::array<Link, kLongestChain> links;
  std::size_t first = links.size();
  Plan plan{.joints = {&whole.joints[joint.index()], 1}};
  for (; joint && first > 0; joint = model.joints[joint.index()].parent) {
    if (rig.isStill(joint) && !list.stillJointsMove) continue;
    const std::uint16_t lane = rig.laneOfJoint[joint.index()];
    const JointId parent = model.joints[joint.index()].parent;
    links[--first] = {static_cast<std::uint32_t>(localOffset(lane)),
                      parent ? slotOffset(rig.laneOfJoint[parent.index()]) : 0, slotOffset(lane)};
    plan.blocks = {static_cast<std::uint16_t>(lane / kBlock),
                   std::max(plan.blocks.last, blocksFor(lane + 1U))};
  }
  plan.links = std::span(links).subspan(first);
  if (joint) plan = {whole.blocks, whole.links, {}, plan.joints};  // The chain is too long to list.
  glm::mat4 matrix;
  runPlan(model, list, memory, plan, {.joints = {&matrix, 1}});
  return matrix;
}

void poseTransforms(const ModelData& model, const TaskList& list, const Workspace& memory,
                    std::span<Transform> locals, const HostSkeleton* skeleton) {
  const TaskContext context{model, memory, blocksInUse(model.rig, list)};
  poseBlocks(model, list, memory, context.blockCount);
  if (skeleton) {
    gatherTransforms(HostSkeletonData::of(*skeleton), takeTransforms(context), locals);
  } else {
    takeTransforms(context, locals);
  }
}

}  // namespace qam::detail
