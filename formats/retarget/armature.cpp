#include "retarget/armature.hpp"

#include <algorithm>
#include <cmath>

#include "build/model/skeleton_pose.hpp"
#include "build/model/transforms.hpp"

namespace qam::detail {
namespace {

class Carriers {
 public:
  explicit Carriers(const Figure& figure) : body_(figure.body), parts_(figure.parts) {
    for (const Joint& joint : body_.joints()) parents_.push_back(joint.parent);
  }

  /// The parent that each joint should have.
  std::vector<JointId> run() {
    const JointId chest = parts_.spine.empty() ? parts_.hips : parts_.spine.back();
    bones_ = parts_.spine;
    hang({parts_.hips, chest, parts_.neck, parts_.head});
    for (const Humanoid::Half& half : parts_.halves) {
      hang({parts_.hips, half.upperLeg, half.lowerLeg, half.foot, half.toes});
      const JointId shoulder = half.clavicle ? half.clavicle : half.upperArm;
      hang({holds(parts_.hips, shoulder) ? parts_.hips : chest, half.clavicle, half.upperArm, half.lowerArm,
            half.hand});
      gatherPalms(half);
    }
    for (std::size_t i = 0; i < body_.realCount(); ++i) adoptIfStray(JointId(i));
    return parents_;
  }

 private:
  [[nodiscard]] bool holds(JointId outer, JointId inner) const {
    while (inner && inner != outer) inner = parents_[inner.index()];
    return outer && inner;
  }

  void hang(std::initializer_list<JointId> chain) {
    JointId above;
    for (const JointId joint : chain) {
      if (!joint) continue;
      if (above && !holds(above, joint) && !holds(joint, above)) parents_[joint.index()] = above;
      bones_.push_back(above = joint);
    }
  }

  /// A rig with no hand may have a palm bone for each finger, all at the wrist, and one of them stands for
  /// it.
  void gatherPalms(const Humanoid::Half& arm) {
    if (!arm.lowerArm || !arm.hand || !body_.parentOf(arm.hand)) return;
    const float forearm = body_.distance(arm.lowerArm, arm.hand);
    for (const JointId other : body_.childrenOf(body_.parentOf(arm.hand))) {
      const bool isPalm = body_.matters(other) && !body_.childrenOf(other).empty() &&
                          body_.distance(other, arm.hand) < 0.1f * forearm;
      if (isPalm && !holds(other, arm.hand)) parents_[other.index()] = arm.hand;
    }
  }

  /// A bone with skin that hangs from no part would stay behind, so it goes with the nearest. A node that
  /// holds a rigid mesh, such as a plinth, is left where it is.
  void adoptIfStray(JointId joint) {
    if (body_.ownSkin(joint) == 0 || body_.holdsMesh(joint) || holds(parts_.hips, joint) ||
        holds(joint, parts_.hips))
      return;
    const auto gapTo = [&](JointId bone) {
      const glm::vec3 middle = body_.ownSkin(bone) > 0 ? body_.skinCentreOf(bone) : body_.placeOf(bone);
      return glm::distance(middle, body_.skinCentreOf(joint));
    };
    const JointId nearest = std::ranges::min(bones_, {}, gapTo);
    if (!holds(joint, nearest)) parents_[joint.index()] = nearest;
  }

  const Body& body_;
  const Humanoid& parts_;
  std::vector<JointId> parents_;
  std::vector<JointId> bones_;
};

}  // namespace

Armature::Armature(const Figure& figure) : parts(figure.parts), fromBody(figure.body.joints().size()) {
  const std::span<const Joint> source = figure.body.joints();
  const std::vector<JointId> parents = Carriers(figure).run();
  const SkeletonPose stance(source);
  for (std::size_t i = 0; i < source.size(); ++i) {
    // A joint comes after its new parent, which may be later in the body.
    std::vector<JointId> waiting;
    for (JointId up(i); up && !fromBody[up.index()]; up = parents[up.index()]) waiting.push_back(up);
    for (; !waiting.empty(); waiting.pop_back()) {
      const JointId joint = waiting.back();
      const JointId parent = parents[joint.index()];
      Joint& added = joints.emplace_back(source[joint.index()]);
      if (parent != added.parent && std::isnormal(glm::determinant(stance.matrix(parent))))
        added.rest = decompose(glm::inverse(stance.matrix(parent)) * stance.matrix(joint));
      added.parent = parent ? fromBody[parent.index()] : JointId();
      fromBody[joint.index()] = JointId(toBody.size());
      toBody.push_back(joint);
    }
  }
  JointId holder = parts.hips;
  for (std::size_t i = 0; i < source.size(); ++i) {
    if (parents[i] != source[i].parent) holder = commonAncestor(source, holder, JointId(i));
  }
  base = fromBody[(holder ? holder : parts.hips).index()];
  for (JointId* part : parts.parts()) {
    if (*part) *part = fromBody[part->index()];
  }
  for (JointId& vertebra : parts.spine) vertebra = fromBody[vertebra.index()];
}

}  // namespace qam::detail
