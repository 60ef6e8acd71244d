// Finds a host's joints among a model's, parents first, so that a parent's match can decide between joints of
// one name.

#include <algorithm>
#include <map>
#include <set>

#include "base/report.hpp"
#include "build/model/check_model.hpp"
#include "build/model/joint_names.hpp"
#include "build/model/lay_out_rig.hpp"
#include "pose/model_data.hpp"

namespace qam {
namespace detail {
namespace {

/// It leaves out the joints that hang from a missing parent or from a ring.
std::vector<std::size_t> orderParentsFirst(std::span<const Joint> joints) {
  std::multimap<JointId, std::size_t> children;
  for (std::size_t i = 0; i < joints.size(); ++i) children.emplace(joints[i].parent, i);
  std::vector<std::size_t> order;
  for (std::size_t done = 0; done <= order.size(); ++done) {
    const auto [first, last] = children.equal_range(done == 0 ? JointId() : JointId(order[done - 1]));
    for (auto child = first; child != last; ++child) order.push_back(child->second);
  }
  return order;
}

void checkHost(std::span<const Joint> joints, std::span<const PaletteEntry> palette,
               const std::vector<std::size_t>& order, Report& report) {
  const std::set<std::size_t> rooted(order.begin(), order.end());
  spec::Model numbers{.palette = {palette.begin(), palette.end()}};
  for (std::size_t i = 0; i < joints.size(); ++i) {
    if (!rooted.contains(i))
      report.error({}, concat("the parents of the host's joint ", quote(joints[i].name), " lead to no root"));
    numbers.joints.push_back({joints[i].name, {}, joints[i].rest});
  }
  checkModel(numbers, report);
}

/// An import gives a name that repeats a number, as in "Head_1".
std::string_view withoutNumber(std::string_view name) {
  const std::size_t mark = name.find_last_not_of("0123456789");
  return mark != std::string_view::npos && name[mark] == '_' ? name.substr(0, mark) : name;
}

std::vector<bool> findParents(std::span<const Joint> joints) {
  std::vector<bool> isParent(joints.size());
  for (const Joint& joint : joints) {
    if (joint.parent) isParent[joint.parent.index()] = true;
  }
  return isParent;
}

class JointMatcher {
 public:
  JointMatcher(std::span<const Joint> model, std::span<const Joint> host)
      : model_(model), isParent_(findParents(model)) {
    std::set<std::string_view> asked;
    std::set<std::string_view> repeated;
    for (const Joint& joint : host) {
      if (!asked.insert(joint.name).second) repeated.insert(joint.name);
      if (joint.parent) pairs_.insert(pairOf(joint, host));
    }
    for (std::size_t i = 0; i < model.size(); ++i) {
      const std::string& name = model[i].name;
      if (asked.contains(name)) {
        exact_[name].emplace_back(i);
      } else if (repeated.contains(withoutNumber(name))) {
        exact_[std::string(withoutNumber(name))].emplace_back(i);
      } else if (const std::string plain = plainName(name); !plain.empty()) {
        plain_[plain].emplace_back(i);
      }
    }
  }

  /// Each joint of the model is given out once. `above` is the nearest match among the host joint's
  /// ancestors.
  JointId take(const Joint& host, JointId above, bool hasChildren) {
    const std::string& name = host.name;
    std::vector<JointId>& free = exact_.contains(name) ? exact_[name] : plain_[plainName(name)];
    const auto distance = [&](JointId joint) {
      if (parentOf(joint) == above) return 0;
      // Another of the host's joints has this one's name and parent.
      if (parentOf(joint) && pairs_.contains(pairOf(model_[joint.index()], model_))) return 3;
      return isBelow(joint, above) ? 1 : 2;
    };
    const auto best = std::ranges::min_element(free, {}, [&](JointId joint) {
      const bool isElsewhere =
          glm::distance(model_[joint.index()].rest.translation, host.rest.translation) > 1e-5f;
      return std::tuple(distance(joint), isElsewhere, isParent_[joint.index()] != hasChildren);
    });
    if (best == free.end() || (name.empty() && distance(*best) > 0)) return {};
    const JointId match = *best;
    free.erase(best);
    return match;
  }

 private:
  static std::string pairOf(const Joint& joint, std::span<const Joint> all) {
    return concat(plainName(all[joint.parent.index()].name), "/", plainName(joint.name));
  }

  [[nodiscard]] JointId parentOf(JointId joint) const { return model_[joint.index()].parent; }

  [[nodiscard]] bool isBelow(JointId joint, JointId ancestor) const {
    while (joint && joint != ancestor) joint = parentOf(joint);
    return joint == ancestor;
  }

  std::span<const Joint> model_;
  std::vector<bool> isParent_;
  std::set<std::string> pairs_;  // Of the host's joints with their parents.
  std::map<std::string, std::vector<JointId>> exact_;
  std::map<std::string, std::vector<JointId>> plain_;
};

Plans planHostPoses(const HostSkeletonData& host) {
  std::vector<bool> posed(host.model.joints().size());
  for (const JointId match : host.matches) {
    if (match) posed[match.index()] = true;
  }
  const auto plan = [&](std::span<const PaletteEntry> anchors) {
    return planPoses(ModelData::of(host.model).rig, host.model.joints(), anchors, posed);
  };
  Plans plans = plan(host.paletteAnchors);
  const Plans forJoints = plan(host.jointAnchors);
  plans.moving.joints = forJoints.moving.palette;
  plans.all.joints = forJoints.all.palette;
  return plans;
}

}  // namespace
}  // namespace detail

Result<HostSkeleton> matchSkeleton(const Model& model, std::span<const Joint> joints,
                                   std::span<const PaletteEntry> palette) {
  using namespace detail;
  Report report;
  const std::vector<std::size_t> order = orderParentsFirst(joints);
  checkHost(joints, palette, order, report);
  if (report.failed()) return report.take();

  HostSkeletonData host{model, {joints.begin(), joints.end()}};
  host.matches.resize(joints.size());
  host.jointAnchors.resize(joints.size());
  JointMatcher matcher(model.joints(), joints);
  const std::vector<bool> isParent = findParents(joints);
  for (const std::size_t i : order) {
    const auto& [name, parent, rest] = joints[i];
    const PaletteEntry above = parent ? host.jointAnchors[parent.index()] : PaletteEntry();
    const JointId match = host.matches[i] = matcher.take(joints[i], above.joint, isParent[i]);
    host.jointAnchors[i] =
        match ? PaletteEntry{match} : PaletteEntry{above.joint, above.inverseBind * toMatrix(rest)};
    if (match || name.empty()) continue;
    const bool isTaken = static_cast<bool>(model.findJoint(name));
    report.warning({},
                   concat("the model has no ", isTaken ? "further " : "", "joint ", quote(name),
                          ", so the host's follows its parent"),
                   isTaken ? "" : report.nearest(name, model.joints(), &Joint::name));
  }
  if (std::ranges::count(host.matches, JointId()) == std::ssize(joints)) {
    return Diagnostic{.cause = "the host's skeleton and the model have no joint in common",
                      .remedy = "give the host the model that the puppet was made from"};
  }
  for (const auto& [joint, inverseBind] : palette) {
    const PaletteEntry& anchor = host.jointAnchors[joint.index()];
    host.paletteAnchors.push_back({anchor.joint, anchor.inverseBind * inverseBind});
  }
  host.plans = planHostPoses(host);
  return {HostSkeletonData::share(std::make_shared<const HostSkeletonData>(std::move(host))), report.take()};
}

}  // namespace qam
