#include "machine/playback.hpp"

namespace qam::detail {

void Playback::show(PlayId play, Ticks now, Tween tween, spec::Ease ease) {
  if (tween || count == 0) {
    dropCovered(now);
    if (count == kCapacity) dropFaintest(now);
    segments[count++] = {.fadeStart = now,
                         .fadeLength = static_cast<float>(tween.value_or(Ticks{}).count()),
                         .ease = static_cast<std::uint32_t>(ease) & 7U};
  }
  newest().start = now;
  newest().play = play.index() & ShownSegment::kLastPlay;
  newest().still = 0;
  dropCovered(now);
}

void Playback::freeze(Ticks now) {
  if (count == 0) return;
  newest().start = newest().elapsed(now);
  newest().still = 1;
}

void Playback::erase(std::size_t first, std::size_t last) {
  ShownSegment* const end = segments.data() + count;
  std::fill(std::copy(segments.data() + last, end, segments.data() + first), end, ShownSegment{});
  count -= static_cast<std::uint32_t>(last - first);
}

void Playback::dropCovered(Ticks now) {
  for (std::size_t i = count; i > 1; --i) {
    if (segments[i - 1].opacity(now) == 1) {
      erase(0, i - 1);
      return;
    }
  }
}

void Playback::dropFaintest(Ticks now) {
  std::size_t faintest = 0;
  float least = 1;
  forEachShowing(now, [&](const ShownSegment& segment, float weight) {
    if (weight >= least) return;
    least = weight;
    faintest = static_cast<std::size_t>(&segment - segments.data());
  });
  // The segment above an opaque one takes over as the floor of the stack.
  if (segments[faintest].opacity(now) == 1) segments[faintest + 1].fadeLength = 0;
  erase(faintest, faintest + 1);
}

}  // namespace qam::detail
