#pragma once

#include <functional>
#include <utility>
#include <vector>

namespace qam::detail {

/// The indices below `count`, sorted stably.
std::vector<std::size_t> sortIndices(std::size_t count,
                                     const std::function<bool(std::size_t, std::size_t)>& isLess);

/// A stable sort for load-time work. All types share its code, where each use of the standard one adds some 3
/// KB to the web's module.
template <class List, class Key = std::identity>
void sortBy(List& list, Key key = {}) {
  const auto isLess = [&](std::size_t a, std::size_t b) {
    return std::invoke(key, list[a]) < std::invoke(key, list[b]);
  };
  std::vector<std::size_t> sources = sortIndices(list.size(), isLess);
  // Each swap settles one place of a cycle of the permutation.
  for (std::size_t start = 0; start < sources.size(); ++start) {
    std::size_t place = start;
    for (; sources[place] != start; place = std::exchange(sources[place], place))
      std::swap(list[place], list[sources[place]]);
    sources[place] = place;
  }
}

}  // namespace qam::detail
