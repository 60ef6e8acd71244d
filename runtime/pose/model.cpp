#include <qam/model.hpp>

#include <algorithm>

#include "pose/pipeline.hpp"

namespace qam {
namespace {

template <class Found, class Item>
Found findByName(const std::pmr::vector<Item>& items, std::string_view name) {
  const auto found = std::ranges::find(items, name, &Item::name);
  return found == items.end() || name.empty() ? Found()
                                              : Found(static_cast<std::size_t>(found - items.begin()));
}

/// A model has no memory that a call may write, so even a large one is posed on the stack.
void poseOnStack(const detail::ModelData& model, const detail::TaskList& list, const PoseOutput& output) {
  using detail::WorkspaceLayout;
  constexpr std::size_t kLarge = WorkspaceLayout(512, 1, false, 0).bytes();
  const auto pose = [&](const detail::Workspace& memory) { poseMatrices(model, list, memory, output); };
  if (model.workspace.bytes() <= WorkspaceLayout::kMostOnStack) {
    model.workspace.onStack(pose);
  } else if (model.workspace.bytes() <= kLarge) {
    model.workspace.onStack<kLarge>(pose);
  } else {
    model.workspace.onStack<WorkspaceLayout(limits::kJoints, 1, false, 0).bytes()>(pose);
  }
}

}  // namespace

Model::Model(std::shared_ptr<const detail::ModelData> data) : data_(std::move(data)) {}

std::span<const Joint> Model::joints() const {
  return data_->joints;
}

std::span<const PaletteEntry> Model::palette() const {
  return data_->palette;
}

std::span<const Morph> Model::morphs() const {
  return data_->morphs;
}

std::span<const ClipInfo> Model::clips() const {
  return data_->clipInfos;
}

std::span<const Mesh> Model::meshes() const {
  return data_->meshes;
}

std::span<const Material> Model::materials() const {
  return data_->materials;
}

std::span<const Texture> Model::textures() const {
  return data_->textures;
}

JointId Model::findJoint(std::string_view name) const {
  return findByName<JointId>(data_->joints, name);
}

ClipId Model::findClip(std::string_view name) const {
  return findByName<ClipId>(data_->clipInfos, name);
}

bool Model::pose(ClipId clip, Ticks time, const PoseOutput& output) const {
  if ((clip && !data_->clips.contains(clip)) || !data_->fits(output)) return false;
  const detail::Clip& sampled = clip ? data_->clips[clip] : data_->empty;
  const double exact = std::clamp<double>(toSeconds(time), 0, sampled.times.back());
  const auto seconds = static_cast<float>(exact);
  const auto lost = static_cast<float>(exact - seconds);
  const detail::ClipSample sample{
      &sampled, data_->rig.rest.data(),       seconds, 1, 0, data_->rig.allBlocks(), {},
      lost,     sampled.locate(seconds, lost)};
  const detail::Task task = detail::SampleTask{{{&sample, 1}, {}, sampled.scales}};
  poseOnStack(*data_, {{&task, 1}}, output);
  return true;
}

bool Model::pose(std::span<const Transform> locals, const PoseOutput& output) const {
  if (locals.size() < data_->joints.size() || !data_->fits(output)) return false;
  const detail::Task task = detail::GivenTask{locals};
  poseOnStack(*data_, {.tasks = {&task, 1}, .stillJointsMove = true},
              {.palette = output.palette, .joints = output.joints, .skeleton = output.skeleton});
  return true;
}

Pose::Pose(const Model& model)
    : palette(model.palette().size()), joints(model.joints().size()), morphs(model.morphs().size()) {
  model.pose({}, {}, *this);
}

}  // namespace qam
