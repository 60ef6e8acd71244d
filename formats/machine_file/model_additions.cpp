#include "machine_file/model_additions.hpp"

#include <algorithm>

#include "retarget/mirror.hpp"

namespace qam::detail {
namespace {

void addSocket(const Socket& socket, spec::Model& model, Report& report) {
  const auto parent = std::ranges::find(model.joints, socket.joint, &Joint::name);
  if (parent == model.joints.end()) {
    report.error(socket.where,
                 concat("socket ", quote(socket.name), " is on the joint ", quote(socket.joint),
                        ", which the model does not have"),
                 report.nearest(socket.joint, model.joints, &Joint::name));
  } else if (std::ranges::count(model.joints, socket.name, &Joint::name) > 0) {
    report.error(socket.where, concat("socket ", quote(socket.name), " has the name of a joint"));
  } else {
    model.joints.push_back({socket.name,
                            JointId(static_cast<std::size_t>(parent - model.joints.begin())),
                            {socket.place, glm::quat(glm::radians(socket.angles))}});
  }
}

spec::Animation& copyMirrored(const Mirror& mirror, std::vector<spec::Animation>& animations) {
  const auto original = std::ranges::find(animations, mirror.of, &spec::Animation::name);
  spec::Animation copy = original == animations.end() ? spec::Animation{.name = mirror.of} : *original;
  if (copy.clip.empty()) copy.clip = copy.name;
  copy.name = mirror.name;
  copy.where = mirror.where;
  for (spec::Marker& marker : copy.markers) marker.data = swapSides(marker.data);
  return animations.emplace_back(std::move(copy));
}

}  // namespace

void copyMirroredAnimations(PuppetEntry& entry) {
  for (const Mirror& mirror : entry.mirrors) copyMirrored(mirror, entry.puppet.animations);
}

bool addMirrorsAndSockets(PuppetEntry& entry, spec::Model& model, Report& report) {
  const std::size_t errorsBefore = report.errorCount();
  // One at a time, so that a mirror can be of another.
  for (const Mirror& mirror : entry.mirrors) {
    spec::Animation& animation = copyMirrored(mirror, entry.puppet.animations);
    const auto clip = std::ranges::find(model.clips, animation.clip, &spec::Clip::name);
    std::optional<spec::Clip> mirrored = clip == model.clips.end() ? std::nullopt : mirrorClip(*clip, model);
    if (!mirrored || std::ranges::count(model.clips, mirror.name, &spec::Clip::name) > 0) {
      report.error(mirror.where,
                   concat("mirror ", quote(mirror.name), " needs an animation or clip ", quote(mirror.of),
                          " of a usual size, and a name that no clip has"),
                   mirrored ? "" : report.nearest(animation.clip, model.clips, &spec::Clip::name));
      continue;
    }
    animation.clip = mirrored->name = mirror.name;
    model.clips.push_back(*std::move(mirrored));
  }
  entry.mirrors.clear();
  for (const Socket& socket : entry.sockets) addSocket(socket, model, report);
  return report.errorCount() == errorsBefore;
}

}  // namespace qam::detail
