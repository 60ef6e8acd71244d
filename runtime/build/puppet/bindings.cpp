#include "build/puppet/bindings.hpp"

#include <algorithm>
#include <map>

#include "build/model/lay_out_rig.hpp"

namespace qam::detail {
namespace {

using JointSet = std::vector<bool>;
constexpr std::string_view kWholeModel = "root";

bool isEmpty(const JointSet& joints) {
  return std::ranges::find(joints, true) == joints.end();
}

/// Adds every joint of that name. False if there is none.
bool addNamed(JointSet& joints, std::span<const Joint> skeleton, std::string_view name) {
  bool found = false;
  for (std::size_t i = 0; i < joints.size(); ++i) {
    if (skeleton[i].name == name) joints[i] = found = true;
  }
  return found;
}

void addSubtrees(JointSet& joints, std::span<const Joint> skeleton) {
  // Parents precede children, so one forward pass suffices.
  for (std::size_t i = 0; i < joints.size(); ++i) {
    const JointId parent = skeleton[i].parent;
    if (parent && joints[parent.index()]) joints[i] = true;
  }
}

class Binder {
 public:
  Binder(const spec::Puppet& puppet, std::span<const Joint> skeleton, Report& report)
      : skeleton_(skeleton), report_(report) {
    for (const spec::Markup& markup : puppet.markups) {
      JointSet& joints = markups_.try_emplace(markup.name, skeleton.size()).first->second;
      if (markup.name == kWholeModel) {
        report.error(markup.where, "the markup \"root\" is always the whole model",
                     "give this one another name");
      } else if (!addNamed(joints, skeleton, markup.joint)) {
        report.error(markup.where,
                     concat("markup ", quote(markup.name), " names the joint ", quote(markup.joint),
                            ", which the model does not have"),
                     report.nearest(markup.joint, skeleton, &Joint::name));
      }
    }
  }

  /// The weight of each joint.
  std::vector<float> bind(const spec::Machine& machine, const JointSet& ofParent) {
    if (!machine.binding) return {ofParent.begin(), ofParent.end()};
    std::vector<float> weights(ofParent.size());
    bool complete = true;
    for (const spec::BindingStep& step : machine.binding->steps) {
      const JointSet joints = jointsOf(step);
      complete &= !isEmpty(joints);
      apply(step, joints, weights);
    }
    const bool emptyByItself = isEmpty({weights.begin(), weights.end()});
    for (std::size_t i = 0; i < weights.size(); ++i) weights[i] = ofParent[i] ? weights[i] : 0;
    const JointSet bound(weights.begin(), weights.end());
    if (complete && isEmpty(bound) && !isEmpty(ofParent)) {
      report_.error(
          machine.binding->where, concat("the binding of machine ", quote(machine.name), " is empty"),
          emptyByItself ? "its steps leave no joint" : "its parent's binding has none of its joints",
          Report::kUnfinished);
    }
    return weights;
  }

 private:
  void apply(const spec::BindingStep& step, const JointSet& joints, std::vector<float>& weights) {
    if (!(step.weight >= 0 && step.weight <= 1))
      report_.error(step.where, "the weight of a binding's step must be from 0 to 1");
    std::vector<double> depths(joints.size());  // 1 for a joint whose parent is not among them.
    for (std::size_t i = 0; i < joints.size(); ++i) {
      if (!joints[i]) continue;
      depths[i] = 1 + (skeleton_[i].parent ? depths[skeleton_[i].parent.index()] : 0);
      const auto share = static_cast<float>(std::clamp(step.weight, 0.0, 1.0) *
                                            std::min(depths[i] / (step.feather + 1.0), 1.0));
      weights[i] = step.operation == spec::BindingStep::Operation::Add ? std::max(weights[i], share)
                                                                       : weights[i] * (1 - share);
    }
  }

  JointSet jointsOf(const spec::BindingStep& step) {
    JointSet joints(skeleton_.size(), step.markup == kWholeModel);
    if (step.markup == kWholeModel) return joints;
    if (const auto mapped = markups_.find(step.markup); mapped != markups_.end()) {
      joints = mapped->second;
    } else if (!addNamed(joints, skeleton_, step.markup)) {
      std::vector<std::string_view> valid{kWholeModel};
      for (const auto& [name, unused] : markups_) valid.push_back(name);
      for (const Joint& joint : skeleton_) valid.push_back(joint.name);
      report_.error(step.where,
                    concat("markup ", quote(step.markup),
                           " is not defined by the puppet and is none of its joints or layers"),
                    report_.nearest(step.markup, valid), {Diagnostic::Kind::UnknownMarkup, step.markup});
    }
    if (step.subtree) addSubtrees(joints, skeleton_);
    return joints;
  }

  std::span<const Joint> skeleton_;
  Report& report_;
  std::map<std::string_view, JointSet> markups_;
};

bool addsNothing(const spec::Binding& binding) {
  std::map<std::string_view, bool> added;  // Each markup that may still be in, and whether with its subtree.
  for (const spec::BindingStep& step : binding.steps) {
    if (step.operation == spec::BindingStep::Operation::Add) {
      added[step.markup] |= step.subtree;
    } else if (step.markup == kWholeModel) {
      added.clear();
    } else if (const auto same = added.find(step.markup);
               same != added.end() && (step.subtree || !same->second)) {
      added.erase(same);
    }
  }
  return added.empty();
}

}  // namespace

void checkBindingSteps(const Origins& origins, Report& report) {
  for (const spec::Machine* machine : origins.machines) {
    if (!machine->binding || !addsNothing(*machine->binding)) continue;
    report.error(machine->binding->where,
                 concat("the binding of machine ", quote(machine->name), " is empty"),
                 "add a markup, or remove the binding to use the parent's", Report::kUnfinished);
  }
}

Table<MachineId, BoneMask> resolveBindings(const CompiledGraph& compiled, const spec::Puppet& puppet,
                                           std::span<const Joint> skeleton, const Rig& rig, Report& report) {
  checkBindingSteps(compiled.origins, report);
  if (skeleton.empty()) return {compiled.graph.machines.size(), BoneMask()};

  Binder binder(puppet, skeleton, report);
  const JointSet whole(skeleton.size(), true);
  Table<MachineId, BoneMask> bindings;
  for (const MachineId id : idsOf(compiled.graph.machines)) {
    const MachineId parent = compiled.graph.machines[id].parent;
    const JointSet ofParent =
        parent ? JointSet(bindings[parent].weights.begin(), bindings[parent].weights.end()) : whole;
    bindings.add(layOutMask(rig, binder.bind(*compiled.origins.machines[id], ofParent)));
  }
  return bindings;
}

std::vector<bool> findHiddenNodes(const spec::Puppet& puppet, const Model& model, Report& report) {
  JointSet hidden(model.joints().size());
  for (const spec::Hide& hide : puppet.hidden) {
    if (hidden.empty() || addNamed(hidden, model.joints(), hide.node)) continue;
    report.error(hide.where, concat("the model has no node ", quote(hide.node), " to hide"),
                 report.nearest(hide.node, model.joints(), &Joint::name));
  }
  addSubtrees(hidden, model.joints());
  return hidden;
}

}  // namespace qam::detail
