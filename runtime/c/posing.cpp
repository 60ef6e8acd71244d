#include <cstring>

#include <qam/ik.hpp>

#include "c/handles.hpp"
#include "c/input_converter.hpp"

namespace qam::c {
namespace {

qam_status checkOptions(const qam_pose_options* options) {
  if (const qam_status status = checkSize(options); status != QAM_OK) return status;
  return options == nullptr || InputConverter::accepts(&options->input) ? QAM_OK : QAM_ERROR_ARGUMENT;
}

std::size_t jointCountOf(const Model& model, const qam_skeleton* host) {
  return host ? host->skeleton.matches().size() : model.joints().size();
}

bool hasRoom(const qam_pose& pose, const Model& model, const qam_skeleton* host) {
  const auto holds = [](std::size_t room, std::size_t count) { return room == 0 || room >= count; };
  return holds(pose.palette_count, host ? host->paletteSize : model.palette().size()) &&
         holds(pose.joint_count, jointCountOf(model, host)) && holds(pose.morph_count, model.morphs().size());
}

}  // namespace

std::optional<PoseOutput> buffersOf(const qam_pose* pose) {
  if (pose == nullptr || isMissing(pose->palette, pose->palette_count) ||
      isMissing(pose->joints, pose->joint_count) || isMissing(pose->morphs, pose->morph_count))
    return std::nullopt;
  return PoseOutput{{reinterpret_cast<glm::mat4*>(pose->palette), pose->palette_count},
                    {reinterpret_cast<glm::mat4*>(pose->joints), pose->joint_count},
                    {pose->morphs, pose->morph_count}};
}

}  // namespace qam::c

qam_status qam_puppet_pose(const qam_puppet* puppet, const qam_pose* pose) {
  return qam_puppet_pose_with(puppet, nullptr, pose);
}

qam_status qam_puppet_pose_with(const qam_puppet* puppet, const qam_pose_options* options,
                                const qam_pose* pose) {
  std::optional<qam::PoseOutput> output = qam::c::buffersOf(pose);
  if (puppet == nullptr || !output) return QAM_ERROR_ARGUMENT;
  if (const qam_status status = qam::c::checkOptions(options); status != QAM_OK) return status;
  const qam_pose_options given = options ? *options : qam_pose_options{};
  if (!qam::c::hasRoom(*pose, puppet->puppet.asset().model(), given.skeleton)) return QAM_ERROR_BUFFER;
  if (given.subset) output->subset = &given.subset->subset;
  if (given.skeleton) output->skeleton = &given.skeleton->skeleton;
  qam::c::InputConverter converter;
  return converter.statusOf(puppet->puppet.pose(*output, converter.convert(&given.input)));
}

qam_status qam_puppet_pose_locals(const qam_puppet* puppet, const qam_pose_options* options,
                                  qam_transform* locals, size_t capacity) {
  if (puppet == nullptr || qam::c::isMissing(locals, capacity)) return QAM_ERROR_ARGUMENT;
  if (const qam_status status = qam::c::checkOptions(options); status != QAM_OK) return status;
  const qam_pose_options given = options ? *options : qam_pose_options{};
  const qam::Puppet& own = puppet->puppet;
  if (capacity < qam::c::jointCountOf(own.asset().model(), given.skeleton)) return QAM_ERROR_BUFFER;
  qam::c::InputConverter converter;
  const qam::PoseInput& input = converter.convert(&given.input);
  const std::span to(reinterpret_cast<qam::Transform*>(locals), capacity);
  return converter.statusOf(given.skeleton ? own.poseLocals(to, input, given.skeleton->skeleton)
                                           : own.poseLocals(to, input));
}

qam_status qam_puppet_pose_joint(const qam_puppet* puppet, qam_id joint, float* matrix) {
  return qam_puppet_pose_joint_with(puppet, nullptr, joint, matrix);
}

qam_status qam_puppet_pose_joint_with(const qam_puppet* puppet, const qam_pose_input* input, qam_id joint,
                                      float* matrix) {
  if (puppet == nullptr || matrix == nullptr || !qam::c::InputConverter::accepts(input))
    return QAM_ERROR_ARGUMENT;
  qam::c::InputConverter converter;
  const std::optional<glm::mat4> posed =
      puppet->puppet.poseJoint(qam::JointId(joint), converter.convert(input));
  if (posed) std::memcpy(matrix, &*posed, sizeof *posed);
  return converter.statusOf(posed.has_value());
}

qam_status qam_asset_pose(const qam_asset* asset, const qam_transform* locals, size_t count,
                          const qam_pose* pose) {
  const std::optional<qam::PoseOutput> output = qam::c::buffersOf(pose);
  if (asset == nullptr || !output || qam::c::isMissing(locals, count)) return QAM_ERROR_ARGUMENT;
  return asset->asset.model().pose({reinterpret_cast<const qam::Transform*>(locals), count}, *output)
             ? QAM_OK
             : QAM_ERROR_BUFFER;
}

qam_status qam_asset_solve_ik(const qam_asset* asset, const qam_ik_target* targets, size_t target_count,
                              qam_transform* locals, size_t count) {
  const qam_pose_input input{targets, target_count, nullptr, nullptr};
  if (asset == nullptr || !qam::c::InputConverter::accepts(&input) || qam::c::isMissing(locals, count))
    return QAM_ERROR_ARGUMENT;
  if (count < asset->asset.model().joints().size()) return QAM_ERROR_BUFFER;
  qam::c::InputConverter converter;
  return converter.statusOf(solveIk(asset->asset, converter.convert(&input).targets,
                                    {reinterpret_cast<qam::Transform*>(locals), count}));
}
