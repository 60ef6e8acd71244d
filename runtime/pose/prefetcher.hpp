#pragma once

#include <algorithm>

#include <hwy/cache_control.h>
#include <glm/mat4x4.hpp>

namespace qam::detail {

/// Fetches the memory that the palette is going to, a few lines at a time while other passes run. A crowd's
/// palettes are never in the cache, and the pass that writes them is too short to hide that.
struct Prefetcher {
  const glm::mat4* next = nullptr;
  const glm::mat4* end = nullptr;

  HWY_INLINE void fetch(std::size_t lines) {
    for (const glm::mat4* const stop = next + std::min(lines, static_cast<std::size_t>(end - next));
         next != stop; ++next)
      hwy::Prefetch(next);
  }
};

}  // namespace qam::detail
