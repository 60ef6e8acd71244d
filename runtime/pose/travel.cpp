#include "pose/travel.hpp"

#include <cmath>
#include <numbers>

namespace qam::detail {
namespace {

/// The cosine and sine. Root motion moves a game's characters, so it must round alike on every platform, and
/// std::cos and std::sin do not. This is their series, which is good to 1e-15 within half a turn.
glm::dvec2 turnOf(double angle) {
  if (angle == 0) return {1, 0};
  const double x = std::remainder(angle, 2 * std::numbers::pi);
  double cosine = 1;
  double sine = 1;
  for (int n = 28; n > 0; n -= 2) {
    cosine = 1 - cosine * (x * x / (n * (n - 1)));
    sine = 1 - sine * (x * x / (n * (n + 1)));
  }
  return {cosine, sine * x};
}

Travel pathAt(const Clip& clip, double time) {
  const Cursor at = clip.locate(std::clamp(static_cast<float>(time), 0.0f, clip.times.back()));
  const glm::dvec3 before(clip.path[at.frame]);
  const glm::dvec3 place = before + (glm::dvec3(clip.path[at.frame + 1]) - before) * double{at.fraction};
  return {place, place.z};
}

}  // namespace

glm::dvec2 turned(glm::dvec2 v, double yaw) {
  const glm::dvec2 turn = turnOf(yaw);
  return {turn.x * v.x + turn.y * v.y, turn.x * v.y - turn.y * v.x};
}

Travel Travel::then(const Travel& next) const {
  return {shift + turned(next.shift, yaw), yaw + next.yaw};
}

Travel Travel::to(const Travel& other) const {
  return {turned(other.shift - shift, -yaw), other.yaw - yaw};
}

Travel travelOf(const Clip& clip, double from, double to, bool cycle) {
  const double length = clip.times.back();
  if (clip.path.empty() || length <= 0) return {};
  const double firstLap = cycle ? std::floor(from / length) : 0;
  const double lastLap = cycle ? std::floor(to / length) : 0;
  const Travel lap = pathAt(clip, length);
  Travel end = pathAt(clip, to - lastLap * length);
  for (int i = 0; i < std::abs(lastLap - firstLap); ++i)
    end = lastLap > firstLap ? lap.then(end) : lap.to(end);
  return pathAt(clip, from - firstLap * length).to(end);
}

}  // namespace qam::detail
