#include "machine/playable.hpp"

namespace qam::detail {

float Curve::at(double time) const {
  const auto next = std::ranges::upper_bound(keys, time, {}, &Key::time);
  if (next == keys.begin()) return next->value;
  const Key& last = *std::prev(next);
  if (next == keys.end()) return last.value;
  return last.value +
         (next->value - last.value) * static_cast<float>((time - last.time) / (next->time - last.time));
}

float BlendSpace::weigh(std::size_t index, const Places& places, std::span<float> parts) const {
  const BlendField& field = fields[index];
  if (field.isPlain)
    return field.weigh(places[index][0], places[index][1], parts.subspan(field.sites[0].firstClip));

  std::array<float, limits::kBlendPoints> weights;
  field.weigh(places[index][0], places[index][1], weights);
  float total = 0;
  for (std::size_t i = 0; i < field.sites.size(); ++i) {
    const BlendField::Site& site = field.sites[i];
    const float whole = site.inner == 0 ? parts[site.firstClip] = 1 : weigh(site.inner, places, parts);
    float seconds = 0;
    for (std::size_t clip = site.firstClip; clip < site.lastClip; ++clip)
      seconds += parts[clip] / whole * static_cast<float>(toSeconds(points[clip].duration));
    // A site's share of the velocity is its weight times its duration, since all take one cycle together.
    const float weight = field.byVelocity ? weights[i] / seconds : weights[i];
    for (std::size_t clip = site.firstClip; clip < site.lastClip; ++clip) parts[clip] *= weight / whole;
    total += weight;
  }
  return total;
}

std::vector<const Segment*> Playable::segments() const {
  if (const auto* const segment = std::get_if<Segment>(&source)) return {segment};
  std::vector<const Segment*> segments;
  if (const BlendSpace* const space = blend()) {
    for (const BlendSpace::Point& point : space->points) segments.push_back(&point.segment);
  }
  return segments;
}

}  // namespace qam::detail
