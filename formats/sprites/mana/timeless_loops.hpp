#pragma once

#include <bitset>
#include <vector>

#include "sprites/mana/description.hpp"

namespace qam::detail::mana {

using DirectionSet = std::bitset<kDirections.size()>;

struct Stop {
  DirectionSet timed;             ///< The directions in which it takes time.
  std::vector<std::size_t> next;  ///< Empty: it holds.
};

/// For each stop, whether there is a direction in which play goes on from it for ever with no time passing.
inline std::vector<bool> findTimelessLoops(const std::vector<Stop>& stops) {
  std::vector<std::vector<std::size_t>> before(stops.size());
  std::vector<DirectionSet> escapes;
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < stops.size(); ++i) {
    for (const std::size_t next : stops[i].next) before[next].push_back(i);
    escapes.push_back(stops[i].next.empty() ? DirectionSet().set() : stops[i].timed);
    open.push_back(i);
  }
  // A stop reopens only when it gains a direction, which bounds the work.
  while (!open.empty()) {
    const std::size_t stop = open.back();
    open.pop_back();
    for (const std::size_t earlier : before[stop]) {
      if ((escapes[stop] & ~escapes[earlier]).any()) open.push_back(earlier);
      escapes[earlier] |= escapes[stop];
    }
  }
  std::vector<bool> trapped(stops.size());
  for (std::size_t i = 0; i < stops.size(); ++i) trapped[i] = !escapes[i].all();
  return trapped;
}

}  // namespace qam::detail::mana
