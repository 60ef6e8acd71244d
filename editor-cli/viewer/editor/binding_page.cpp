#include "edit/puppet_edits.hpp"
#include "editor/page.hpp"
#include "inspection/inspection.hpp"

namespace qam::viewer {
namespace {

/// The joints as a tree and on the character, with one machine's binding in its colour.
class BindingPage : public Page {
 public:
  void enter(const Work& work) override {
    if (work.selection == nullptr || work.preview.machine == nullptr) return;
    const cli::Node* machine = work.selection->enclosing("machine");
    const cli::Nodes inner = work.preview.machine->elementsNamed("machine");
    if (machine == nullptr || machine == work.preview.machine)
      machine = inner.empty() ? work.preview.machine : inner.front();
    selectBinding(*machine, work);
  }

  void show(Area& free, const Work& work) override {
    const Panel panel("joints", cutLeft(free, kSideWidth), Panel::Filling{});
    const cli::Node* const machine = machineOf(work);
    if (machine == nullptr || work.preview.model.joints().empty()) {
      paragraph(
          "This needs a machine, and a model with joints. A sprite's layers are bound in the inspector.",
          {kMutedColor});
      return;
    }
    readWeights(*machine, work);
    showMachineList(*machine, work);
    paragraph("Click a joint, here or on the character, to add it with those below it, or to take them out.",
              {kMutedColor, Font::Small});
    filterField("Find a joint", filter_,
                columnWidth(1) - buttonWidth("Moving") - ImGui::GetStyle().ItemSpacing.x);
    ImGui::SameLine();
    toggle(0, "Moving", isMoving_, buttonWidth("Moving"));
    hint("Show the running character in place of the rest pose");
    showTree(work);
  }

  void addTo(Shot& shot, Scene& scene, const ViewSettings& settings, const Work& work) override {
    if (scene.figure.sprite || weights_.size() != scene.asset().model().joints().size()) {
      scene.addTo(shot, settings);
      return;
    }
    if (isMoving_ && work.playback) {
      scene.figure.pose(work.playback->puppet(), work.playback->host());
    } else {
      scene.figure.pose(ClipId(), {});
    }
    scene.figure.addTo(shot);
    const JointId hovered = scene.figure.paintSkeleton(
        shot, [&](JointId joint) { return joint == pointedAt_ ? kTextColor : colorOf(joint); });
    pointedAt_ = hovered;
    if (!hovered) return;
    tooltip(scene.asset().model().joints()[hovered.index()].name);
    if (ImGui::IsMouseReleased(ImGuiMouseButton_Left) &&
        ImGui::GetIO().MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] < 16)
      flip(hovered, work);
  }

 private:
  static const cli::Node* machineOf(const Work& work) {
    const cli::Node* const around = work.selection ? work.selection->enclosing("machine") : nullptr;
    return around ? around : work.preview.machine;
  }

  static void selectBinding(const cli::Node& machine, const Work& work) {
    const cli::Nodes bindings = machine.elementsNamed("binding");
    work.select(bindings.empty() ? &machine : bindings.front());
  }

  void readWeights(const cli::Node& machine, const Work& work) {
    weights_.assign(work.preview.model.joints().size(), 0);
    const MachineId id =
        work.playback ? work.playback->asset().findMachine(machine.value("name")) : MachineId();
    color_ = machineColor(id);
    if (!id) return;
    const std::span<const float> weights = inspection::bindingOf(work.playback->asset(), id);
    std::copy_n(weights.begin(), std::min(weights.size(), weights_.size()), weights_.begin());
  }

  [[nodiscard]] ImU32 colorOf(JointId joint) const {
    const float weight = weights_[joint.index()];
    return weight > 0 ? withAlpha(color_, 0.4f + 0.6f * weight) : kFaintColor;
  }

  void flip(JointId joint, const Work& work) const {
    const cli::Node* const machine = machineOf(work);
    cli::toggleJoint(work.session, machine, work.preview.puppet,
                     work.preview.model.joints()[joint.index()].name, weights_[joint.index()] > 0);
    if (const cli::Node* const edited = work.session.current(machine)) selectBinding(*edited, work);
  }

  static void showMachineList(const cli::Node& shown, const Work& work) {
    cli::Nodes machines = work.preview.machine->descendants();
    std::erase_if(machines, [](const cli::Node* element) { return element->name != "machine"; });
    machines.insert(machines.begin(), work.preview.machine);
    const auto names = [&] {
      std::vector<std::string> all;
      for (const cli::Node* machine : machines) all.emplace_back(machine->value("name"));
      return all;
    };
    label("Machine", 70, {kMutedColor});
    const std::optional<std::string> picked =
        work.form.picker({"Machine", shown.value("name"), columnWidth(1)}, {names});
    for (const cli::Node* machine : machines) {
      if (picked == machine->value("name")) selectBinding(*machine, work);
    }
  }

  /// Depth first, which the model's own order need not be.
  void showBranch(JointId joint, float depth, const std::vector<std::vector<JointId>>& children,
                  const Work& work) {
    const std::string& name = work.preview.model.joints()[joint.index()].name;
    if (!name.empty() && passesFilter(name, filter_)) {
      ImGui::PushID(static_cast<int>(joint.index()));
      if (ImGui::InvisibleButton("joint", {columnWidth(1), 19})) flip(joint, work);
      ImGui::PopID();
      addLandmark(name, lastItem());
      if (ImGui::IsItemHovered()) pointedAt_ = joint;
      if (joint == pointedAt_) fill(lastItem(), kControlColor, 4);
      Row(lastItem())
          .indent(4 + std::min(9 * depth, 130.0f))
          .dot(colorOf(joint))
          .left(name, {weights_[joint.index()] > 0 ? kTextColor : kMutedColor});
    }
    for (const JointId child : children[joint.index()]) showBranch(child, depth + 1, children, work);
  }

  void showTree(const Work& work) {
    const std::span<const Joint> joints = work.preview.model.joints();
    std::vector<std::vector<JointId>> children(joints.size() + 1);  // The last has the roots.
    for (std::size_t i = 0; i < joints.size(); ++i)
      children[joints[i].parent ? joints[i].parent.index() : joints.size()].emplace_back(i);
    ImGui::BeginChild("tree");
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 1});
    for (const JointId root : children.back()) showBranch(root, 0, children, work);
    ImGui::PopStyleVar();
    ImGui::EndChild();
  }

  std::vector<float> weights_;  // For each joint.
  ImU32 color_ = kMutedColor;
  JointId pointedAt_;  // In the tree or on the character, and lit in both.
  std::string filter_;
  bool isMoving_ = false;
};

}  // namespace

std::unique_ptr<Page> makeBindingPage() {
  return std::make_unique<BindingPage>();
}

}  // namespace qam::viewer
