#pragma once

#include <functional>
#include <set>

#include <qam/machine_spec.hpp>
#include <qam/puppet_spec.hpp>

#include "base/report.hpp"
#include "machine/graph.hpp"

namespace qam::detail {

/// Where each part of a graph was written, for messages. The description must outlive it.
struct Origins {
  Table<MachineId, const spec::Machine*> machines;
  Table<StateId, const spec::State*> states;
  Table<TransitionId, const spec::Transition*> transitions;
};

struct CompiledGraph {
  Graph graph;
  Origins origins;
  Table<MachineId, std::set<AnimationId>> animations{};  ///< Those that each machine plays.
  Table<AnimationId, std::vector<Ticks>> lengths{};
};

inline constexpr std::string_view kFootstep = "footstep";
inline constexpr std::string_view kLift = "lift";

/// What a puppet tells the machine of an animation.
struct Timing {
  struct Mark {
    std::string_view name;
    std::string_view data;
    double phase = 0;
    std::optional<double> until{};
  };

  std::vector<Ticks> durations;  ///< One, or one for each direction.
  std::vector<Mark> marks{};
  Playable::Source source{};
  /// A hash of what it was described as, which does not depend on how that is compiled.
  std::uint64_t signature = 0;
  // For a blend: what each of its fields was written as, and the marks of each point.
  std::vector<const spec::BlendSpace*> fields{};
  std::vector<std::vector<Mark>> marksOfPoints{};
};

/// Gives the timing of an animation, once for each, in order of `AnimationId`. It
/// reports an unknown one itself, at the place of its first use, and still returns some length.
using AnimationLength = std::function<Timing(std::string_view name, const Location& firstUse)>;

/// For a machine with no puppet.
inline Timing oneSecond(std::string_view /*name*/, const Location& /*firstUse*/) {
  return {{std::chrono::seconds(1)}};
}

/// Resolves names and checks every rule. The graph can run only if `report` gained no error.
CompiledGraph compileGraph(const spec::Machine& root, const AnimationLength& lengthOf, Report& report);

}  // namespace qam::detail
