#include "build/puppet/host_plays.hpp"

#include "build/machine/compile_playable.hpp"

namespace qam::detail {

void addHostPlays(CompiledGraph& compiled, std::span<const std::string_view> names,
                  const AnimationLength& lengthOf, Report& faults, Report& report) {
  Graph& graph = compiled.graph;
  faults = {};
  for (const std::string_view name : names) {
    if (name.empty() || graph.animationNames.find(name)) continue;
    const Timing timing = lengthOf(name, {});
    Playable playable = compilePlayable(graph, timing, faults);
    const Diagnostics found = std::exchange(faults, {}).take();
    if (const Diagnostic* const fault = firstError(found)) {
      if (fault->line > 0)
        report.warning({std::make_shared<const std::string>(fault->file), fault->line},
                       concat(quote(name), " cannot be played: ", fault->cause), fault->remedy);
      continue;
    }
    graph.animationNames.intern(name);
    graph.playables.add(std::move(playable));
    compiled.lengths.add(timing.durations);
  }
  for (const AnimationId animation : idsOf(graph.playables)) {
    const std::vector<Ticks>& lengths = compiled.lengths[animation];
    graph.hostPlays.add({PlayId(graph.plays.size()), static_cast<std::uint16_t>(lengths.size())});
    for (const bool reverse : {false, true}) {
      for (std::uint32_t i = 0; i < lengths.size(); ++i) {
        graph.plays.add({animation, lengths[i], reverse});
        graph.playOrigins.add({reverse ? -1.0 : 1.0, 0, i});
      }
    }
  }
}

}  // namespace qam::detail
