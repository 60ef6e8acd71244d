#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "fbx/node_motion.hpp"

namespace qam::detail::fbx {

/// A scene's nodes as joints, at rest and in each take, in the file's own units and axes.
class Hierarchy {
 public:
  struct Node {
    /// How the scale of its parent acts on it.
    enum class Inherit { Plainly, AlongOwnAxes, NotAtAll };

    const Object* object;
    std::size_t parent;  ///< The root is first, and is its own parent.
    NodeMotion rest;
    Inherit inherit = Inherit::Plainly;
    std::size_t scaleSource = 0;  ///< The node whose whole scale multiplies its own. The root: none.
    bool isUneven = false;        ///< Its whole scale is, at rest or at some time.
    bool isUndone = false;        ///< A child divides by its whole scale.
    JointId joint{};
    JointId spacer{};  ///< A nameless joint above it, where one is needed to undo its parent's scale.
  };

  /// Adds the joints.
  Hierarchy(const Scene& scene, std::span<const Take> takes, std::vector<Joint>& joints);

  [[nodiscard]] std::span<const Node> nodes() const { return nodes_; }
  /// None if it is not a node.
  [[nodiscard]] JointId jointOf(const Object& object) const;

  /// `reaches` has, for each joint, how many metres a unit of its translation is. Returns whether the take is
  /// a baked skeleton, which goes straight between its frames.
  bool addChannels(const Take& take, std::span<const double> reaches, spec::Clip& clip) const;

 private:
  void addTree(const Object& top);
  void settleInheritance(Node& node, std::span<const Take> takes);

  const Scene& scene_;
  std::vector<Node> nodes_;
  std::unordered_map<const Object*, std::size_t> indices_;
};

}  // namespace qam::detail::fbx
