#include "retarget/retarget.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "base/limits.hpp"
#include "build/model/tolerance.hpp"
#include "build/model/transforms.hpp"
#include "retarget/by_name.hpp"
#include "retarget/by_part.hpp"
#include "retarget/heading.hpp"
#include "retarget/likeness.hpp"

namespace qam::detail {
namespace {

std::vector<Avatar::MorphShare> morphsNamed(const std::string& name, const ImportedModel& model) {
  if (const auto known = model.avatar.expressions.find(name); known != model.avatar.expressions.end())
    return known->second;
  std::vector<Avatar::MorphShare> shares;
  for (std::size_t i = 0; i < model.model.morphs.size(); ++i) {
    if (model.model.morphs[i].name == name) shares.push_back({MorphId(i)});
  }
  return shares;
}

/// Two expressions may use one morph, and then their weights add up.
spec::Channel sumOf(std::span<const spec::Channel> channels) {
  if (channels.size() == 1) return channels.front();
  spec::Channel sum{.property = spec::Channel::Property::MorphWeight, .morph = channels.front().morph};
  std::set<float> times;
  for (const spec::Channel& channel : channels) times.insert(channel.times.begin(), channel.times.end());
  sum.times.assign(times.begin(), times.end());
  sum.values.assign(times.size(), glm::vec4(0));
  for (const spec::Channel& channel : channels) {
    for (std::size_t i = 0; i < sum.times.size(); ++i) sum.values[i] += valueAt(channel, {sum.times[i]});
  }
  return sum;
}

void copyMorphChannels(const spec::Clip& clip, const spec::Model& source, const ImportedModel& model,
                       spec::Clip& into) {
  // By the name in the source too, since several meshes there may have a morph of one name.
  std::map<MorphId, std::map<std::string, spec::Channel>> byMorph;
  for (const spec::Channel& channel : clip.channels) {
    if (channel.property != spec::Channel::Property::MorphWeight) continue;
    const std::string& name = source.morphs[channel.morph.index()].name;
    for (const auto& [morph, weight] : morphsNamed(name, model)) {
      spec::Channel& copy = byMorph[morph][name] = channel;
      copy.morph = morph;
      copy.joint = {};
      for (glm::vec4& value : copy.values) value *= weight;
    }
  }
  for (auto& [morph, byName] : byMorph) {
    std::vector<spec::Channel> channels;
    for (auto& [name, channel] : byName) channels.push_back(std::move(channel));
    into.channels.push_back(sumOf(channels));
  }
}

/// Whether the clip moves a joint that has an effect on the model.
bool movesPairedJoints(const spec::Clip& clip, const JointMap& map) {
  return std::ranges::any_of(clip.channels, [&](const spec::Channel& channel) {
    return channel.property != spec::Channel::Property::MorphWeight && map.accountsFor(channel.joint);
  });
}

/// From the source's space to the model's, so that the clip faces as the model does. A clip that was made for
/// this very body faces as its animator meant.
glm::mat3 turnFor(const JointMap& map, const spec::Model& source, const Frames& frames, bool isOwn) {
  if (!map.humanoid() || (isOwn && asymmetryOf(map.source) > kStandingAsymmetry)) return glm::mat3(1);
  const glm::mat3 theirs = isOwn ? facingOf(map.source) : facingInClip(map.source, source, frames);
  return facingOf(map.model) * glm::transpose(theirs) * glm::mat3_cast(map.source.righting);
}

/// A capture starts wherever its actor stood in the studio. One that is over a leg from the origin is brought
/// there.
void startAtTheOrigin(Frames& frames, const Figure& figure, std::span<const Joint> joints) {
  SkeletonPose pose(joints);
  pose.setLocals(frames.poses.front().joints);
  const glm::vec3 up = glm::conjugate(figure.righting) * glm::vec3(0, 1, 0);
  glm::vec3 offset = betweenThighs(pose, figure.parts);
  offset -= up * glm::dot(offset, up);
  if (glm::length(offset) < legLengthOf(figure)) return;
  for (LocalPose& frame : frames.poses) {
    for (std::size_t i = 0; i < joints.size(); ++i) {
      if (!joints[i].parent) frame.joints[i].translation -= offset;
    }
  }
}

bool isAtRest(const Transform& key, const Transform& rest) {
  return key.translation == rest.translation && key.scale == rest.scale &&
         std::abs(glm::dot(key.rotation, glm::normalize(rest.rotation))) > 1 - 1e-7f;
}

void convertFrames(auto retargeter, const Frames& frames, const spec::Model& model, const JointMap& map,
                   const Progress& progress, Likeness& likeness, spec::Clip& into) {
  std::vector<std::vector<Transform>> keys(model.joints.size());
  for (std::size_t frame = 0; frame < frames.poses.size(); ++frame) {
    progress(frame, frames.poses.size());
    const LocalPose& pose = frames.poses[frame];
    const std::vector<Transform> locals = retargeter.convert(pose);
    likeness.add(pose.joints, locals);
    for (std::size_t i = 0; i < locals.size(); ++i) keys[i].push_back(locals[i]);
  }
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const auto moves = [&](const Transform& key) { return !isAtRest(key, model.joints[i].rest); };
    if (map.sourceOf[i] || std::ranges::any_of(keys[i], moves))
      addTransformChannels(JointId(i), frames.times, keys[i], into);
  }
}

}  // namespace

std::optional<Retargeted> retarget(const spec::Clip& clip, const spec::Model& source,
                                   const ImportedModel& model, const JointMap& map, double tolerance,
                                   const Progress& progress) {
  Retargeted result{{clip.name, clip.length}};
  copyMorphChannels(clip, source, model, result.clip);
  if (!movesPairedJoints(clip, map)) return result;

  const PoseError error(source);
  const std::span<const Joint> joints = model.model.joints;
  const std::size_t mostFrames =
      limits::kClipSamples / std::max(source.joints.size() + source.morphs.size(), joints.size());
  // A tolerance that is out of range is refused only later, when the model is built.
  const auto tenth = static_cast<float>(std::fmin(std::fmax(tolerance, limits::kFinestTolerance), 1.0) / 10);
  const float within = std::max(tenth, kLeastFloatSteps * floatStepIn(clip, error));
  std::optional<Frames> frames =
      resample(clip, restPose(source), error, within, mostFrames, progress.part(0, 0.5));
  if (!frames) return std::nullopt;

  const bool isOwn = map.kind == JointMap::Kind::SameRig && haveSameProportions(map, source.joints, joints);
  if (map.humanoid() && !isOwn) startAtTheOrigin(*frames, map.source, source.joints);
  const glm::mat3 turn = turnFor(map, source, *frames, isOwn);
  Likeness likeness(map, turn);
  const Progress converting = progress.part(0.5, 1);
  if (map.kind == JointMap::Kind::ByPart) {
    convertFrames(PartRetargeter(map, *frames, turn), *frames, model.model, map, converting, likeness,
                  result.clip);
  } else {
    convertFrames(NameRetargeter(map, source.joints, joints, *frames, turn), *frames, model.model, map,
                  converting, likeness, result.clip);
  }
  result.faults = likeness.faults();
  return result;
}

}  // namespace qam::detail
