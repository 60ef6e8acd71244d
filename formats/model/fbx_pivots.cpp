#include "model/fbx_pivots.hpp"

#include <algorithm>
#include <map>

#include "build/model/curve.hpp"
#include "build/model/transforms.hpp"
#include "pose/rig.hpp"

namespace qam::detail {
namespace {

using Property = spec::Channel::Property;
constexpr double kArcRate = 60;
constexpr std::string_view kTag = "_$AssimpFbx$_";

/// Such as "PreRotation". Empty for a real node.
std::string_view roleOf(const Joint& joint) {
  const std::size_t tag = joint.name.find(kTag);
  return tag == std::string::npos ? std::string_view()
                                  : std::string_view(joint.name).substr(tag + kTag.size());
}

/// A real node and the helpers above it.
struct Chain {
  JointId node;
  std::vector<JointId> links;  // From the top down, ending in the node. Their product is its transform.
  glm::mat4 geometry{1};       // It moves the node's meshes, and not its children.
  glm::quat postRotation{1, 0, 0, 0};
  JointId parent;  // The real one.
};

Chain chainOf(JointId node, const std::vector<Joint>& joints) {
  Chain chain{.node = node, .links = {node}, .parent = joints[node.index()].parent};
  for (; chain.parent && !roleOf(joints[chain.parent.index()]).empty();
       chain.parent = joints[chain.parent.index()].parent) {
    const Joint& helper = joints[chain.parent.index()];
    const std::string_view role = roleOf(helper);
    if (role == "PostRotation") chain.postRotation = helper.rest.rotation;
    if (!role.starts_with("Geometric")) {
      chain.links.insert(chain.links.begin(), chain.parent);
    } else if (!role.ends_with("Inverse")) {  // Those undo the parent's geometry, which is left out here.
      chain.geometry = toMatrix(helper.rest) * chain.geometry;
    }
  }
  return chain;
}

/// Every link but the scaling is a rotation or a translation, and only translations come after the scaling.
/// So the product has no shear, and each negative scale keeps its own axis.
Transform product(const Chain& chain, const std::vector<Transform>& locals) {
  Transform total;
  for (const JointId link : chain.links) {
    const Transform& next = locals[link.index()];
    total = {total.translation + total.rotation * (total.scale * next.translation),
             total.rotation * next.rotation, total.scale * next.scale};
  }
  return total;
}

/// The keys of `links`, which animate some links of a chain, become keys of the whole.
void bakeChain(const Chain& chain, const spec::Clip& links, JointId joint, LocalPose& pose,
               spec::Clip& into) {
  std::vector<float> times;
  for (const spec::Channel& channel : links.channels)
    times.insert(times.end(), channel.times.begin(), channel.times.end());
  // A turn about a pivot moves the node along an arc, which keys far apart would cut across.
  const double length = std::min<double>(into.length, std::ranges::max(times));
  for (int frame = 1; frame < length * kArcRate; ++frame)
    times.push_back(static_cast<float>(frame / kArcRate));
  std::ranges::sort(times);
  times.erase(std::ranges::unique(times).begin(), times.end());
  std::vector<Transform> keys;
  for (const float time : times) {
    applyClip(links, {time}, pose);
    keys.push_back(product(chain, pose.joints));
  }
  addTransformChannels(joint, times, keys, into);
}

/// Channels on the node itself stand for its whole chain, but with the post-rotation the wrong way round.
void copyWholeChannels(const Chain& chain, spec::Clip whole, JointId joint, spec::Clip& into) {
  for (spec::Channel& channel : whole.channels) {
    channel.joint = joint;
    for (glm::vec4& v : channel.values) {
      if (channel.property == Property::Rotation)
        v = toKey(glm::quat(v.w, v.x, v.y, v.z) * chain.postRotation * chain.postRotation);
    }
    into.channels.push_back(std::move(channel));
  }
}

spec::Clip foldClip(spec::Clip clip, const std::vector<Chain>& chains, const std::vector<JointId>& folded,
                    LocalPose pose) {
  spec::Clip result{clip.name, clip.length};
  std::map<JointId, spec::Clip> byJoint;
  for (spec::Channel& channel : clip.channels) {
    if (channel.property == Property::MorphWeight) {
      result.channels.push_back(std::move(channel));
    } else if (const JointId joint = folded[channel.joint.index()]) {
      byJoint[joint].channels.push_back(std::move(channel));
    }
  }
  for (auto& [joint, part] : byJoint) {
    const Chain& chain = chains[joint.index()];
    if (part.channels.front().joint == chain.node) {
      copyWholeChannels(chain, std::move(part), joint, result);
    } else {
      bakeChain(chain, part, joint, pose, result);
    }
  }
  return result;
}

}  // namespace

void foldFbxPivots(spec::Model& model) {
  const LocalPose rest = restPose(model);
  std::vector<Chain> chains;
  std::vector<Joint> joints;
  std::vector<JointId> folded(model.joints.size());  // The new joint that each old one is a link of.
  for (std::size_t i = 0; i < model.joints.size(); ++i) {
    if (!roleOf(model.joints[i]).empty()) continue;
    const Chain& chain = chains.emplace_back(chainOf(JointId(i), model.joints));
    for (const JointId link : chain.links) folded[link.index()] = JointId(joints.size());
    joints.push_back({model.joints[i].name, chain.parent ? folded[chain.parent.index()] : JointId(),
                      product(chain, rest.joints)});
  }
  for (spec::Clip& clip : model.clips) clip = foldClip(std::move(clip), chains, folded, rest);
  for (PaletteEntry& entry : model.palette) entry.joint = folded[entry.joint.index()];
  for (Morph& morph : model.morphs) morph.node = folded[morph.node.index()];
  for (Mesh& mesh : model.meshes) {
    mesh.node = folded[mesh.node.index()];
    if (mesh.node) transformMesh(mesh, chains[mesh.node.index()].geometry);
  }
  model.joints = std::move(joints);
}

}  // namespace qam::detail
