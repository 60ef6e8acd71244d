// From the parent's side, a node's matrix is
//
//   Translation RotationOffset RotationPivot PreRotation Rotation PostRotation⁻¹ RotationPivot⁻¹
//   ScalingOffset ScalingPivot Scaling ScalingPivot⁻¹
//
// Only translations follow the scaling, so each negative scale keeps its own axis.

#include "fbx/node_motion.hpp"

#include <algorithm>
#include <numeric>

#include <glm/gtc/matrix_transform.hpp>

namespace qam::detail::fbx {
namespace {

constexpr std::array kPartNames{"Lcl Translation", "Lcl Rotation",  "Lcl Scaling",
                                "PreRotation",     "PostRotation",  "RotationOffset",
                                "RotationPivot",   "ScalingOffset", "ScalingPivot"};

bool isBrief(std::span<const Corner> corners, std::size_t span) {
  constexpr double kLongestFrame = 1.0 / 11;  // Some clips are baked at 12 or 15 frames a second.
  return span < corners.size() - 1 && corners[span + 1].time - corners[span].time < kLongestFrame;
}

}  // namespace

bool isBakedFrame(std::span<const Corner> corners, std::size_t span) {
  return isBrief(corners, span) && (isBrief(corners, span - 1) || isBrief(corners, span + 1));
}

NodeMotion::NodeMotion(const Object& node)
    : node_(&node),
      usesRotationSpace_(node.properties.choice("RotationActive", 1) != 0 &&
                         node.properties.choice("RotationSpaceForLimitOnly", 0) == 0),
      order_(usesRotationSpace_ ? node.properties.choice("RotationOrder", 0) : 0) {
  for (std::size_t part = 0; part < PartCount; ++part) {
    const glm::dvec3 rest = node.properties.vector(kPartNames[part], glm::dvec3(part == Scaling ? 1 : 0));
    tracks_[part] = Track(rest);
    if (part == Rotation) tracks_[part] = Track(rest, Track::Kind::Rotation, order_);
    if (part == Scaling) tracks_[part] = Track(rest, Track::Kind::Scale);
    hasPivots_ |= part >= RotationOffset && rest != glm::dvec3(0);
  }
}

NodeMotion NodeMotion::in(const Take& take) const {
  NodeMotion moving = *this;
  for (std::size_t part = 0; part < PartCount; ++part) {
    moving.tracks_[part] = take.animate(tracks_[part], *node_, kPartNames[part]);
    moving.hasPivots_ |= part >= RotationOffset && moving.tracks_[part].isAnimated();
  }
  return moving;
}

bool NodeMotion::isAnimated() const {
  return std::ranges::any_of(tracks_, &Track::isAnimated);
}

glm::dvec3 NodeMotion::translationAt(double time) const {
  const auto at = [&](Part part) { return tracks_[part].valueAt(time); };
  if (!hasPivots_) return at(Translation);
  const glm::dvec3 scaledOrigin = at(ScalingOffset) + at(ScalingPivot) * (1.0 - at(Scaling));
  const glm::dvec3 pivot = at(RotationPivot);
  return at(Translation) + at(RotationOffset) + pivot + rotationAt(time) * (scaledOrigin - pivot);
}

glm::dquat NodeMotion::rotationAt(double time) const {
  const glm::dquat own = order_.toRotation(tracks_[Rotation].valueAt(time));
  if (!usesRotationSpace_) return own;
  const auto fixed = [&](Part part) { return EulerOrder().toRotation(tracks_[part].valueAt(time)); };
  return fixed(PreRotation) * own * glm::conjugate(fixed(PostRotation));
}

std::vector<Corner> NodeMotion::cornersOf(spec::Channel::Property property, const Take& take,
                                          ModelBudget& budget) const {
  using Property = spec::Channel::Property;
  const bool followsPivots = property == Property::Translation && hasPivots_;
  std::vector<Corner> corners;
  for (std::size_t part = 0; part < PartCount; ++part) {
    Property moved = part == Rotation || part == PreRotation || part == PostRotation ? Property::Rotation
                                                                                     : Property::Translation;
    if (part == Scaling) moved = Property::Scale;
    if (moved == property || followsPivots)
      tracks_[part].addCorners(take.start(), take.end(), corners, budget);
  }
  tidyCorners(corners, take.start(), take.end());
  if (property == Property::Rotation || followsPivots) straightenFlips(corners);
  return corners;
}

/// Baked angles may go from 179° to -179°, or race round near gimbal lock, while the joint itself hardly
/// turns. Followed exactly, it would spin or wobble between those frames. That shows as a curve which is far
/// from a smooth one through the rotations of the frames around it, and there the joint goes the shortest
/// way.
void NodeMotion::straightenFlips(std::vector<Corner>& corners) const {
  const auto angleBetween = [](const glm::dquat& a, const glm::dquat& b) {
    return 2 * std::acos(std::min(std::abs(glm::dot(a, b)), 1.0));
  };
  std::vector<glm::dquat> frames;
  for (const Corner& corner : corners) {
    const glm::dquat q = rotationAt(corner.time);
    frames.push_back(!frames.empty() && glm::dot(q, frames.back()) < 0 ? -q : q);
  }
  for (std::size_t span = 0; span + 1 < corners.size(); ++span) {
    if (!isBakedFrame(corners, span)) continue;
    const glm::dquat& from = frames[span];
    const glm::dquat& to = frames[span + 1];
    const glm::dquat before = isBrief(corners, span - 1) ? frames[span - 1] : from * 2.0 - to;
    const glm::dquat after = isBrief(corners, span + 1) ? frames[span + 2] : to * 2.0 - from;
    const glm::dquat smooth =
        glm::normalize((from + to) * 9.0 - before - after);  // Catmull and Rom's middle.
    const double middle = std::midpoint(corners[span].time, corners[span + 1].time);
    const glm::dquat stated = rotationAt(middle);
    // A stepped key, or one that eases, stays between its two frames.
    const double turn = angleBetween(from, to);
    const double detour = angleBetween(from, stated) + angleBetween(stated, to) - turn;
    corners[span].straight =
        angleBetween(stated, smooth) > glm::radians(1.0) + 0.1 * turn && detour > glm::radians(0.5);
  }
}

glm::mat4 geometricTransformOf(const Object& node) {
  const Properties& p = node.properties;
  return glm::translate(glm::dmat4(1), p.vector("GeometricTranslation", glm::dvec3(0))) *
         glm::mat4_cast(EulerOrder().toRotation(p.vector("GeometricRotation", glm::dvec3(0)))) *
         glm::scale(glm::dmat4(1), p.vector("GeometricScaling", glm::dvec3(1)));
}

}  // namespace qam::detail::fbx
