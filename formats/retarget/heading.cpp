#include "retarget/heading.hpp"

#include <cmath>

#include "build/model/skeleton_pose.hpp"
#include "io/files.hpp"

namespace qam::detail {

// A fighter stands side on, and in a game's sidestep the whole body may turn the way that it goes. So a clip
// is turned by less than about a half only if it is a raw capture, and the figure travels and looks that way
// too.
glm::mat3 facingInClip(const Figure& figure, const spec::Model& source, const Frames& frames) {
  const auto& [left, right] = figure.parts.halves;
  const glm::mat3 stated = facingOf(figure);
  SkeletonPose pose(source.joints);
  std::vector<glm::vec3> forwards;  // As the stance sees them, as is `travel`.
  glm::vec3 travel(0);
  glm::vec3 gaze(0);
  const JointId head = figure.parts.top();
  const glm::vec3 nose = glm::transpose(SkeletonPose(figure.body.joints()).axes(head)) * stated[2];
  const glm::mat3 seen = glm::transpose(stated) * glm::mat3_cast(figure.righting);
  for (std::size_t i = 0; i < frames.poses.size(); ++i) {
    pose.setLocals(frames.poses[i].joints);
    const float heading =
        headingOf(seen * pose.position(left.upperLeg), seen * pose.position(right.upperLeg));
    forwards.emplace_back(std::sin(heading), 0, std::cos(heading));
    gaze += seen * pose.axes(head) * nose * glm::vec3(1, 0, 1);
    if (i == 0) travel -= seen * pose.position(figure.parts.hips);
    if (i + 1 == frames.poses.size()) travel += seen * pose.position(figure.parts.hips);
  }
  glm::vec3 mean(0);
  for (const glm::vec3& forward : forwards) mean += forward / static_cast<float>(forwards.size());
  travel.y = 0;

  // A capture may start with a frame of calibration.
  const glm::vec3 start = forwards[std::min<std::size_t>(forwards.size() / 8, 3)];
  if (glm::length(mean) < 0.7f || glm::dot(start, mean) < 0.5f) return stated;
  const float degrees = glm::degrees(std::atan2(mean.x, mean.z));
  const float along = glm::dot(travel, glm::normalize(mean));
  const bool goes = along > std::max(0.7f * glm::length(travel), 0.5f * legLengthOf(figure));
  const bool looks = glm::dot(gaze, glm::normalize(mean)) > 0.9f * glm::length(gaze);
  const bool isCapture = source.where.file && hasExtension(*source.where.file, ".bvh");
  if (std::abs(degrees) < (isCapture && goes && looks ? 25.0f : 120.0f)) return stated;
  const float quarter = 90 * std::round(degrees / 90);
  const float turn = std::abs(degrees - quarter) < 25 ? quarter : degrees;
  return stated * glm::mat3_cast(glm::angleAxis(glm::radians(turn), glm::vec3(0, 1, 0)));
}

}  // namespace qam::detail
