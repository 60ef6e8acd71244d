#include "build/puppet/fingerprint.hpp"

#include <ranges>

#include "base/archive.hpp"
#include "base/checksum.hpp"
#include "build/puppet/v1_markers.hpp"
#include "puppet/pose_memory.hpp"

// Snapshots of version 1 carry the fingerprint, and later ones the signature. So a new feature may add to
// either only for an asset that uses it, and tests/stored holds the fingerprint's lists and numbering to what
// they were.
namespace qam::detail {
namespace {

class Fingerprint {
 public:
  template <class... Items>
  void add(const Items&... items) {
    (addOne(items), ...);
  }

  [[nodiscard]] std::uint64_t value() const { return checksum(writer_.output); }

 private:
  template <class T>
  void addOne(const T& item) {
    if constexpr (std::is_enum_v<T> || std::is_integral_v<T>) {
      writer_.write(static_cast<std::uint64_t>(item));
    } else if constexpr (std::ranges::range<T>) {
      add(item.size());
      for (const std::ranges::range_value_t<T>& element : item) add(element);
    } else {
      writer_.write(item);
    }
  }

  template <class Name>
  void addOne(const NameTable<Name>& names) {
    add(names.size());
    for (const std::string& name : names) add(name);
  }

  // clang-format off
  template <class Row> void addOne(const IdRange<Row>& range) { add(range.first, range.last); }
  void addOne(const std::string& text) { writer_.write(text); }
  void addOne(const Action& any) { add(any.index()); std::visit([this](const auto& a) { this->add(a); }, any); }
  void addOne(const action::PlayAnimation& a) { add(a.play, a.directions, a.variations); }
  void addOne(const action::ChangeState& a) { add(a.state); }
  void addOne(const action::Loop& /*a*/) {}
  void addOne(const action::ChangeMode& a) { add(a.mode); }
  void addOne(const action::Raise& a) { add(a.kind, a.name, a.data); }
  void addOne(const action::Branch& a) { add(a.state, a.mode, a.tween, a.ease); }
  void addOne(const action::Merge& a) { add(a.tween, a.ease); }
  void addOne(const Condition& c) { add(c.parameter, c.least, c.most); }
  void addOne(const Transition& t) { add(t.mode, t.weight, t.tween, t.actions, t.keep, t.ease, t.conditions); }
  void addOne(const WideTransition& w) { add(w.transition, w.applies); }
  void addOne(const State& s) { add(s.machine, s.extends, s.sequence, s.transitions); }
  void addOne(const Machine& m) { add(m.parent, m.stateNames, m.start, m.rate, m.blend, m.firstMode, m.modes, m.failures, m.wide); }
  void addOne(const Play& p) { add(p.animation, p.duration, p.reverse, p.speed); }
  void addOne(const V1Markers::Entry& c) { add(c.phase, c.kind, c.name, c.data, c.points); }
  void addOne(const Parameter& p) { add(p.type, p.initial, p.smoothing); }
  void addOne(const std::pair<Ticks, Ticks>& span) { add(span.first, span.second); }
  void addOne(const BoneMask& m) { add(m.weights); }
  void addOne(const Joint& j) { add(j.name, j.parent); }
  // clang-format on

  void addOne(const BlendSpace* space) {
    const BlendField field = space ? space->fields.front() : BlendField();
    add(field.x, field.y, field.sites.size());
    if (space == nullptr) return;
    for (const BlendField::Site& site : field.sites)
      add(site.x, site.y, space->points[site.firstClip].duration);
  }

  Writer writer_;
};

}  // namespace

std::uint64_t fingerprintOf(const AssetData& asset) {
  const Graph& graph = asset.graph;
  const SpriteData& sprite = SpriteData::of(asset.sprite);
  Fingerprint print;
  const V1Markers markers(graph);
  std::vector<Action> actions(graph.actions.begin(), graph.actions.end());
  for (Action& action : actions) {
    if (auto* const raise = std::get_if<action::Raise>(&action))
      *raise = {raise->kind, markers.names.find(graph.eventNames[raise->name]),
                markers.data.find(graph.eventData[raise->data])};
  }
  const std::span playables = std::span(graph.playables).first(graph.ownAnimations);
  print.add(graph.machines, graph.states, graph.transitions, actions,
            std::span(graph.plays).first(graph.ownPlays), playables.size());
  for (std::size_t i = 0; i < playables.size(); ++i)
    print.add(markers.lists[AnimationId(i)], playables[i].blend());
  print.add(graph.parameters, graph.machineNames, graph.modeNames, graph.parameterNames,
            std::span(graph.animationNames.begin(), playables.size()), markers.names, markers.data);
  std::vector<std::pair<Ticks, Ticks>> segments;
  std::vector<std::vector<StripSetId>> strips;
  std::vector<ClipId> clips;
  for (const Playable& playable : playables) {
    const auto* const segment = std::get_if<Segment>(&playable.source);
    segments.emplace_back(segment ? segment->from : Ticks{}, segment ? segment->to : Ticks{});
    if (const auto* const sprites = std::get_if<SpriteStrips>(&playable.source))
      strips.push_back(sprites->layers);
    if (segment == nullptr) clips.emplace_back();
    for (const Segment* const own : playable.segments()) clips.push_back(own->clip);
  }
  print.add(asset.name, segments, asset.model.joints(), sprite.layerNames, sprite.directionNames,
            asset.bindings, strips);
  for (const ClipId clip : clips) print.add(clip ? asset.model.clips()[clip.index()].name : std::string());
  return print.value();
}

std::uint64_t signatureOf(const AssetData& asset, const std::map<std::string, std::uint64_t>& animations) {
  const SpriteData& sprite = SpriteData::of(asset.sprite);
  Fingerprint print;
  print.add(asset.name, checksum(asset.machineDescription), asset.model.joints(), sprite.layerNames,
            sprite.directionNames, asset.bindings);
  for (const auto& [name, signature] : animations) print.add(name, signature);
  // These give the sizes of parts of a state.
  if (!asset.inertia.empty() && asset.curveNames.size() > 0) print.add(asset.curveNames);
  if (PoseMemory::isNeededBy(asset)) print.add(asset.springs.pointCount(), asset.footLocks.feet.size());
  return print.value();
}

std::uint64_t hostFingerprintOf(const AssetData& asset) {
  Fingerprint print;
  print.add(asset.graph.animationNames, asset.graph.plays);
  return print.value();
}

}  // namespace qam::detail
