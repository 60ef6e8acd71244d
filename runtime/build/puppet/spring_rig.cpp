#include "build/puppet/spring_rig.hpp"

#include "build/puppet/joint_chains.hpp"
#include "build/puppet/named_joint.hpp"

namespace qam::detail {
namespace {

class SpringBuilder {
 public:
  SpringBuilder(const Model& model, Report& report)
      : model_(model),
        rest_(model),
        chain_(ModelData::of(model), rig_.chain),
        taken_(model.joints().size()),
        report_(report) {}

  void add(const spec::Spring& spring, std::span<const spec::Collider> colliders) {
    const JointId top = find(spring.joint, "a spring", spring.where);
    const std::string subject = "the spring on " + quote(spring.joint);
    const auto isUpTo = [](double value, double most) { return value >= 0 && value <= most; };
    if (!isUpTo(spring.stiffness, 1e6) || !isUpTo(spring.damping, 1e3) ||
        !isUpTo(std::abs(spring.gravity), 1e3) || !isUpTo(spring.radius, kLargest)) {
      report_.error(spring.where, subject + " has a number that is out of range",
                    "stiffness is from 0 to a million, damping and radius from 0 to 1,000, and gravity up to "
                    "1,000 either way");
    }
    const std::bitset<limits::kColliders> avoids = findAvoided(spring, colliders);
    if (!top) return;
    std::map<JointId, std::uint16_t> nodes;
    std::set<JointId> aimed;
    for (std::size_t i = top.index(); i < taken_.size(); ++i) {
      const JointId joint(i);
      const JointId parent = model_.joints()[i].parent;
      if (joint != top && !nodes.contains(parent)) continue;
      if (taken_[i]) {
        report_.error(spring.where,
                      concat(subject, " shares the joint ", quote(model_.joints()[i].name), " with another"),
                      "a spring has all the joints below its own");
        return;
      }
      taken_[i] = true;
      // A joint can point at only one of its children.
      const bool swings = joint != top &&
                          glm::distance(rest_.joints[i][3], rest_.joints[parent.index()][3]) > 1e-4f &&
                          aimed.insert(parent).second;
      nodes[joint] = static_cast<std::uint16_t>(rig_.nodes.size());
      rig_.nodes.push_back({chain_.placeOf(joint), joint == top ? SpringRig::kNoParent : nodes[parent],
                            swings, static_cast<float>(spring.stiffness), static_cast<float>(spring.damping),
                            static_cast<float>(spring.gravity), static_cast<float>(spring.radius), avoids});
      rig_.turnsStillJoints |= ModelData::of(model_).rig.isStill(joint);
    }
    if (aimed.empty())
      report_.error(spring.where, subject + " has no joint below it to swing",
                    "name a joint further up, or add a <socket> as its tip");
  }

  void add(const spec::Collider& collider) {
    const std::array joints{find(collider.joint, "a collider", collider.where),
                            collider.to.empty() ? model_.findJoint(collider.joint)
                                                : find(collider.to, "a collider", collider.where)};
    if (!(collider.radius > 0 && collider.radius <= kLargest && glm::length(collider.place) <= kLargest)) {
      report_.error(collider.where,
                    concat("the collider on ", quote(collider.joint), " needs a radius above 0"),
                    "that and its place can be up to 1,000 m");
    }
    if (collider.group == "none" || collider.group.find(' ') != std::string::npos)
      report_.error(collider.where, "a collider's group must be one word, other than \"none\"");
    if (!joints[0] || !joints[1]) return;
    // Both ends are moved alike, as the model stands at rest.
    const glm::mat3 axes(rest_.joints[joints[0].index()]);
    glm::vec3 moved(0);
    for (int i = 0; i < 3; ++i)
      moved += axes[i] * (collider.place[i] / std::max(glm::length(axes[i]), 1e-9f));
    const auto offsetIn = [&](JointId joint) {
      const glm::mat3 own(rest_.joints[joint.index()]);
      return std::isnormal(glm::determinant(own)) ? glm::inverse(own) * moved : glm::vec3(0);
    };
    rig_.colliders.push_back({{chain_.placeOf(joints[0]), chain_.placeOf(joints[1])},
                              {offsetIn(joints[0]), offsetIn(joints[1])},
                              static_cast<float>(collider.radius)});
  }

  SpringRig take() { return std::move(rig_); }

 private:
  static constexpr double kLargest = 1000;

  std::bitset<limits::kColliders> findAvoided(const spec::Spring& spring,
                                              std::span<const spec::Collider> colliders) {
    std::bitset<limits::kColliders> avoided;
    if (spring.avoids.empty()) return avoided.set();
    for (std::string_view rest = spring.avoids; !rest.empty() && rest != "none";) {
      const std::string_view group = rest.substr(0, rest.find(' '));
      rest.remove_prefix(std::min(rest.find_first_not_of(' ', group.size()), rest.size()));
      for (std::size_t i = 0; i < colliders.size(); ++i)
        avoided[i] = avoided[i] || colliders[i].group == group;
      if (std::ranges::count(colliders, group, &spec::Collider::group) > 0) continue;
      report_.error(spring.where,
                    concat("the spring on ", quote(spring.joint), " avoids the group ", quote(group),
                           ", which no collider has"),
                    report_.nearest(group, colliders, &spec::Collider::group));
    }
    return avoided;
  }

  JointId find(const std::string& name, std::string_view subject, const Location& where) {
    return findNamedJoint(model_, name, subject, where, report_);
  }

  const Model& model_;
  Pose rest_;
  SpringRig rig_;
  ChainBuilder chain_;
  std::vector<bool> taken_;
  Report& report_;
};

}  // namespace

SpringRig buildSpringRig(const spec::Puppet& puppet, const Model& model, Report& report) {
  if (model.joints().empty() || (puppet.springs.empty() && puppet.colliders.empty())) return {};
  if (puppet.colliders.size() > limits::kColliders) {
    report.error(puppet.colliders[limits::kColliders].where,
                 concat("the puppet has more than ", limits::kColliders, " colliders, which is the limit"));
    return {};
  }
  if (puppet.springs.empty())
    report.warning(puppet.colliders[0].where, "a collider does nothing with no spring");
  SpringBuilder builder(model, report);
  for (const spec::Spring& spring : puppet.springs) builder.add(spring, puppet.colliders);
  for (const spec::Collider& collider : puppet.colliders) builder.add(collider);
  return puppet.springs.empty() ? SpringRig() : builder.take();
}

}  // namespace qam::detail
