#include "skeleton_overlay.hpp"

#include <algorithm>
#include <optional>

#include "widgets.hpp"

namespace qam::viewer {
namespace {

constexpr ImU32 kOutlineColor = withAlpha(kPanelColor, 0.85f);

/// In points, or nothing behind the camera.
std::optional<glm::vec2> project(const glm::vec4& clip) {
  if (clip.w <= 0 || clip.z < -clip.w) return std::nullopt;
  const ImVec2 size = ImGui::GetIO().DisplaySize;
  return glm::vec2(size.x * (1 + clip.x / clip.w), size.y * (1 - clip.y / clip.w)) / 2.0f;
}

/// A kite that is widest near the joint that turns it.
void drawBone(const glm::vec2& from, const glm::vec2& to, ImU32 color) {
  const float length = glm::distance(from, to);
  if (length < 2) return;
  const glm::vec2 along = (to - from) / length;
  const glm::vec2 across = glm::vec2(-along.y, along.x) * std::clamp(length / 10, 1.5f, 5.5f);
  const glm::vec2 waist = from + along * (length / 5);
  const std::array corners{toImGui(from), toImGui(waist - across), toImGui(to), toImGui(waist + across)};
  ImDrawList& list = *ImGui::GetBackgroundDrawList();
  list.AddConvexPolyFilled(corners.data(), corners.size(), color);
  list.AddPolyline(corners.data(), corners.size(), kOutlineColor, ImDrawFlags_Closed, 1);
}

void drawJoint(const glm::vec2& point, float radius, ImU32 color) {
  ImGui::GetBackgroundDrawList()->AddCircleFilled(toImGui(point), radius + 1.25f, kOutlineColor);
  ImGui::GetBackgroundDrawList()->AddCircleFilled(toImGui(point), radius, color);
}

void markDeformers(const Model& model, const Mesh& mesh, std::vector<bool>& deforms) {
  for (const Vertex& vertex : mesh.vertices) {
    for (std::size_t i = 0; i < kMaxInfluences && vertex.weights[i] > 0; ++i) {
      deforms[model.palette()[vertex.entries[i]].joint.index()] = true;
    }
  }
}

}  // namespace

SkeletonOverlay::SkeletonOverlay(const PuppetAsset& asset)
    : model_(asset.model()), deforms_(asset.model().joints().size(), asset.visibleMeshes().empty()) {
  for (const MeshId mesh : asset.visibleMeshes())
    markDeformers(model_, model_.meshes()[mesh.index()], deforms_);
}

JointId SkeletonOverlay::show(const Palette& colorOf, const Pose& pose, const glm::mat4& modelToClip) const {
  const std::span<const Joint> joints = model_.joints();
  const auto pointOf = [&](JointId joint) { return project(modelToClip * pose.joints[joint.index()][3]); };

  for (std::size_t index = 0; index < joints.size(); ++index) {
    if (!deforms_[index]) continue;
    JointId parent = joints[index].parent;
    while (parent && !deforms_[parent.index()]) parent = joints[parent.index()].parent;
    const auto from = parent ? pointOf(parent) : std::nullopt;
    const auto to = pointOf(JointId(index));
    if (from && to) drawBone(*from, *to, colorOf(parent));
  }
  JointId hovered;
  float nearest = ImGui::GetIO().WantCaptureMouse ? 0 : 9;
  for (std::size_t index = 0; index < joints.size(); ++index) {
    const JointId joint(index);
    const auto point = pointOf(joint);
    if (!point) continue;
    drawJoint(*point, deforms_[index] ? 3.5f : 1.5f, colorOf(joint));
    addLandmark("joint " + joints[index].name, {*point - 3.0f, *point + 3.0f});
    // Of joints in one place, one that moves the skin is meant.
    const float distance =
        glm::distance(*point, fromImGui(ImGui::GetMousePos())) + (deforms_[index] ? 0.0f : 2.0f);
    if (distance < nearest) std::tie(hovered, nearest) = std::pair(joint, distance);
  }
  return hovered;
}

}  // namespace qam::viewer
