#pragma once

#include "machine/graph.hpp"

namespace qam::detail {

/// A graph's markers and event texts as version 1 of a snapshot knows them, for its fingerprint. There a
/// blend has one list for all its points, in which footsteps are evenly spaced and only the first point has
/// windows. None of this may change.
struct V1Markers {
  struct Entry {
    double phase;
    EventKind kind;
    TextId name;
    TextId data;
    std::uint32_t points;  ///< A bit for each point that raises it.
  };

  explicit V1Markers(const Graph& graph);

  Table<AnimationId, std::vector<Entry>> lists;
  NameTable<TextId> names;
  NameTable<TextId> data;
};

}  // namespace qam::detail
