#include "pose/host_order.hpp"

#include "pose/decompose.hpp"
#include "pose/hierarchy.hpp"

namespace qam {
namespace detail {
namespace {

/// A joint's transform in the space of an anchor. Both climb to their common ancestor: parents precede
/// children, so the later of two joints is never the other's ancestor.
std::optional<Transform> transformIn(const PaletteEntry& anchor, JointId joint, std::span<const Joint> joints,
                                     std::span<const Transform> locals) {
  glm::mat4 own(1);
  glm::mat4 space = anchor.inverseBind;
  for (JointId other = anchor.joint; joint != other;) {
    const bool isLater = joint && (!other || joint > other);
    JointId& climber = isLater ? joint : other;
    glm::mat4& matrix = isLater ? own : space;
    matrix = toMatrix(locals[climber.index()]) * matrix;
    climber = joints[climber.index()].parent;
  }
  if (!std::isnormal(glm::determinant(glm::mat3(space)))) return std::nullopt;
  return decompose(glm::inverse(space) * own);
}

}  // namespace

void gatherMatrices(const HostSkeletonData& host, const Plan& plan, const Workspace& memory,
                    const PoseOutput& output) {
  const auto gather = [&](std::span<const PaletteEntry> anchors, std::span<glm::mat4> to) {
    for (std::size_t i = 0; i < std::min(anchors.size(), to.size()); ++i) {
      glm::mat4 matrix(1);
      if (const JointId joint = anchors[i].joint)
        multiplyOut({.joints = plan.joints.subspan(joint.index(), 1)}, memory, {.joints = {&matrix, 1}}, {});
      to[i] = matrix * anchors[i].inverseBind;
    }
  };
  gather(host.paletteAnchors, output.palette);
  gather(host.jointAnchors, output.joints);
}

void gatherTransforms(const HostSkeletonData& host, std::span<const Transform> locals,
                      std::span<Transform> hostLocals) {
  const std::span<const Joint> joints = host.model.joints();
  for (std::size_t i = 0; i < host.joints.size(); ++i) {
    const JointId match = host.matches[i];
    const JointId parent = host.joints[i].parent;
    const JointId parentsMatch = parent ? host.matches[parent.index()] : JointId();
    if (!match) {
      hostLocals[i] = host.joints[i].rest;
    } else if (joints[match.index()].parent == parentsMatch && (parentsMatch || !parent)) {
      hostLocals[i] = locals[match.index()];
    } else {
      // Under a parent that is scaled to nothing, any transform shows the same.
      hostLocals[i] =
          transformIn(parent ? host.jointAnchors[parent.index()] : PaletteEntry(), match, joints, locals)
              .value_or(host.joints[i].rest);
    }
  }
}

}  // namespace detail

std::span<const JointId> HostSkeleton::matches() const {
  return data_->matches;
}

}  // namespace qam
