#include "base/sort.hpp"

#include <algorithm>
#include <numeric>

namespace qam::detail {

std::vector<std::size_t> sortIndices(std::size_t count,
                                     const std::function<bool(std::size_t, std::size_t)>& isLess) {
  std::vector<std::size_t> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  std::ranges::stable_sort(indices, isLess);
  return indices;
}

}  // namespace qam::detail
