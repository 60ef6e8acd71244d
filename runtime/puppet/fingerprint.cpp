#include "puppet/fingerprint.hpp"

#include <ranges>

#include "base/archive.hpp"
#include "base/checksum.hpp"

// Stored snapshots carry this hash, so these lists and the compiler's numbering are part of their format. A
// later feature may add to a list only for an asset that uses it.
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
  void addOne(const Cue& c) { add(c.phase, c.kind, c.name, c.data, c.points); }
  void addOne(const BlendSpace::Point& p) { add(p.x, p.y, p.duration); }
  void addOne(const Timeline& t) { add(t.cues, t.space.x, t.space.y, t.space.points); }
  void addOne(const Parameter& p) { add(p.type, p.initial, p.smoothing); }
  void addOne(const Segment& s) { add(s.from, s.to); }
  void addOne(const Mask& m) { add(m.weights); }
  void addOne(const Joint& j) { add(j.name, j.parent); }
  // clang-format on

  Writer writer_;
};

}  // namespace

std::uint64_t fingerprintOf(const AssetData& asset) {
  const Graph& graph = asset.graph;
  const SpriteData& sprite = SpriteData::of(asset.sprite);
  Fingerprint print;
  print.add(graph.machines, graph.states, graph.transitions, graph.actions, graph.plays, graph.timelines,
            graph.parameters);
  print.add(graph.machineNames, graph.modeNames, graph.parameterNames, graph.animationNames, graph.eventNames,
            graph.eventData);
  print.add(asset.name, asset.segments, asset.model.joints(), sprite.layerNames, sprite.directionNames);
  print.add(asset.bindings, asset.reels);
  const auto addClip = [&](ClipId clip) {
    print.add(clip ? asset.model.clips()[clip.index()].name : std::string());
  };
  for (const Segment& segment : asset.segments) {
    addClip(segment.clip);
    for (const Segment::Point& point : segment.points) addClip(point.clip);
  }
  return print.value();
}

}  // namespace qam::detail
