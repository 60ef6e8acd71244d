// From the parent's side, a node's matrix is
//
//   Translation RotationOffset RotationPivot PreRotation Rotation PostRotation⁻¹ RotationPivot⁻¹
//   ScalingOffset ScalingPivot Scaling ScalingPivot⁻¹
//
// Only translations follow the scaling, so each negative scale keeps its own axis.

#include "fbx/node_motion.hpp"

#include <algorithm>

#include <glm/gtc/matrix_transform.hpp>

namespace qam::detail::fbx {
namespace {

constexpr std::array kPartNames{"Lcl Translation", "Lcl Rotation",  "Lcl Scaling",
                                "PreRotation",     "PostRotation",  "RotationOffset",
                                "RotationPivot",   "ScalingOffset", "ScalingPivot"};

}  // namespace

NodeMotion::NodeMotion(const Object& node)
    : node_(&node),
      usesRotationSpace_(node.properties.choice("RotationActive", 1) != 0 &&
                         node.properties.choice("RotationSpaceForLimitOnly", 0) == 0),
      order_(usesRotationSpace_ ? node.properties.choice("RotationOrder", 0) : 0) {
  for (std::size_t part = 0; part < kPartCount; ++part) {
    const glm::dvec3 rest = node.properties.vector(kPartNames[part], glm::dvec3(part == kScaling ? 1 : 0));
    tracks_[part] = Track(rest);
    if (part == kRotation) tracks_[part] = Track(rest, Track::Kind::Rotation, order_);
    if (part == kScaling) tracks_[part] = Track(rest, Track::Kind::Scale);
    hasPivots_ |= part >= kRotationOffset && rest != glm::dvec3(0);
  }
}

NodeMotion NodeMotion::in(const Take& take) const {
  NodeMotion moving = *this;
  for (std::size_t part = 0; part < kPartCount; ++part) {
    moving.tracks_[part] = take.animate(tracks_[part], *node_, kPartNames[part]);
    moving.hasPivots_ |= part >= kRotationOffset && moving.tracks_[part].isAnimated();
  }
  return moving;
}

bool NodeMotion::isAnimated() const {
  return std::ranges::any_of(tracks_, &Track::isAnimated);
}

glm::dvec3 NodeMotion::translationAt(double time) const {
  const auto at = [&](Part part) { return tracks_[part].valueAt(time); };
  if (!hasPivots_) return at(kTranslation);
  const glm::dvec3 scaledOrigin = at(kScalingOffset) + at(kScalingPivot) * (1.0 - at(kScaling));
  const glm::dvec3 pivot = at(kRotationPivot);
  return at(kTranslation) + at(kRotationOffset) + pivot + rotationAt(time) * (scaledOrigin - pivot);
}

glm::dquat NodeMotion::rotationAt(double time) const {
  const glm::dquat own = order_.toRotation(tracks_[kRotation].valueAt(time));
  if (!usesRotationSpace_) return own;
  const auto fixed = [&](Part part) { return EulerOrder().toRotation(tracks_[part].valueAt(time)); };
  return fixed(kPreRotation) * own * glm::conjugate(fixed(kPostRotation));
}

std::vector<Corner> NodeMotion::cornersOf(spec::Channel::Property property, const Take& take,
                                          ModelBudget& budget) const {
  using Property = spec::Channel::Property;
  const bool followsPivots = property == Property::Translation && hasPivots_;
  std::vector<Corner> corners;
  for (std::size_t part = 0; part < kPartCount; ++part) {
    Property moved = part == kRotation || part == kPreRotation || part == kPostRotation
                         ? Property::Rotation
                         : Property::Translation;
    if (part == kScaling) moved = Property::Scale;
    if (moved == property || followsPivots)
      tracks_[part].addCorners(take.start(), take.end(), corners, budget);
  }
  tidyCorners(corners, take.start(), take.end());
  if (property == Property::Rotation || followsPivots) straightenFlips(corners);
  return corners;
}

/// An exporter that bakes a key for each frame may write 179° and then -179°, or swap to the other angles of
/// the same rotation. Followed exactly, the joint would spin between those frames. The spans on either side
/// go straight too, since the flip spoils their tangents.
void NodeMotion::straightenFlips(std::vector<Corner>& corners) const {
  const auto isFrame = [&](std::size_t span) {
    constexpr double kLongestFrame = 1.0 / 19;
    return span + 1 < corners.size() && corners[span + 1].time - corners[span].time < kLongestFrame;
  };
  glm::dvec3 to = tracks_[kRotation].valueAt(corners.front().time);
  for (std::size_t span = 0; span + 1 < corners.size(); ++span) {
    const glm::dvec3 from = std::exchange(to, tracks_[kRotation].valueAt(corners[span + 1].time));
    const glm::dvec3 change = glm::abs(to - from);
    const double detour = change.x + change.y + change.z;
    if (detour < 120 || !isFrame(span)) continue;
    const double cosine = std::abs(glm::dot(order_.toRotation(from), order_.toRotation(to)));
    if (detour < 3 * glm::degrees(2 * std::acos(std::min(cosine, 1.0)))) continue;
    for (std::size_t near = std::max<std::size_t>(span, 1) - 1; near <= span + 1; ++near)
      corners[near].straight = isFrame(near);
  }
}

glm::mat4 geometricTransformOf(const Object& node) {
  const Properties& p = node.properties;
  return glm::translate(glm::dmat4(1), p.vector("GeometricTranslation", glm::dvec3(0))) *
         glm::mat4_cast(EulerOrder().toRotation(p.vector("GeometricRotation", glm::dvec3(0)))) *
         glm::scale(glm::dmat4(1), p.vector("GeometricScaling", glm::dvec3(1)));
}

}  // namespace qam::detail::fbx
