#include "machine/playable.hpp"

namespace qam::detail {

// Gradient bands (Johansen, "Automated Semi-Procedural Animation for Character Locomotion", 2009): a point's
// weight falls from 1 to 0 along the way to each other point, and the least counts. On a line that is plain
// linear interpolation between neighbours.
BlendWeights BlendSpace::weightsAt(float atX, float atY) const {
  const auto [scaleX, scaleY] = perUnit;
  BlendWeights weights;
  float total = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    float weight = 1;
    for (const Point& other : points) {
      const float dx = (other.x - points[i].x) * scaleX;
      const float dy = (other.y - points[i].y) * scaleY;
      const float squared = dx * dx + dy * dy;
      if (squared > 0)
        weight = std::min(
            weight, 1 - ((atX - points[i].x) * scaleX * dx + (atY - points[i].y) * scaleY * dy) / squared);
      if (weight <= 0) break;
    }
    total += weights.parts[i] = std::max(weight, 0.0f);
  }
  weights.total = total;  // The nearest point always has half or more, so it is never 0.
  return weights;
}

std::vector<ClipId> Playable::clips() const {
  if (const auto* const segment = std::get_if<Segment>(&source)) return {segment->clip};
  std::vector<ClipId> clips;
  if (const BlendSpace* const space = blend()) {
    for (const BlendSpace::Point& point : space->points) clips.push_back(point.segment.clip);
  }
  return clips;
}

}  // namespace qam::detail
