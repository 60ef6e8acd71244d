#include "build/puppet/model_additions.hpp"

#include <algorithm>
#include <utility>

#include "build/model/check_model.hpp"
#include "build/model/mirror.hpp"
#include "build/model/skeleton_pose.hpp"

namespace qam::detail {
namespace {

/// From metres along a joint's axes, under whatever scales it has at rest.
glm::vec3 inUnitsOf(JointId joint, glm::vec3 metres, const spec::Model& model) {
  const glm::mat4 matrix = SkeletonPose(model.joints).matrix(joint);
  for (int axis = 0; axis < 3; ++axis) {
    if (const float scale = glm::length(matrix[axis]); scale > 1e-9f) metres[axis] /= scale;
  }
  return metres;
}

/// A clip that was given a velocity passes it on reflected, unless its mirror has one of its own.
void mirrorTravel(const std::string& clip, const std::string& mirror, RootMotionOptions& motion) {
  const auto own = std::ranges::find(motion.travels, clip, &RootMotionOptions::Travel::clip);
  if (own == motion.travels.end() ||
      std::ranges::count(motion.travels, mirror, &RootMotionOptions::Travel::clip) > 0)
    return;
  RootMotionOptions::Travel reflected = *own;
  reflected.clip = mirror;
  reflected.velocity.x = -reflected.velocity.x;
  motion.travels.push_back(std::move(reflected));
}

void addSocket(const spec::Socket& socket, spec::Model& model, Report& report) {
  const auto parent = std::ranges::find(model.joints, socket.joint, &Joint::name);
  if (socket.name.empty()) {
    report.error(socket.where, concat("the socket on ", quote(socket.joint), " has no name"));
  } else if (parent == model.joints.end()) {
    report.error(socket.where,
                 concat("socket ", quote(socket.name), " is on the joint ", quote(socket.joint),
                        ", which the model does not have"),
                 report.nearest(socket.joint, model.joints, &Joint::name));
  } else if (std::ranges::count(model.joints, socket.name, &Joint::name) > 0) {
    report.error(socket.where, concat("socket ", quote(socket.name), " has the name of a joint"));
  } else {
    const JointId joint(static_cast<std::size_t>(parent - model.joints.begin()));
    model.joints.push_back({socket.name,
                            joint,
                            {inUnitsOf(joint, socket.place, model), glm::quat(glm::radians(socket.angles))}});
  }
}

spec::Animation& copyMirrored(const spec::Mirror& mirror, std::vector<spec::Animation>& animations) {
  const auto original = std::ranges::find(animations, mirror.of, &spec::Animation::name);
  spec::Animation copy = original == animations.end() ? spec::Animation{.name = mirror.of} : *original;
  if (copy.clip.empty()) copy.clip = copy.name;
  copy.name = mirror.name;
  copy.where = mirror.where;
  for (spec::Marker& marker : copy.markers) marker.data = swapSides(marker.data);
  return animations.emplace_back(std::move(copy));
}

std::optional<spec::Clip> mirrorFor(const spec::Mirror& mirror, const std::string& clipName,
                                    const spec::Model& model, const ClipMirror& glass, Report& report) {
  const std::string subject = "mirror " + quote(mirror.name);
  const auto clip = std::ranges::find(model.clips, clipName, &spec::Clip::name);
  if (mirror.name.empty()) {
    report.error(mirror.where, concat("the mirror of ", quote(mirror.of), " has no name"));
  } else if (std::ranges::count(model.clips, mirror.name, &spec::Clip::name) > 0) {
    report.error(mirror.where, subject + " has the name of a clip or of another mirror");
  } else if (clip == model.clips.end()) {
    report.error(mirror.where,
                 concat(subject, " needs the clip ", quote(clipName), ", which the model does not have"),
                 report.nearest(clipName, model.clips, &spec::Clip::name));
  } else {
    return glass.reflect(*clip);
  }
  return std::nullopt;
}

void addMirrors(spec::Puppet& puppet, spec::Model& model, RootMotionOptions& motion, Report& report) {
  const ClipMirror glass(model);
  if (!glass.hasEvenPose()) {
    report.warning(
        puppet.mirrors.front().where,
        "the model has no bind pose or rest pose that is alike on both sides, so its mirrors will be askew",
        "export it with a skin or in a T-pose, or mirror the clip on a model that takes it as a source");
  }
  // One at a time, so that a mirror can be of another.
  for (const spec::Mirror& mirror : std::exchange(puppet.mirrors, {})) {
    spec::Animation& animation = copyMirrored(mirror, puppet.animations);
    std::optional<spec::Clip> mirrored = mirrorFor(mirror, animation.clip, model, glass, report);
    if (!mirrored) continue;
    mirrorTravel(animation.clip, mirror.name, motion);
    animation.clip = mirrored->name = mirror.name;
    model.clips.push_back(*std::move(mirrored));
  }
}

}  // namespace

spec::Puppet withMirroredAnimations(spec::Puppet puppet) {
  for (const spec::Mirror& mirror : std::exchange(puppet.mirrors, {}))
    copyMirrored(mirror, puppet.animations);
  return puppet;
}

spec::Puppet withAdditionsInModel(spec::Puppet puppet) {
  for (const spec::Mirror& mirror : std::exchange(puppet.mirrors, {}))
    copyMirrored(mirror, puppet.animations).clip = mirror.name;
  puppet.sockets.clear();
  return puppet;
}

std::optional<Model> buildModelFor(spec::Puppet& puppet, spec::Model model, ModelOptions options,
                                   const Progress& progress, Report& report, ClipMemo* memo) {
  const std::size_t errorsBefore = report.errorCount();
  if (!puppet.mirrors.empty() || !puppet.sockets.empty()) checkModel(model, report);
  if (report.errorCount() > errorsBefore) return std::nullopt;
  if (!puppet.mirrors.empty()) addMirrors(puppet, model, options.rootMotion, report);
  for (const spec::Socket& socket : std::exchange(puppet.sockets, {})) addSocket(socket, model, report);
  if (report.errorCount() > errorsBefore) return std::nullopt;
  return report.unwrap(buildModel(std::move(model), options, memo, progress));
}

}  // namespace qam::detail
