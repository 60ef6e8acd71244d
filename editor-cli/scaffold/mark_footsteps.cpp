#include "scaffold/mark_footsteps.hpp"

#include <cmath>

#include "edit/puppet_edits.hpp"
#include "inspection/inspection.hpp"
#include "scaffold/footsteps.hpp"

namespace qam::cli {

const Node* markFootsteps(Session& session, const Node* puppet, const Playable& animation,
                          const Model& model) {
  puppet = session.current(puppet);
  if (puppet == nullptr || !animation.clip) return nullptr;
  const detail::Figure figure = detail::recogniseFigure(model);
  if (!hasFeet(figure)) {
    session.complaints.error({}, "no left and right foot can be found in the model",
                             "add the markers yourself");
    return nullptr;
  }
  const ClipInfo& clip = model.clips()[animation.clip.index()];
  std::vector<Footstep> steps =
      clip.cycle ? findStrides(model, figure, animation.clip) : std::vector<Footstep>();
  if (steps.empty()) steps = findFootsteps(model, figure, animation.clip);

  // A landing on a cut belongs to the segment that ends there, so that it is heard once.
  const Node* const known = puppet->child("animation", animation.name);
  const double length = std::floor(toSeconds(clip.length) * 1000 + 1e-6) / 1000;
  const double from = known ? known->number("from", -1) : -1;
  const double to = known ? known->number("to", length) : length;
  std::vector<TimedData> markers;
  for (const Footstep& step : steps) {
    const double time = std::min(std::round(step.time * 1000) / 1000, length);
    if (time > from && time <= to) markers.push_back({time, std::string(nameOf(step.foot))});
  }
  if (markers.empty()) {
    session.complaints.error({}, "no foot lands in " + detail::quote(animation.name));
    return nullptr;
  }
  const Node* const element = animationNamed(session, puppet, animation.name);
  replaceMarkers(session, element, std::string(detail::kFootstep), markers);
  return session.current(element);
}

}  // namespace qam::cli
