#pragma once

#include <algorithm>
#include <functional>
#include <map>

#include <glm/ext/matrix_transform.hpp>

#include <qam/puppet.hpp>

#include "support/random_assets.hpp"

namespace qam::test {

/// A pose in the figure's own axes, in which it stands in a T, faces +Z and has its left at +X.
struct Posture {
  glm::vec3 at{0, 1, 0};  ///< Of the hips.
  std::map<std::string, glm::quat> turns{};
};

inline constexpr glm::vec3 kX{1, 0, 0};
inline constexpr glm::vec3 kY{0, 1, 0};
inline constexpr glm::vec3 kZ{0, 0, 1};

inline glm::vec3 at(const Puppet& puppet, std::string_view joint) {
  return puppet.poseJoint(puppet.asset().model().findJoint(joint)).value()[3];
}

inline glm::quat turn(glm::vec3 axis, float degrees) {
  return glm::angleAxis(glm::radians(degrees), glm::normalize(axis));
}

/// A rig whose clips are formulas, so that each right place is known. A seed gives its joints axes of their
/// own and its armature a scale, neither of which may change any place.
class StickFigure {
 public:
  /// `rest` poses the nodes, and leaves the skin bound in the T.
  explicit StickFigure(std::uint64_t seed, const Posture& rest = {}) : scale_(seed % 2 == 0 ? 1 : 0.01f) {
    Dice dice(seed);
    const auto any = [&] { return dice.between(-1, 1); };
    description.joints.push_back({"armature", {}, {.scale = glm::vec3(scale_)}});
    for (const Bone& bone : bones()) {
      axes_[bone.name] = glm::normalize(glm::quat{any(), any(), any(), any()});
      const auto parent = std::ranges::find(description.joints, bone.parent, &Joint::name);
      const glm::mat4 bound = glm::translate(glm::mat4(1), placeOf(bone.name, {})) *
                              glm::mat4(glm::mat3_cast(axes_[bone.name]) * scale_);
      description.palette.push_back({JointId(description.joints.size()), glm::inverse(bound)});
      description.joints.push_back({bone.name,
                                    JointId(static_cast<std::size_t>(parent - description.joints.begin())),
                                    localOf(bone, rest)});
    }
  }

  /// It lasts a second.
  void addClip(const std::string& name, const std::function<Posture(float)>& postureAt) {
    spec::Clip& clip = description.clips.emplace_back(spec::Clip{name, 1});
    for (std::size_t i = 0; i < bones().size(); ++i) {
      spec::Channel places{.property = spec::Channel::Property::Translation, .joint = JointId(i + 1)};
      spec::Channel turns{.property = spec::Channel::Property::Rotation, .joint = JointId(i + 1)};
      for (int key = 0; key <= 60; ++key) {
        const auto [place, q, scale] =
            localOf(bones()[i], postureAt(places.times.emplace_back(static_cast<float>(key) / 60)));
        places.values.emplace_back(place, 0);
        turns.values.emplace_back(q.x, q.y, q.z, q.w);
      }
      turns.times = places.times;
      clip.channels.insert(clip.channels.end(), {places, turns});
    }
  }

  static glm::vec3 placeOf(const std::string& joint, const Posture& posture) {
    glm::vec3 place(0);
    for (const Bone* bone = &find(joint); bone->name != "hips"; bone = &find(bone->parent))
      place = turnOf(bone->parent, posture) * (place + bone->offset);
    return place + posture.at;
  }

  static std::vector<std::string> jointNames() {
    std::vector<std::string> names;
    for (const Bone& bone : bones()) names.push_back(bone.name);
    return names;
  }

  spec::Model description;

 private:
  struct Bone {
    std::string name;
    std::string parent;
    glm::vec3 offset;
  };

  static const std::vector<Bone>& bones() {
    static const std::vector<Bone> kBones{{"hips", "armature", {}},
                                          {"chest", "hips", {0, 0.4, 0}},
                                          {"arm.l", "chest", {0.2, 0.2, 0}},
                                          {"elbow.l", "arm.l", {0.3, 0, 0}},
                                          {"hand.l", "elbow.l", {0.3, 0, 0}},
                                          {"palm.l", "hand.l", {0.08, 0, 0}},
                                          {"arm.r", "chest", {-0.2, 0.2, 0}},
                                          {"elbow.r", "arm.r", {-0.3, 0, 0}},
                                          {"hand.r", "elbow.r", {-0.3, 0, 0}},
                                          {"palm.r", "hand.r", {-0.08, 0, 0}},
                                          {"thigh.l", "hips", {0.1, 0, 0}},
                                          {"knee.l", "thigh.l", {0, -0.45, 0.15}},
                                          {"foot.l", "knee.l", {0, -0.45, -0.15}},
                                          {"thigh.r", "hips", {-0.1, 0, 0}},
                                          {"knee.r", "thigh.r", {0, -0.45, 0.15}},
                                          {"foot.r", "knee.r", {0, -0.45, -0.15}},
                                          {"tail1", "hips", {0, 0, -0.1}},
                                          {"tail2", "tail1", {0, 0, -0.2}},
                                          {"tail3", "tail2", {0, 0, -0.2}}};
    return kBones;
  }

  static const Bone& find(const std::string& name) { return *std::ranges::find(bones(), name, &Bone::name); }

  static glm::quat turnOf(const std::string& joint, const Posture& posture) {
    return posture.turns.contains(joint) ? posture.turns.at(joint) : glm::quat(1, 0, 0, 0);
  }

  [[nodiscard]] Transform localOf(const Bone& bone, const Posture& posture) const {
    const glm::quat back = glm::inverse(axes_.at(bone.parent));
    return {back * (bone.name == "hips" ? posture.at : bone.offset) / scale_,
            back * turnOf(bone.name, posture) * axes_.at(bone.name)};
  }

  float scale_;
  std::map<std::string, glm::quat> axes_{{"armature", glm::quat(1, 0, 0, 0)}};
};

}  // namespace qam::test
