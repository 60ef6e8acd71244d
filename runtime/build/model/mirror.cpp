#include "build/model/mirror.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include "base/text.hpp"
#include "build/model/bind_pose.hpp"
#include "build/model/joint_names.hpp"
#include "build/model/transforms.hpp"

namespace qam::detail {
namespace {

using Property = spec::Channel::Property;

/// For a rig whose names tell no sides: a twin is where the joint's reflection is, on the twin of its parent.
std::vector<JointId> findTwinsByPlace(std::span<const Joint> joints) {
  const SkeletonPose rest(joints);
  std::vector<JointId> twins;
  for (std::size_t i = 0; i < joints.size(); ++i) {
    const JointId parent = joints[i].parent;
    const JointId theirParent = parent ? twins[parent.index()] : JointId();
    const glm::vec3 place = rest.position(JointId(i));
    float nearest = 0.02f * glm::distance(place, rest.position(parent)) + 1e-6f;
    JointId twin = theirParent == parent ? JointId(i) : JointId();
    const bool isCentral = twin && std::abs(place.x) < nearest;
    for (std::size_t j = 0; j < joints.size() && theirParent && !isCentral; ++j) {
      const float apart = glm::distance(rest.position(JointId(j)), place * glm::vec3(-1, 1, 1));
      if (joints[j].parent == theirParent && apart < nearest)
        std::tie(twin, nearest) = std::pair(JointId(j), apart);
    }
    twins.push_back(twin);
  }
  return twins;
}

/// For each joint its twin, which for one in the middle is itself, or none.
std::vector<JointId> findTwins(std::span<const Joint> joints) {
  if (std::ranges::all_of(joints,
                          [](const Joint& joint) { return labelOf(joint.name).side == Side::Centre; }))
    return findTwinsByPlace(joints);
  std::unordered_map<std::string, JointId> byName;
  for (std::size_t i = 0; i < joints.size(); ++i) byName.emplace(plainName(joints[i].name), JointId(i));
  std::vector<JointId> twins;
  for (const Joint& joint : joints) {
    const bool sided = labelOf(joint.name).side != Side::Centre;
    std::string other = plainName(swapSides(joint.name));
    // Some exporters write "Lefthand", which is one word.
    if (const std::string own = plainName(joint.name); sided && other == own)
      other = own.starts_with("left") ? "right" + own.substr(4)
                                      : "left" + own.substr(std::min<std::size_t>(5, own.size()));
    const JointId twin = sided ? byName[other] : JointId(twins.size());
    const JointId theirParent = twin ? joints[twin.index()].parent : JointId();
    const bool parentsAreTwins =
        joint.parent ? theirParent && twins[joint.parent.index()] == theirParent : !theirParent;
    twins.push_back(parentsAreTwins ? twin : JointId());
  }
  return twins;
}

/// How far the bones of each side are from their twins' reflections, as a part of their length.
float asymmetryOf(const SkeletonPose& pose, std::span<const JointId> twins) {
  const auto boneOf = [&](JointId joint) {
    return pose.position(joint) - pose.position(pose.joints()[joint.index()].parent);
  };
  float apart = 0;
  float size = 0;
  for (std::size_t i = 0; i < twins.size(); ++i) {
    const JointId parent = pose.joints()[i].parent;
    if (!twins[i] || !parent || twins[i] == JointId(i)) continue;
    apart += glm::distance(boneOf(JointId(i)), boneOf(twins[i]) * glm::vec3(-1, 1, 1));
    size += glm::length(boneOf(JointId(i)));
  }
  return size > 0 ? apart / size : 0;
}

/// The pose that mirrors to itself. Files are often saved in the middle of a move, so that is the bind pose,
/// unless the rest pose is clearly the more even.
SkeletonPose findMirrorPose(const spec::Model& model, std::span<const JointId> twins) {
  constexpr float kClearly = 0.01f;
  SkeletonPose best(model.joints);
  float toBeat = asymmetryOf(best, twins) + kClearly;
  for (const std::vector<Transform>& locals : findBindPoses(model.joints, model.palette, model.meshes)) {
    SkeletonPose bound(model.joints);
    bound.setLocals(locals);
    if (const float asymmetry = asymmetryOf(bound, twins); asymmetry < toBeat) {
      best = std::move(bound);
      toBeat = asymmetry - kClearly;
    }
  }
  return best;
}

/// Takes a twin's motion to a joint. It is relative to the pose that mirrors to itself, so that a mirroring
/// scale needs no care. Each part is linear, so the keys and tangents of a curve are mapped as they are, and
/// nothing is lost.
struct Reflection {
  Transform own;  // These two are in that pose.
  Transform theirs;
  glm::mat3 axes;   // The joint's, in those of its mirrored twin.
  glm::mat3 above;  // From the axes of the twin's parent to those of its own.

  [[nodiscard]] spec::Channel of(spec::Channel channel) const {
    if (channel.property == Property::Rotation) {
      // A reflection and its negative carry a rotation alike, and one of them is a rotation itself.
      const glm::quat turn = decompose(glm::mat4(glm::determinant(above) < 0 ? -above : above)).rotation;
      const glm::quat after = glm::normalize(glm::inverse(turn * theirs.rotation) * own.rotation);
      for (glm::vec4& key : channel.values) key = toKey(turn * glm::quat(key.w, key.x, key.y, key.z) * after);
      return channel;
    }
    const bool scales = channel.property == Property::Scale;
    const glm::mat3 linear = scales ? forScales() : above;
    const glm::vec3 Transform::* const part = scales ? &Transform::scale : &Transform::translation;
    for (std::size_t i = 0; i < channel.values.size(); ++i) {
      const glm::vec3 key(channel.values[i]);
      const bool isTangent = channel.interpolation == spec::Interpolation::CubicSpline && i % 3 != 1;
      channel.values[i] = {isTangent ? linear * key : own.*part + linear * (key - theirs.*part), 0};
    }
    return channel;
  }

  /// Each axis takes the scale of the twin's axis that it lies along, with its own sign.
  [[nodiscard]] glm::mat3 forScales() const {
    const auto signsOf = [](glm::vec3 scale) { return 2.0f * glm::step(0.0f, scale) - 1.0f; };
    return glm::matrixCompMult(glm::transpose(glm::matrixCompMult(axes, axes)),
                               glm::outerProduct(signsOf(own.scale), signsOf(theirs.scale)));
  }
};

}  // namespace

std::string swapSides(std::string_view text) {
  std::string swapped(text);
  const std::string lower = lowerCase(text);
  std::size_t read = 0;
  std::size_t grown = 0;  // It wraps round when the text shrinks.
  for (const std::string& word : wordsOf(text)) {
    const std::size_t at = lower.find(word, read);
    read = at + word.size();
    static const std::unordered_map<std::string, std::string> kOthers{
        {"l", "r"}, {"r", "l"}, {"left", "right"}, {"right", "left"}};
    const auto other = kOthers.find(word);
    if (other == kOthers.end()) continue;
    std::string cased = other->second;
    for (std::size_t i = 0; i < cased.size(); ++i) {
      const std::size_t pattern = at + std::min(i, word.size() - 1);
      if (text[pattern] != lower[pattern]) cased[i] = static_cast<char>(cased[i] - 'a' + 'A');
    }
    swapped.replace(at + grown, word.size(), cased);
    grown += cased.size() - word.size();
  }
  return swapped;
}

ClipMirror::ClipMirror(const spec::Model& model)
    : model_(model), twins_(findTwins(model.joints)), pose_(findMirrorPose(model, twins_)) {}

bool ClipMirror::hasEvenPose() const {
  constexpr float kMostAsymmetry = 0.2f;
  return asymmetryOf(pose_, twins_) < kMostAsymmetry;
}

spec::Clip ClipMirror::reflect(const spec::Clip& clip) const {
  const std::vector<Transform>& even = pose_.locals();
  // Each joint's axes in those of its mirrored twin, in that pose.
  const glm::mat3 flip(-1, 0, 0, 0, 1, 0, 0, 0, 1);
  const auto change = [&](JointId joint) {
    return joint ? glm::transpose(pose_.axes(twins_[joint.index()])) * flip * pose_.axes(joint) : flip;
  };
  // The other way, and with their scales, unless one of those is 0.
  const auto fromTwinOf = [&](JointId joint) {
    if (!joint) return flip;
    const glm::dmat3 own(pose_.matrix(joint));
    const glm::dmat3 theirs(pose_.matrix(twins_[joint.index()]));
    const bool isFlat = std::min(std::abs(glm::determinant(own)), std::abs(glm::determinant(theirs))) < 1e-20;
    return isFlat ? glm::transpose(change(joint)) : glm::mat3(glm::inverse(own) * glm::dmat3(flip) * theirs);
  };

  // Each joint's channels, or else keys that hold it at rest.
  spec::Clip atRest;
  for (std::size_t i = 0; i < model_.joints.size(); ++i)
    addTransformChannels(JointId(i), {0}, {model_.joints[i].rest}, atRest);
  std::map<std::pair<JointId, Property>, const spec::Channel*> channels;
  for (const spec::Clip* from : {&std::as_const(atRest), &clip}) {
    for (const spec::Channel& channel : from->channels)
      channels[{channel.joint, channel.property}] = &channel;
  }

  spec::Clip mirrored{clip.name, clip.length};
  for (std::size_t i = 0; i < model_.joints.size(); ++i) {
    const JointId twin = twins_[i] ? twins_[i] : JointId(i);
    const Reflection reflection{even[i], even[twin.index()], twins_[i] ? change(JointId(i)) : glm::mat3(1),
                                twins_[i] ? fromTwinOf(model_.joints[i].parent) : glm::mat3(1)};
    for (const Property property : {Property::Translation, Property::Rotation, Property::Scale}) {
      mirrored.channels.push_back(reflection.of(*channels.at({twin, property})));
      mirrored.channels.back().joint = JointId(i);
    }
  }
  for (spec::Channel channel : clip.channels) {
    if (channel.property != Property::MorphWeight) continue;
    const auto twin =
        std::ranges::find(model_.morphs, swapSides(model_.morphs[channel.morph.index()].name), &Morph::name);
    if (twin != model_.morphs.end() && twin->name != model_.morphs[channel.morph.index()].name)
      channel.morph = MorphId(static_cast<std::size_t>(twin - model_.morphs.begin()));
    mirrored.channels.push_back(std::move(channel));
  }
  return mirrored;
}

}  // namespace qam::detail
