#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include <qam/model_spec.hpp>

#include "figure/name_hints.hpp"

namespace qam::detail {

/// The parts of a model that tell its shape.
struct Anatomy {
  std::span<const Joint> joints;
  std::span<const PaletteEntry> palette{};
  std::span<const Mesh> meshes{};
};

/// A skeleton in one pose, its *stance*, with what its skin says about each joint.
///
/// A limb's last bone often has no joint at its end, and a toy's limb may be a single bone. So each last
/// joint with skin gets two *invented* joints, at the middle of that skin and at its far end. They come after
/// the real ones.
class Body {
 public:
  Body(const Anatomy& anatomy, std::span<const Transform> stance);

  /// Their rest transforms are the stance.
  [[nodiscard]] std::span<const Joint> joints() const { return joints_; }
  [[nodiscard]] std::size_t realCount() const { return realCount_; }
  [[nodiscard]] bool isReal(JointId joint) const { return joint.index() < realCount_; }
  [[nodiscard]] JointId parentOf(JointId joint) const {
    return joint ? joints_[joint.index()].parent : JointId();
  }
  /// The real ones.
  [[nodiscard]] std::span<const JointId> childrenOf(JointId joint) const {
    return facts_[joint.index()].children;
  }
  /// Whether `joint` is `top` or is below it.
  [[nodiscard]] bool holds(JointId top, JointId joint) const;

  [[nodiscard]] const glm::vec3& placeOf(JointId joint) const { return facts_[joint.index()].place; }
  [[nodiscard]] float distance(JointId a, JointId b) const { return glm::distance(placeOf(a), placeOf(b)); }
  [[nodiscard]] const NameHint& hint(JointId joint) const { return facts_[joint.index()].hint; }

  [[nodiscard]] bool hasSkin() const { return hasSkin_; }
  /// The share of the skin that is weighted to it, and that with the shares of all joints below it.
  [[nodiscard]] float ownSkin(JointId joint) const { return facts_[joint.index()].ownSkin; }
  [[nodiscard]] float carriedSkin(JointId joint) const { return facts_[joint.index()].carriedSkin; }
  /// Whether moving it shows. With no skin, every real joint counts.
  [[nodiscard]] bool matters(JointId joint) const {
    return hasSkin_ ? carriedSkin(joint) > 0 : isReal(joint);
  }
  [[nodiscard]] bool holdsMesh(JointId joint) const { return facts_[joint.index()].holdsMesh; }
  /// The middle of its own skin.
  [[nodiscard]] const glm::vec3& skinCentreOf(JointId joint) const {
    return facts_[joint.index()].skinCentre;
  }
  /// The longest way from it through joints that matter.
  [[nodiscard]] float reachOf(JointId joint) const { return facts_[joint.index()].reach; }
  /// The height of the lowest point of it and of all that it carries.
  [[nodiscard]] float bottomOf(JointId joint) const {
    return std::min(facts_[joint.index()].bottom, placeOf(joint).y);
  }

  /// Of the joints that matter, and their skin.
  [[nodiscard]] float floor() const { return least_.y; }
  [[nodiscard]] float size() const;

 private:
  struct Facts {
    glm::vec3 place{0};
    NameHint hint{};
    std::vector<JointId> children{};
    float ownSkin = 0;
    float carriedSkin = 0;
    glm::vec3 skinCentre{0};
    float reach = 0;
    float bottom = INFINITY;
    bool holdsMesh = false;
  };

  void weighSkin(const Anatomy& anatomy, std::span<const glm::mat4> matrices);
  void inventEnds(std::span<const glm::mat4> matrices);
  void cover(const glm::vec3& point);

  std::vector<Joint> joints_;
  std::size_t realCount_;
  std::vector<Facts> facts_;
  bool hasSkin_ = false;
  glm::vec3 least_{INFINITY};
  glm::vec3 most_{-INFINITY};
};

}  // namespace qam::detail
