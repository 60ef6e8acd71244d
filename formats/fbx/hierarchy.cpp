// Maya's joints ignore the scale of their parent, and MotionBuilder's take it along their own axes. Call a
// node's *whole* scale its own, times whatever it inherits in those ways. Under a parent whose matrix has the
// whole scale P, such a node's transform is then
//
//   Translation P⁻¹ Rotation Whole
//
// An even P passes through the rotation, and leaves an ordinary joint. An uneven one does not, so the first
// two factors become a joint of their own.

#include "fbx/hierarchy.hpp"

#include <algorithm>
#include <ranges>

namespace qam::detail::fbx {
namespace {

using Node = Hierarchy::Node;

bool isEven(const glm::dvec3& scale) {
  return std::abs(scale.x - scale.y) + std::abs(scale.x - scale.z) <= 1e-3 * std::abs(scale.x);
}

/// A node that the file hangs from several stays with the last.
const Object* parentOf(const Object& node) {
  for (const auto& [parent, property] : node.parents | std::views::reverse) {
    if (property.empty() && (parent->kind == "Model" || parent->kind == "Root")) return parent;
  }
  return nullptr;
}

/// A node that hangs from nothing is not in the scene, as MotionBuilder's cameras are not, and an effector is
/// only a handle. A skin may still
/// need it.
bool holdsBones(const Object& node, const Scene& scene) {
  const auto isCluster = [](const Object::Link& link) { return link.object->subkind == "Cluster"; };
  return std::ranges::any_of(node.parents, isCluster) ||
         std::ranges::any_of(scene.below(node, "Model"), [&](const Object* child) {
           return parentOf(*child) == &node && holdsBones(*child, scene);
         });
}

/// A character is exported with a key on each frame for each joint, and the curves between those frames are
/// whatever the exporter's default is. Game engines go straight from frame to frame, and following the curves
/// would make a clip two to four times as large. A few nodes with close keys may be an animator's own work,
/// and are followed.
bool isBakedSkeleton(std::span<const NodeMotion> motions, const Take& take, ModelBudget& budget) {
  constexpr std::size_t kLeastJoints = 12;
  std::size_t baked = 0;
  for (const NodeMotion& motion : motions) {
    const std::vector<Corner> corners = motion.cornersOf(spec::Channel::Property::Rotation, take, budget);
    std::size_t frames = 0;
    for (std::size_t span = 0; span < corners.size(); ++span) frames += isBakedFrame(corners, span) ? 1U : 0U;
    if (frames >= 4 && 10 * frames >= 9 * (corners.size() - 1) && ++baked == kLeastJoints) return true;
  }
  return false;
}

/// The scales that joints need, for nodes in one take or at rest.
class Scales {
 public:
  Scales(std::span<const Node> nodes, std::span<const NodeMotion> motions, ModelBudget& budget)
      : nodes_(nodes), motions_(motions), budget_(budget) {}

  [[nodiscard]] glm::dvec3 ofJoint(std::size_t i, double time) const {
    if (nodes_[i].spacer) return whole(i, time);
    return dividesByParent(i) ? whole(i, time) / whole(nodes_[i].parent, time) : own(i, time);
  }
  [[nodiscard]] glm::dvec3 ofSpacer(std::size_t i, double time) const {
    return 1.0 / whole(nodes_[i].parent, time);
  }

  /// The nodes whose own scales go into those of node `i`.
  [[nodiscard]] std::vector<std::size_t> inputsOf(std::size_t i) const {
    std::vector<std::size_t> inputs{i};
    for (std::size_t up = dividesByParent(i) ? nodes_[i].parent : 0; up != 0; up = nodes_[up].scaleSource)
      inputs.push_back(up);
    return inputs;
  }

 private:
  [[nodiscard]] bool dividesByParent(std::size_t i) const {
    return nodes_[i].spacer || nodes_[i].inherit == Node::Inherit::NotAtAll;
  }

  /// A scale of 0 cannot be undone, so it stops just short.
  [[nodiscard]] glm::dvec3 own(std::size_t i, double time) const {
    glm::dvec3 scale = motions_[i].scaleAt(time);
    for (int axis = 0; axis < 3 && nodes_[i].isUndone; ++axis)
      scale[axis] = std::copysign(std::max(std::abs(scale[axis]), 1e-3), scale[axis]);
    return scale;
  }

  [[nodiscard]] glm::dvec3 whole(std::size_t i, double time) const {
    glm::dvec3 scale(1);
    for (; i != 0; i = nodes_[i].scaleSource) {
      scale *= own(i, time);
      if (nodes_[i].scaleSource != 0) budget_.spendNumbers(1);
    }
    return scale;
  }

  std::span<const Node> nodes_;
  std::span<const NodeMotion> motions_;
  ModelBudget& budget_;
};

}  // namespace

Hierarchy::Hierarchy(const Scene& scene, std::span<const Take> takes, std::vector<Joint>& joints)
    : scene_(scene) {
  const std::vector<const Object*> models = scene.all("Model");
  if (models.size() > limits::kJoints)
    throw ModelFault(concat("it has ", models.size(), " joints; the limit is ", limits::kJoints));
  scene.budget().spendNumbers(16 * models.size() * takes.size());
  addTree(scene.root());
  for (const Object* model : models) {
    if (parentOf(*model) == nullptr && holdsBones(*model, scene)) addTree(*model);
  }
  std::size_t jointCount = 0;
  std::vector<NodeMotion> rests;
  for (Node& node : nodes_) {
    settleInheritance(node, takes);
    if (node.inherit != Node::Inherit::Plainly && nodes_[node.parent].isUneven)
      node.spacer = JointId(jointCount++);
    node.joint = JointId(jointCount++);
    for (std::size_t up = node.parent; up != 0 && (node.spacer || node.inherit == Node::Inherit::NotAtAll);
         up = nodes_[up].scaleSource)
      nodes_[up].isUndone = true;
    rests.push_back(node.rest);
  }

  const Scales scales(nodes_, rests, scene.budget());
  joints.push_back({scene.root().name});
  for (std::size_t i = 1; i < nodes_.size(); ++i) {
    const Node& node = nodes_[i];
    Joint joint{node.object->name,
                nodes_[node.parent].joint,
                {node.rest.translationAt(0), glm::quat(node.rest.rotationAt(0)), scales.ofJoint(i, 0)}};
    if (node.spacer) {
      joints.push_back(
          {{}, joint.parent, {.translation = joint.rest.translation, .scale = scales.ofSpacer(i, 0)}});
      joint.parent = node.spacer;
      joint.rest.translation = glm::vec3(0);
    }
    joints.push_back(std::move(joint));
  }
}

void Hierarchy::addTree(const Object& top) {
  std::vector<std::pair<const Object*, std::size_t>> open{{&top, 0}};
  while (!open.empty()) {
    const auto [object, parent] = open.back();
    open.pop_back();
    if (!indices_.emplace(object, nodes_.size()).second) continue;
    const std::vector<const Object*> children = scene_.below(*object, "Model");
    for (const Object* child : children | std::views::reverse) {
      if (parentOf(*child) == object && (!child->subkind.ends_with("Effector") || holdsBones(*child, scene_)))
        open.emplace_back(child, nodes_.size());
    }
    nodes_.push_back({object, parent, NodeMotion(*object)});
  }
}

void Hierarchy::settleInheritance(Node& node, std::span<const Take> takes) {
  const int type = node.object->properties.choice("InheritType", 1);
  if (type == 0)
    std::tie(node.inherit, node.scaleSource) = std::pair(Node::Inherit::AlongOwnAxes, node.parent);
  if (type == 2)
    std::tie(node.inherit, node.scaleSource) =
        std::pair(Node::Inherit::NotAtAll, nodes_[node.parent].scaleSource);

  node.isUneven = nodes_[node.scaleSource].isUneven || !isEven(node.rest.scaleAt(0));
  for (const Take& take : takes) {
    const NodeMotion motion = node.rest.in(take);
    if (node.isUneven || !motion.scaleIsAnimated()) continue;
    const std::vector<Corner> corners =
        motion.cornersOf(spec::Channel::Property::Scale, take, scene_.budget());
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const double between = (corners[i].time + corners[i > 0 ? i - 1 : 0].time) / 2;
      node.isUneven |= !isEven(motion.scaleAt(corners[i].time)) || !isEven(motion.scaleAt(between));
    }
  }
}

JointId Hierarchy::jointOf(const Object& object) const {
  const auto found = indices_.find(&object);
  return found == indices_.end() ? JointId() : nodes_[found->second].joint;
}

bool Hierarchy::addChannels(const Take& take, std::span<const double> reaches, spec::Clip& clip) const {
  using Property = spec::Channel::Property;
  constexpr double kMetres = 4e-6;  // Below the finest tolerance that a model can be built with.
  constexpr double kShare = 1e-5;   // Of a quaternion or a scale.
  ModelBudget& budget = scene_.budget();
  std::vector<NodeMotion> motions;
  motions.reserve(nodes_.size());
  for (const Node& node : nodes_) motions.push_back(node.rest.in(take));
  const Scales scales(nodes_, motions, budget);
  const bool isBaked = isBakedSkeleton(motions, take, budget);
  const auto add = [&](JointId joint, ExactMotion motion) {
    for (std::size_t span = 0; isBaked && span < motion.corners.size(); ++span)
      motion.corners[span].straight = isBakedFrame(motion.corners, span);
    clip.channels.emplace_back(fitChannel(motion, budget)).joint = joint;
  };

  for (std::size_t i = 1; i < nodes_.size(); ++i) {
    const Node& node = nodes_[i];
    const NodeMotion& motion = motions[i];
    if (motion.isAnimated()) {
      const JointId placed = node.spacer ? node.spacer : node.joint;
      add(placed, {Property::Translation, [&](double t) { return glm::dvec4(motion.translationAt(t), 0); },
                   motion.cornersOf(Property::Translation, take, budget), kMetres / reaches[placed.index()]});
      const auto rotationAt = [&](double t) {
        const glm::dquat q = motion.rotationAt(t);
        return glm::dvec4(q.x, q.y, q.z, q.w);
      };
      add(node.joint,
          {Property::Rotation, rotationAt, motion.cornersOf(Property::Rotation, take, budget), kShare});
    }
    std::vector<Corner> corners;
    for (const std::size_t input : scales.inputsOf(i)) {
      if (!motions[input].scaleIsAnimated()) continue;
      const std::vector<Corner> more = motions[input].cornersOf(Property::Scale, take, budget);
      corners.insert(corners.end(), more.begin(), more.end());
    }
    if (corners.empty()) continue;
    tidyCorners(corners, take.start(), take.end());
    add(node.joint,
        {Property::Scale, [&](double t) { return glm::dvec4(scales.ofJoint(i, t), 0); }, corners, kShare});
    if (node.spacer)
      add(node.spacer,
          {Property::Scale, [&](double t) { return glm::dvec4(scales.ofSpacer(i, t), 0); }, corners, kShare});
  }
  return isBaked;
}

}  // namespace qam::detail::fbx
