#include "scaffold/secondary_motion.hpp"

#include <algorithm>
#include <map>

#include "inspection/inspection.hpp"

namespace qam::cli {
namespace {

using detail::Avatar;

std::string rounded(double value) {
  return fmt::format("{:.4g}", std::abs(value) < 1e-6 ? 0 : value);
}

class SecondaryWriter {
 public:
  SecondaryWriter(const Avatar& avatar, std::span<const Joint> joints)
      : avatar_(avatar), joints_(joints), rest_(joints) {
    for (const Joint& joint : joints) names_.insert(joint.name);
  }

  Lines write() {
    std::vector<const Avatar::Sway*> sways;
    for (const Avatar::Sway& sway : avatar_.sways) {
      if (isUsable(sway) &&
          std::ranges::none_of(avatar_.sways, [&](const Avatar::Sway& other) { return covers(other, sway); }))
        sways.push_back(&sway);
    }
    if (sways.empty()) return {};
    lines_.blank();
    lines_.comment("The model's own springs and colliders, as VRM states them.");
    for (const Avatar::Obstacle& obstacle : avatar_.obstacles) {
      const auto avoids = [&](const Avatar::Sway* sway) {
        return std::ranges::count(sway->groups, obstacle.group) > 0;
      };
      if (std::ranges::any_of(sways, avoids)) writeCollider(obstacle);
    }
    for (const Avatar::Sway* sway : sways) writeSpring(*sway);
    return lines_;
  }

 private:
  [[nodiscard]] const std::string& nameOf(JointId joint) const { return joints_[joint.index()].name; }

  /// A spring has all the joints below its top, so a branch needs none of its own.
  [[nodiscard]] bool covers(const Avatar::Sway& outer, const Avatar::Sway& inner) const {
    const bool holds =
        outer.top == inner.top ? &outer < &inner : detail::descendsFrom(joints_, inner.top, outer.top);
    return holds && isUsable(outer);
  }

  [[nodiscard]] bool isUsable(const Avatar::Sway& sway) const {
    if (nameOf(sway.top).empty()) return false;
    for (std::size_t i = sway.top.index(); i < joints_.size(); ++i) {
      const bool isBelow = detail::descendsFrom(joints_, JointId(i), sway.top);
      if (isBelow && boneOf(JointId(i)) != glm::vec3(0)) return true;
    }
    return sway.tipLength > 0 && boneOf(sway.top) != glm::vec3(0);
  }

  /// From its parent, or zero if that is too short to point along.
  [[nodiscard]] glm::vec3 boneOf(JointId joint) const {
    const glm::vec3 bone = rest_.position(joint) - rest_.position(joints_[joint.index()].parent);
    return glm::length(bone) > 2e-4f ? bone : glm::vec3(0);
  }

  /// `offset` is in model space.
  [[nodiscard]] std::string placeOn(JointId joint, const glm::vec3& offset) const {
    const glm::vec3 place = glm::transpose(rest_.axes(joint)) * offset;
    return fmt::format(R"(x="{}" y="{}" z="{}")", rounded(place.x), rounded(place.y), rounded(place.z));
  }

  std::string writeSocket(JointId joint, std::string_view suffix, const glm::vec3& offset) {
    std::string name = claimName(detail::concat(nameOf(joint), suffix), names_);
    lines_.add(R"(<socket name="{}" joint="{}" )" + placeOn(joint, offset) + "/>", name, nameOf(joint));
    return name;
  }

  void writeCollider(const Avatar::Obstacle& obstacle) {
    if (nameOf(obstacle.joint).empty() || colliders_ == limits::kColliders) return;
    ++colliders_;
    const glm::mat3 axes(rest_.matrix(obstacle.joint));
    const std::string group = detail::concat("g", obstacle.group);
    groups_.insert(obstacle.group);
    const std::string shape = fmt::format(R"(radius="{}" {}/>)", rounded(obstacle.radius),
                                          placeOn(obstacle.joint, axes * obstacle.centre));
    if (obstacle.tail) {
      const std::string end =
          writeSocket(obstacle.joint, ".capsule", axes * (*obstacle.tail - obstacle.centre));
      lines_.add(R"(<collider joint="{}" to="{}" group="{}" )" + shape, nameOf(obstacle.joint), end, group);
    } else {
      lines_.add(R"(<collider joint="{}" group="{}" )" + shape, nameOf(obstacle.joint), group);
    }
  }

  void writeSpring(const Avatar::Sway& sway) {
    for (std::size_t i = sway.top.index(); i < joints_.size() && sway.tipLength > 0; ++i) {
      const JointId joint(i);
      if (joint != sway.top && !detail::descendsFrom(joints_, joint, sway.top)) continue;
      if (std::ranges::count(joints_, joint, &Joint::parent) == 0 && !nameOf(joint).empty() &&
          boneOf(joint) != glm::vec3(0))
        writeSocket(joint, ".tip", glm::normalize(boneOf(joint)) * sway.tipLength);
    }
    std::string avoids;
    for (const std::size_t group : sway.groups) {
      if (groups_.contains(group)) avoids += detail::concat(avoids.empty() ? "g" : " g", group);
    }
    const spec::Spring& spring = sway.spring;
    lines_.add(R"(<spring joint="{}" stiffness="{}" damping="{}" gravity="{}" radius="{}" avoids="{}"/>)",
               nameOf(sway.top), rounded(spring.stiffness), rounded(spring.damping), rounded(spring.gravity),
               rounded(spring.radius), avoids.empty() ? "none" : avoids);
  }

  const Avatar& avatar_;
  std::span<const Joint> joints_;
  detail::SkeletonPose rest_;
  std::set<std::string> names_;
  std::set<std::size_t> groups_;  // Those that have a collider.
  std::size_t colliders_ = 0;
  Lines lines_;
};

}  // namespace

Lines writeSecondaryMotion(const Avatar& avatar, std::span<const Joint> joints) {
  return SecondaryWriter(avatar, joints).write();
}

}  // namespace qam::cli
