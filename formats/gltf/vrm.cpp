// The extensions of VRM 0 ("VRM"), of VRM 1 ("VRMC_vrm" and "VRMC_springBone") and of VRM animations
// ("VRMC_vrm_animation"). A part that names a node which is not there is left out.

#include <algorithm>
#include <cmath>

#include "build/model/skeleton_pose.hpp"
#include "gltf/parts.hpp"

namespace qam::detail::gltf {
namespace {

using Renames = std::initializer_list<std::pair<std::string_view, std::string_view>>;

std::string renamed(std::string_view name, Renames renames) {
  const auto* const found = std::ranges::find(renames, name, &Renames::value_type::first);
  return std::string(found == renames.end() ? name : found->second);
}

class AvatarReader {
 public:
  explicit AvatarReader(Import& import)
      : import_(import), root_(import.file.root()), rest_(import.model.joints) {}

  Avatar run() {
    readFirstFigure(root_.extension("VRM"));
    readFirstSprings(root_.extension("VRM")["secondaryAnimation"]);
    readFigure(root_.extension("VRMC_vrm"));
    readSprings(root_.extension("VRMC_springBone"));
    readAnimation(root_.extension("VRMC_vrm_animation"));
    std::erase_if(avatar_.bones, [](const auto& bone) { return !bone.second; });
    std::erase_if(avatar_.obstacles, [](const Avatar::Obstacle& o) { return !o.joint || !(o.radius > 0); });
    return std::move(avatar_);
  }

 private:
  [[nodiscard]] Import::Node nodeOf(Json reference) const {
    const std::size_t index = reference.whole().value_or(SIZE_MAX);
    return index < import_.nodes.size() ? import_.nodes[index] : Import::Node();
  }

  void bind(const std::string& expression, const Import::Node& node, Json morph, double weight) {
    if (const std::size_t index = morph.whole().value_or(SIZE_MAX); index < node.morphCount)
      avatar_.expressions[expression].push_back(
          {MorphId(node.firstMorph + index), static_cast<float>(weight)});
  }

  static std::vector<std::pair<std::string, Json>> expressionsOf(Json extension) {
    auto all = extension["expressions"]["preset"].members();
    std::ranges::move(extension["expressions"]["custom"].members(), std::back_inserter(all));
    return all;
  }

  void readBones(Json extension) {
    for (const auto& [name, bone] : extension["humanoid"]["humanBones"].members())
      avatar_.bones[name] = nodeOf(bone["node"]).joint;
  }

  void readFigure(Json extension) {
    readBones(extension);
    for (const auto& [name, expression] : expressionsOf(extension)) {
      for (const Json share : expression["morphTargetBinds"].items())
        bind(name, nodeOf(share["node"]), share["index"], share["weight"].number(1));
    }
  }

  void readFirstFigure(Json extension) {
    for (const Json bone : extension["humanoid"]["humanBones"].items()) {
      avatar_.bones[renamed(bone["bone"].text(), {{"leftThumbProximal", "leftThumbMetacarpal"},
                                                  {"leftThumbIntermediate", "leftThumbProximal"},
                                                  {"rightThumbProximal", "rightThumbMetacarpal"},
                                                  {"rightThumbIntermediate", "rightThumbProximal"}})] =
          nodeOf(bone["node"]).joint;
    }
    for (const Json group : extension["blendShapeMaster"]["blendShapeGroups"].items()) {
      const std::string_view preset = group["presetName"].text();
      const std::string name = preset.empty() || preset == "unknown"
                                   ? std::string(group["name"].text())
                                   : renamed(preset, {{"a", "aa"},
                                                      {"e", "ee"},
                                                      {"i", "ih"},
                                                      {"o", "oh"},
                                                      {"u", "ou"},
                                                      {"joy", "happy"},
                                                      {"sorrow", "sad"},
                                                      {"fun", "relaxed"},
                                                      {"blink_l", "blinkLeft"},
                                                      {"blink_r", "blinkRight"}});
      for (const Json share : group["binds"].items()) {
        import_.file.budget.spendNumbers(import_.nodes.size());
        for (std::size_t i = 0; i < import_.nodes.size(); ++i) {
          if (root_["nodes"].at(i)["mesh"].whole() == share["mesh"].whole())
            bind(name, import_.nodes[i], share["index"], share["weight"].number(100) / 100);
        }
      }
    }
  }

  /// An expression's weight is the x of a node's translation, and becomes a morph. The gaze is dropped.
  void readAnimation(Json extension) {
    readBones(extension);
    std::map<JointId, MorphId> morphs{{nodeOf(extension["lookAt"]["node"]).joint, {}}};
    for (const auto& [name, expression] : expressionsOf(extension)) {
      const JointId joint = nodeOf(expression["node"]).joint;
      if (!joint) continue;
      morphs[joint] = MorphId(import_.model.morphs.size());
      import_.model.morphs.push_back({name, joint});
    }
    for (spec::Clip& clip : import_.model.clips) {
      std::erase_if(clip.channels, [&](const spec::Channel& channel) {
        const auto morph = morphs.find(channel.joint);
        return morph != morphs.end() &&
               (!morph->second || channel.property != spec::Channel::Property::Translation);
      });
      for (spec::Channel& channel : clip.channels) {
        if (const auto morph = morphs.find(channel.joint); morph != morphs.end())
          toWeight(channel, morph->second);
      }
    }
  }

  static void toWeight(spec::Channel& channel, MorphId morph) {
    channel.property = spec::Channel::Property::MorphWeight;
    channel.morph = morph;
    if (channel.interpolation == spec::Interpolation::CubicSpline) return;
    for (glm::vec4& value : channel.values) value.x = std::clamp(value.x, 0.0f, 1.0f);
  }

  /// In each frame of its reference players, a VRM joint's tip moves by `stiffness` times the frame's time
  /// towards its rest direction, likewise by `gravityPower`, and loses the share `dragForce` of its speed.
  /// These are the forces that do the same at 60 frames a second.
  void addSway(JointId top, Json settings, double stiffness, Json groups, float tipLength) {
    constexpr double kRate = 60;
    if (!top) return;
    const Json down = settings["gravityDir"];
    const double fall = -(down.size() > 0 ? down.at(1) : down["y"]).number(-1);
    Avatar::Sway sway{top, {}, {}, tipLength};
    sway.spring.stiffness = std::clamp(kRate * stiffness / meanBoneBelow(top, tipLength), 0.0, 1e6);
    sway.spring.damping = -kRate * std::log(1 - std::clamp(settings["dragForce"].number(0.5), 0.0, 0.95));
    sway.spring.gravity = std::clamp(kRate * settings["gravityPower"].number(0) * fall, -1e3, 1e3);
    sway.spring.radius = std::clamp(settings["hitRadius"].number(0), 0.0, 1e3);
    for (const Json group : groups.items()) sway.groups.push_back(group.whole().value_or(SIZE_MAX));
    avatar_.sways.push_back(std::move(sway));
  }

  [[nodiscard]] double meanBoneBelow(JointId top, float otherwise) const {
    const std::span<const Joint> joints = rest_.joints();
    import_.file.budget.spendNumbers(joints.size());
    double sum = 0;
    std::size_t end = top.index() + 1;  // A subtree's joints follow each other.
    for (; end < joints.size() && joints[end].parent && joints[end].parent.index() >= top.index(); ++end)
      sum += glm::distance(rest_.position(JointId(end)), rest_.position(joints[end].parent));
    return sum > 0 ? sum / static_cast<double>(end - top.index() - 1) : std::max(otherwise, 0.01f);
  }

  void readSprings(Json extension) {
    for (const Json spring : extension["springs"].items()) {
      const Json first = spring["joints"].at(0);
      addSway(nodeOf(first["node"]).joint, first, first["stiffness"].number(1), spring["colliderGroups"], 0);
    }
    for (std::size_t group = 0; group < extension["colliderGroups"].size(); ++group) {
      for (const Json index : extension["colliderGroups"].at(group)["colliders"].items()) {
        const Json collider = extension["colliders"].at(index.whole().value_or(SIZE_MAX));
        const Json capsule = collider["shape"]["capsule"];
        const Json shape = capsule ? capsule : collider["shape"]["sphere"];
        avatar_.obstacles.push_back(
            {nodeOf(collider["node"]).joint, group, static_cast<float>(shape["radius"].number(0)),
             shape["offset"].vector(glm::vec3(0)),
             capsule ? std::optional(capsule["tail"].vector(glm::vec3(0))) : std::nullopt});
      }
    }
  }

  /// VRM 0 misspells its stiffness, gives each last joint a bone of 7 cm, and states offsets in Unity's
  /// space, whose z is the other way.
  void readFirstSprings(Json extension) {
    for (const Json group : extension["boneGroups"].items()) {
      for (const Json top : group["bones"].items())
        addSway(nodeOf(top).joint, group, group["stiffiness"].number(1), group["colliderGroups"], 0.07f);
    }
    for (std::size_t i = 0; i < extension["colliderGroups"].size(); ++i) {
      const Json group = extension["colliderGroups"].at(i);
      for (const Json sphere : group["colliders"].items()) {
        const Json offset = sphere["offset"];
        avatar_.obstacles.push_back({nodeOf(group["node"]).joint,
                                     i,
                                     static_cast<float>(sphere["radius"].number(0)),
                                     {offset["x"].number(0), offset["y"].number(0), -offset["z"].number(0)}});
      }
    }
  }

  Import& import_;
  Json root_;
  SkeletonPose rest_;
  Avatar avatar_;
};

}  // namespace

Avatar importAvatar(Import& import) {
  return AvatarReader(import).run();
}

}  // namespace qam::detail::gltf
