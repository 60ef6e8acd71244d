#include "formats/mannequin.hpp"

#include <random>
#include <sstream>

#include "build/model/skeleton_pose.hpp"
#include "build/model/transforms.hpp"

namespace qam::test {
namespace {

class MannequinBuilder {
 public:
  explicit MannequinBuilder(Mannequin& mannequin)
      : mannequin_(mannequin), rigging_(mannequin.rigging), random_(rigging_.axes) {
    std::istringstream list(rigging_.names);
    for (std::string name; std::getline(list, name, ',');) names_.push_back(name);
  }

  void build() {
    const float hip = 0.08f + 0.84f * rigging_.legs;
    const JointId root = add({}, {0, 0, 0}, "root");
    const JointId hips = bone(root, {0, hip + 0.05f, 0}, {0, 0.1f, 0}, "hips", 0);
    const JointId waist = bone(hips, {0, hip + 0.15f, 0}, {0, 0.17f, 0}, "waist", 1);
    const JointId chest = bone(waist, {0, hip + 0.32f, 0}, {0, 0.2f, 0}, "chest", 2);
    const JointId neck = bone(chest, {0, hip + 0.55f, 0}, {0, 0.08f, 0}, "neck", 3);
    const JointId head = bone(neck, {0, hip + 0.63f, 0}, {0, 0.22f, 0}, "head", 4);
    cover(head, {0, hip + 0.7f, 0}, {0, 0.15f, 0});
    add(head, {0, hip + 0.85f, 0}, "");
    for (const float side : {1.0f, -1.0f}) {
      side_ = side > 0 ? "Left" : "Right";
      const glm::vec3 ankle(0.1f * side, 0.08f, 0);
      const JointId shin =
          limb(hips, {{{0.1f * side, hip, 0}, {0.1f * side, 0.08f + 0.41f * rigging_.legs, 0}, ankle}},
               {"thigh", "shin"}, 5);
      const JointId foot = bone(rigging_.looseFeet ? root : shin, ankle, {0, -0.06f, 0.12f}, "foot", 7);
      add(bone(foot, ankle + glm::vec3(0, -0.06f, 0.12f), {0, 0, 0.07f}, "toes", 8),
          ankle + glm::vec3(0, -0.06f, 0.19f), "");

      const glm::vec3 out(side * std::cos(glm::radians(rigging_.armDrop)),
                          -std::sin(glm::radians(rigging_.armDrop)), 0);
      const glm::vec3 shoulder(0.18f * side, hip + 0.48f, 0);
      const JointId clavicle =
          bone(chest, {0.03f * side, hip + 0.47f, 0}, {0.15f * side, 0, 0}, "clavicle", 9);
      const JointId forearm = limb(clavicle, {{shoulder, shoulder + 0.28f * out, shoulder + 0.54f * out}},
                                   {"arm", "forearm"}, 10);
      add(bone(forearm, shoulder + 0.54f * out, 0.16f * out, "hand", 12), shoulder + 0.7f * out, "");
    }
  }

 private:
  [[nodiscard]] std::string nameOf(std::size_t index) const {
    std::string name = index < names_.size() ? names_[index] : "";
    if (const auto at = name.find('#'); at != std::string::npos) name.replace(at, 1, side_.substr(0, 1));
    if (const auto at = name.find('$'); at != std::string::npos) name.replace(at, 1, side_);
    return name;
  }

  JointId add(JointId parent, const glm::vec3& place, const std::string& name) {
    const auto draw = [&] { return static_cast<float>(random_() % 2001) / 1000 - 1; };
    const glm::quat turn = rigging_.axes == 0 ? glm::quat(1, 0, 0, 0)
                                              : glm::normalize(glm::quat{draw(), draw(), draw(), draw()});
    glm::mat4 matrix = glm::mat4(mannequin_.facing) * glm::mat4_cast(turn);
    matrix[3] = glm::vec4(mannequin_.facing * place * rigging_.size, 1);
    std::vector<Joint>& joints = mannequin_.imported.model.joints;
    joints.push_back({name.empty() || names_.empty()
                          ? "j" + std::to_string(joints.size() + 100 * std::size_t{rigging_.axes % 97})
                          : name,
                      parent,
                      detail::decompose(parent ? glm::inverse(matrices_[parent.index()]) * matrix : matrix)});
    matrices_.push_back(matrix);
    return JointId(joints.size() - 1);
  }

  /// A sliver of skin along the bone.
  void cover(JointId joint, const glm::vec3& place, const glm::vec3& along) {
    if (!rigging_.skin) return;
    spec::Model& model = mannequin_.imported.model;
    if (model.meshes.empty()) model.meshes.push_back({"skin", JointId(0)});
    for (const float share : {0.0f, 0.5f, 1.0f}) {
      model.meshes[0].indices.push_back(static_cast<std::uint32_t>(model.meshes[0].vertices.size()));
      model.meshes[0].vertices.push_back(
          {.position = mannequin_.facing * (place + along * share) * rigging_.size,
           .entries = {static_cast<std::uint16_t>(model.palette.size())}});
    }
    model.palette.push_back({joint, glm::inverse(matrices_[joint.index()])});
  }

  JointId bone(JointId parent, const glm::vec3& place, const glm::vec3& along, const std::string& part,
               std::size_t name) {
    const JointId joint = add(parent, place, nameOf(name));
    cover(joint, place, along);
    const std::string suffix = side_ == "Left" ? ".l" : ".r";
    return mannequin_.parts[side_.empty() ? part : part + suffix] = joint;
  }

  /// Returns the joint that its end should hang from.
  JointId limb(JointId parent, const std::array<glm::vec3, 3>& places,
               const std::array<const char*, 2>& parts, std::size_t firstName) {
    JointId twin = parent;
    for (std::size_t i = 0; i < 3 && rigging_.twins; ++i)
      twin = add(twin, places[i], nameOf(firstName + i) + "_ik");
    for (std::size_t i = 0; i < 2; ++i) {
      const glm::vec3 along = places[i + 1] - places[i];
      parent = bone(parent, places[i], along, parts[i], firstName + i);
      if (!rigging_.twistBones) continue;
      parent = add(parent, places[i] + along / 2.0f, nameOf(firstName + i) + "_twist");
      cover(parent, places[i] + along / 2.0f, along / 2.0f);
    }
    return parent;
  }

  Mannequin& mannequin_;
  const Rigging& rigging_;
  std::mt19937 random_;
  std::vector<std::string> names_;
  std::vector<glm::mat4> matrices_;
  std::string side_;
};

}  // namespace

Mannequin::Mannequin(const Rigging& own)
    : rigging(own),
      facing(glm::mat3_cast(
          glm::angleAxis(glm::radians(90.0f * static_cast<float>(own.quarters)), glm::vec3(0, 1, 0)))) {
  MannequinBuilder(*this).build();
}

void Mannequin::addStride() {
  const std::vector<Joint>& joints = imported.model.joints;
  detail::SkeletonPose pose(joints);
  const auto turn = [&](const char* part, float degrees, const glm::vec3& axis) {
    pose.setAxes(parts.at(part),
                 glm::mat3_cast(glm::angleAxis(glm::radians(degrees), axis)) * pose.axes(parts.at(part)));
    pose.update();
  };
  turn("thigh.l", -40, facing[0]);
  turn("shin.l", 70, facing[0]);
  turn("arm.r", 90 - rigging.armDrop, facing[2]);
  pose.setPosition(parts.at("hips"),
                   pose.position(parts.at("hips")) + facing[2] * (2 * 0.84f * rigging.legs * rigging.size));
  spec::Clip& clip = imported.model.clips.emplace_back("stride", 1);
  for (std::size_t i = 0; i < joints.size(); ++i)
    detail::addTransformChannels(JointId(i), {0, 1}, {joints[i].rest, pose.locals()[i]}, clip);
}

}  // namespace qam::test
