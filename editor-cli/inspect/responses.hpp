#pragma once

#include <vector>

#include "inspect/exploration.hpp"

namespace qam::cli {

/// The worst that can follow an accepted request for one mode in one machine, if no other request comes.
///
/// The machine *responds* when a transition that names the mode runs, or when it merges. Where no such
/// transition lies ahead, being in one of the mode's own states counts too: one that the mode leads to from
/// where it is set.
struct Response {
  enum class Kind {
    Timed,
    Unbounded,  ///< It comes, but weighted draws or parameters can put it off for any time.
    Lost,       ///< A `changeMode` or another state can overrule the request first.
    Stuck,      ///< The machine can stay in the mode for ever with no response.
  };

  ModeId mode;
  MachineId machine;
  Kind kind = Kind::Timed;
  Ticks wait{};  ///< On the machine's own clock. For the other kinds, how long the path below takes.
  /// The request, and then the waits up to the response or until the point is made.
  std::vector<Exploration::Index> path;
  // Where the request's transition waits for a window of the segment that is playing.
  Ticks askedAfter{};         ///< Into that segment: just as the window closes, if being late is the worst.
  bool endsAtWindow = false;  ///< Being early is.
};

/// One for each mode that the machine can accept.
std::vector<Response> findResponses(const detail::Graph& graph, const Exploration& exploration);

}  // namespace qam::cli
