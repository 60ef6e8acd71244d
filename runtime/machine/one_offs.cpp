// Animations that the host plays. They lie over all machines, the newest on top, and the machines run on
// beneath.

#include <algorithm>
#include <utility>

#include "machine/interpreter.hpp"
#include "machine/segments.hpp"

namespace qam::detail {

void Interpreter::play(AnimationId animation, const PlayOptions& options) {
  if (!tree_.machines[kRootMachine].active()) return;
  const Ticks now = tree_.rootTime();
  // The one before stays in full beneath the new one, so the machine does not show through between them.
  for (OneOff& earlier : tree_.shownOneOffs()) {
    if (earlier.playing() && earlier.machine == options.machine)
      endOneOff(earlier, EventKind::Interrupted, now + options.tweenIn, earlier.tweenOut);
  }
  if (tree_.header.oneOffCount == limits::kOneOffs) {
    OneOff& faintest = *std::ranges::min_element(tree_.shownOneOffs(), {}, [&](const OneOff& one) {
      return std::pair(one.playing(), one.weight(now));
    });
    if (faintest.playing()) endOneOff(faintest, EventKind::Interrupted, now, 0);
    removeOneOff(faintest);
  }

  const action::PlayAnimation& plays = graph_.hostPlays[animation];
  const PlayId id(plays.play.index() + (plays.directions > 1 ? tree_.header.direction : 0) +
                  (options.speed < 0 ? plays.directions : 0U));
  OneOff& added = tree_.oneOffs[tree_.header.oneOffCount++];
  added = {.segment = {.start = now,
                       .fadeStart = now,
                       .fadeLength = static_cast<float>(options.tweenIn.count()),
                       .play = id.index() & ShownSegment::kLastPlay,
                       .once = 1},
           .markers = {.next = 0},
           .machine = options.machine,
           .speed = static_cast<float>(std::abs(options.speed)),
           .tweenOut = static_cast<float>(options.tweenOut.count())};
  added.segment.duration = durationOf(graph_, tree_, graph_.plays[id], added.speed);
  announce(EventKind::Play, options.machine, graph_.animationNames[animation]);
  runOneOffs();
  schedule();
}

void Interpreter::stopPlaying(MachineId id, Ticks tween) {
  for (OneOff& one : tree_.shownOneOffs()) {
    if (one.machine != id) continue;
    const Ticks now = tree_.rootTime();
    if (one.playing()) {
      endOneOff(one, EventKind::Interrupted, now, static_cast<float>(tween.count()));
    } else if (now < one.out.start) {
      one.out = {now, static_cast<float>(tween.count()), 1, 0};
      one.due = now + tween;
    }
  }
  runOneOffs();
  schedule();
}

void Interpreter::runOneOffs() {
  const Ticks now = tree_.rootTime();
  for (std::size_t i = 0; i < tree_.header.oneOffCount;) {
    OneOff& one = tree_.oneOffs[i];
    if (one.playing()) {
      const MarkerTrack track(graph_, one.segment, tree_.paced());
      track.raiseDue(one.markers, now, markerRaiser(one.machine));
      one.due = track.dueTime(one.markers);
      if (now >= track.end()) endOneOff(one, EventKind::Finished, track.end(), one.tweenOut);
    }
    if (!one.playing() && now >= one.due) {
      removeOneOff(one);
    } else {
      ++i;
    }
  }
}

void Interpreter::endOneOff(OneOff& one, EventKind kind, Ticks fadeStart, float tween) {
  MarkerTrack(graph_, one.segment, tree_.paced())
      .raiseWindows(EventKind::Close, std::exchange(one.markers, {}), {}, markerRaiser(one.machine));
  one.out = {fadeStart, tween, 1, 0};
  one.due = fadeStart + Ticks{static_cast<std::int64_t>(tween)};
  announce(kind, one.machine, graph_.animationNames[graph_.plays[PlayId(one.segment.play)].animation]);
}

void Interpreter::removeOneOff(OneOff& one) {
  OneOff* const end = tree_.oneOffs.data() + tree_.header.oneOffCount--;
  *std::copy(&one + 1, end, &one) = {};
}

}  // namespace qam::detail
