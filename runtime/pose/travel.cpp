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
  // Until then a float is within 0.2 µs of the time, and recorded games replay bit for bit with that.
  constexpr double kFineSeconds = 4;
  time = std::clamp(time, 0.0, double{clip.times.back()});
  const auto rounded = static_cast<float>(time);
  const Cursor at = clip.locate(rounded, time < kFineSeconds ? 0 : static_cast<float>(time - rounded));
  const glm::dvec3 before(clip.path[at.frame]);
  const glm::dvec3 place = before + (glm::dvec3(clip.path[at.frame + 1]) - before) * double{at.fraction};
  const glm::dvec2 shift = shiftOfOrigin(place, clip.pivot);
  if (clip.rises.empty()) return {shift, place.z};
  const double height = clip.rises[at.frame];
  return {shift, place.z, height + (clip.rises[at.frame + 1] - height) * at.fraction};
}

}  // namespace

glm::dvec2 turned(glm::dvec2 v, double yaw) {
  const glm::dvec2 turn = turnOf(yaw);
  return {turn.x * v.x + turn.y * v.y, turn.x * v.y - turn.y * v.x};
}

glm::dvec2 shiftOfOrigin(glm::dvec3 onPath, glm::dvec2 pivot) {
  const glm::dvec2 carried(onPath);
  return pivot == glm::dvec2(0) ? carried : carried + pivot - turned(pivot, onPath.z);
}

Travel Travel::then(const Travel& next) const {
  return {shift + turned(next.shift, yaw), yaw + next.yaw, rise + next.rise};
}

Travel Travel::to(const Travel& other) const {
  return {turned(other.shift - shift, -yaw), other.yaw - yaw, other.rise - rise};
}

Travel travelOf(const Clip& clip, double from, double to, Lap lap) {
  if (clip.path.empty()) return {};
  const double firstLap = lap.length > 0 ? std::floor((from - lap.start) / lap.length) : 0;
  const double lastLap = lap.length > 0 ? std::floor((to - lap.start) / lap.length) : 0;
  Travel end = pathAt(clip, to - lastLap * lap.length);
  if (firstLap != lastLap) {
    // This takes the path of one lap to that of the next.
    const Travel onwards = pathAt(clip, lap.start + lap.length).then(pathAt(clip, lap.start).to({}));
    for (int i = 0; i < std::abs(lastLap - firstLap); ++i)
      end = lastLap > firstLap ? onwards.then(end) : onwards.to(end);
  }
  return pathAt(clip, from - firstLap * lap.length).to(end);
}

}  // namespace qam::detail
