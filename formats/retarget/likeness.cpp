#include "retarget/likeness.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"

namespace qam::detail {
namespace {

constexpr float kLimbDegrees = 25;
constexpr float kTrunkDegrees = 45;  // A figure keeps its own posture, which may be a stoop.
constexpr float kMostStretch = 0.3f;

}  // namespace

Likeness::Likeness(const JointMap& map, const glm::mat3& turn)
    : map_(map), turn_(turn), from_(map.source.body.joints()), to_(map.model.body.joints()) {
  if (!map.humanoid()) return;
  using Half = Humanoid::Half;
  const Humanoid& theirs = map.source.parts;
  const Humanoid& own = map.model.parts;
  for (std::size_t side = 0; side < 2; ++side) {
    const auto add = [&](std::string_view name, JointId Half::* top, JointId Half::* bottom) {
      lines_.push_back({concat(side == 0 ? "left " : "right ", name),
                        {theirs.halves[side].*top, theirs.halves[side].*bottom},
                        {own.halves[side].*top, own.halves[side].*bottom},
                        kLimbDegrees});
    };
    if (map.model.body.isReal(own.halves[side].lowerLeg)) {
      add("thigh", &Half::upperLeg, &Half::lowerLeg);
      add("shin", &Half::lowerLeg, &Half::foot);
    }
    if (theirs.hasArms() && own.hasArms() && map.model.body.isReal(own.halves[side].lowerArm)) {
      add("upper arm", &Half::upperArm, &Half::lowerArm);
      add("forearm", &Half::lowerArm, &Half::hand);
    }
  }
  const auto addAcross = [&](const char* name, JointId Half::* part) {
    lines_.push_back({name,
                      {theirs.halves[0].*part, theirs.halves[1].*part},
                      {own.halves[0].*part, own.halves[1].*part},
                      kTrunkDegrees});
  };
  addAcross("line of the hips", &Half::upperLeg);
  if (!theirs.hasArms() || !own.hasArms()) return;
  addAcross("line of the shoulders", &Half::upperArm);
  if (theirs.head && own.head)
    lines_.push_back({"trunk", {theirs.hips, theirs.head}, {own.hips, own.head}, kTrunkDegrees});
}

void Likeness::add(std::span<const Transform> source, std::span<const Transform> model) {
  if (lines_.empty()) return;
  from_.setLocals(source);
  to_.setLocals(model);
  for (Line& line : lines_) {
    const glm::vec3 wanted = turn_ * (from_.position(line.source[1]) - from_.position(line.source[0]));
    const glm::vec3 got = to_.position(line.model[1]) - to_.position(line.model[0]);
    line.worstAngle =
        std::max(line.worstAngle,
                 glm::degrees(std::atan2(glm::length(glm::cross(wanted, got)), glm::dot(wanted, got))));
    const float theirStretch =
        glm::length(wanted) / map_.source.body.distance(line.source[0], line.source[1]);
    const float ownStretch = glm::length(got) / map_.model.body.distance(line.model[0], line.model[1]);
    if (std::isfinite(theirStretch + ownStretch))
      line.worstStretch = std::max(line.worstStretch, std::abs(ownStretch - theirStretch));
  }
}

std::vector<std::string> Likeness::faults() const {
  std::vector<std::string> found;
  if (map_.kind == JointMap::Kind::ByPart && map_.source.parts.hasArms() != map_.model.parts.hasArms()) {
    found.push_back(concat("no arms were found in the ",
                           map_.model.parts.hasArms() ? "clip's figure" : "model", ", so they stay still"));
  }
  if (map_.kind == JointMap::Kind::ByName && !map_.source.parts != !map_.model.parts) {
    found.push_back(concat("no human figure was found in the ",
                           map_.model.parts ? "clip's skeleton" : "model",
                           ", so only joints of the same name are paired"));
  }
  for (const Line& line : lines_) {
    if (line.worstAngle > line.allowed) {
      found.push_back(
          concat("its ", line.name, " points up to ", std::round(line.worstAngle), " degrees away"));
    } else if (line.worstStretch > kMostStretch) {
      found.push_back(
          concat("its ", line.name, " changes its length by ", std::round(100 * line.worstStretch), "%"));
    }
  }
  return found;
}

}  // namespace qam::detail
