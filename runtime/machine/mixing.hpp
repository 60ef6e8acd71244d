#pragma once

#include "machine/showing.hpp"

namespace qam::detail {

/// What a machine does to a value that belongs to no joint.
enum class Part { None, Replaces, Adds };

/// Blends such a value, as a curve or root motion is, by the weights that the pose has at one time.
///
/// `source.ofClip(machine, segment, timeAt, now)` is a clip's value, where times are on that machine's clock.
/// `source.partOf(machine)` and `source.partOf(oneOff)` give a `Part`.
template <class Value, class Source>
class Mixer {
 public:
  Mixer(const Graph& graph, const TreeState& tree, Ticks rootTime, const Source& source)
      : graph_(graph), tree_(tree), rootTime_(rootTime), source_(source) {}

  [[nodiscard]] Value mix() const {
    Value value = layOver({}, kRootMachine, rootTime_);
    for (const OneOff& one : tree_.shownOneOffs()) {
      if (source_.partOf(one) == Part::None) continue;
      double weight = one.weight(rootTime_);
      // One that replaces it takes it away, even if it has no value to put there.
      for (const OneOff& later : tree_.shownOneOffs()) {
        if (&later > &one && later.machine == one.machine && source_.partOf(later) == Part::None)
          weight *= 1 - later.segment.opacity(rootTime_);
      }
      value = value * (1 - weight);
      forEachClip(graph_, tree_, one.segment, rootTime_,
                  [&](const Segment& segment, const auto& timeAt, float share) {
                    value =
                        value + source_.ofClip(kRootMachine, segment, timeAt, rootTime_) * (weight * share);
                  });
    }
    return value;
  }

 private:
  [[nodiscard]] Value layOver(const Value& beneath, MachineId id, Ticks now) const {
    Value value = beneath;
    if (const Part part = source_.partOf(id); part != Part::None) {
      Value own{};
      const float left = forEachShownClip(graph_, tree_, id, now, rootTime_,
                                          [&](const Segment& segment, const auto& timeAt, double weight) {
                                            own = own + source_.ofClip(id, segment, timeAt, now) * weight;
                                          });
      value = own + beneath * (part == Part::Adds ? 1 : left);
    }
    for (const MachineId sub : graph_.machines[id].descendants) {
      if (graph_.machines[sub].parent != id ||
          (graph_.machines[sub].descendants.empty() && source_.partOf(sub) == Part::None))
        continue;
      const Ticks time = tree_.machines[sub].clock.read(now);
      if (const double weight = tree_.machines[sub].fade.weight(time); weight > 0)
        value = value * (1 - weight) + layOver(value, sub, time) * weight;
    }
    return value;
  }

  const Graph& graph_;
  const TreeState& tree_;
  Ticks rootTime_;
  const Source& source_;
};

}  // namespace qam::detail
