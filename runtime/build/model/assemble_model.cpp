#include "build/model/assemble_model.hpp"

#include "base/memory.hpp"
#include "build/model/lay_out_rig.hpp"
#include "build/model/pack_clip.hpp"
#include "pose/model_data.hpp"

namespace qam {
namespace detail {
namespace {

void moveArraysInto(std::pmr::memory_resource* memory, ModelData& model) {
  moveInto(memory, model.joints, model.palette, model.clipInfos, model.clips, model.rig.rest);
  for (OwnedPlan* plan : {&model.plans.moving, &model.plans.all})
    moveInto(memory, plan->links, plan->palette, plan->joints);
  for (Texture& texture : model.textures) moveInto(memory, texture.pixels);
  for (Mesh& mesh : model.meshes) {
    moveInto(memory, mesh.vertices, mesh.indices);
    for (MorphTarget& target : mesh.morphTargets) moveInto(memory, target.positions, target.normals);
  }
}

}  // namespace

Model assembleModel(CompressedModel model, std::pmr::memory_resource* memory) {
  spec::Model& description = model.description;
  std::vector<bool> moves(description.joints.size());
  for (const QuantisedClip& clip : model.clips) {
    for (const Track& track : clip.tracks) moves[track.joint.index()] = true;
  }
  for (Joint& joint : description.joints) {
    for (std::size_t row = 0; row < kRowsPerBlock; ++row)
      componentOf(joint.rest, row) = withoutNoise(componentOf(joint.rest, row));
  }
  ModelData data;
  data.joints.assign(description.joints.begin(), description.joints.end());
  data.palette.assign(description.palette.begin(), description.palette.end());
  data.morphs = std::move(description.morphs);
  data.meshes = std::move(description.meshes);
  data.materials = std::move(description.materials);
  data.textures = std::move(description.textures);
  data.rig = layOutRig(data.joints, std::move(moves));
  data.plans = planPoses(data.rig, data.joints, data.palette, std::vector<bool>(data.joints.size(), true));
  data.workspace = {data.joints.size(), 1, false, 0};
  data.empty = packClip({{0, 0}, {}, {}, {}}, data.rig, memory);
  for (std::size_t i = 0; i < model.clips.size(); ++i) {
    model.infos[i].bytes = data.clips.emplace_back(packClip(model.clips[i], data.rig, memory)).bytes();
    data.clipInfos.add(std::move(model.infos[i]));
  }
  moveArraysInto(memory, data);
  return ModelData::share(makeShared(memory, std::move(data)));
}

}  // namespace detail

Model::Model() : Model(detail::assembleModel({}, nullptr)) {}

JointSubset::JointSubset(const Model& model, std::span<const JointId> joints) {
  std::vector<bool> posed(model.joints().size());
  for (const JointId joint : joints) {
    if (joint.index() < posed.size()) posed[joint.index()] = true;
  }
  data_ = std::make_shared<const detail::SubsetData>(
      model, planPoses(detail::ModelData::of(model).rig, model.joints(), model.palette(), std::move(posed)));
}

}  // namespace qam
