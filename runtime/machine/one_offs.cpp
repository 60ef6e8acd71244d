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
  // Those before stay until the new one is in full, so the machine does not show through between them. They
  // then fade too, since a binding with weights does not hide them wholly.
  const Ticks full = now + options.tweenIn;
  for (OneOff& earlier : tree_.shownOneOffs()) {
    if (earlier.machine != options.machine) continue;
    if (earlier.playing()) {
      endOneOff(earlier, EventKind::Interrupted);
    } else if (earlier.due <= full + options.tweenIn) {
      continue;
    }
    earlier.fadeOut(now, full, static_cast<float>(options.tweenIn.count()));
  }
  if (tree_.header.oneOffCount == limits::kOneOffs) {
    OneOff& faintest = *std::ranges::min_element(tree_.shownOneOffs(), {}, [&](const OneOff& one) {
      return std::pair(one.playing(), one.weight(now));
    });
    if (faintest.playing()) endOneOff(faintest, EventKind::Interrupted);
    removeOneOff(faintest);
  }

  const action::PlayAnimation& plays = graph_.hostPlays[animation];
  const PlayId id(plays.play.index() + (plays.directions > 1 ? tree_.header.direction : 0) +
                  (options.speed < 0 ? plays.directions : 0U));
  OneOff& added = tree_.oneOffs[static_cast<std::size_t>(tree_.header.oneOffCount++)];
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
    if (one.machine != id || !one.playing()) continue;
    endOneOff(one, EventKind::Interrupted);
    fadeOneOffsOut(id, tree_.rootTime(), static_cast<float>(tween.count()));
  }
  runOneOffs();
  schedule();
}

void Interpreter::runOneOffs() {
  const Ticks now = tree_.rootTime();
  const auto removeFaded = [&] {
    for (std::size_t i = tree_.shownOneOffs().size(); i-- > 0;) {
      if (!tree_.oneOffs[i].playing() && now >= tree_.oneOffs[i].due) removeOneOff(tree_.oneOffs[i]);
    }
  };
  removeFaded();
  for (OneOff& one : tree_.shownOneOffs()) {
    if (!one.playing()) continue;
    const MarkerTrack track(graph_, one.segment, tree_.paced());
    track.raiseDue(one.markers, now, markerRaiser(one.machine));
    one.due = track.dueTime(one.markers);
    if (now < track.end()) continue;
    endOneOff(one, EventKind::Finished);
    fadeOneOffsOut(one.machine, track.end(), one.tweenOut);
  }
  removeFaded();
}

void Interpreter::endOneOff(OneOff& one, EventKind kind) {
  MarkerTrack(graph_, one.segment, tree_.paced())
      .raiseWindows(EventKind::Close, std::exchange(one.markers, {}), {}, markerRaiser(one.machine));
  announce(kind, one.machine, graph_.animationNames[graph_.plays[PlayId(one.segment.play)].animation]);
}

// Any that still show beneath the last one go with it.
void Interpreter::fadeOneOffsOut(MachineId id, Ticks start, float tween) {
  for (OneOff& one : tree_.shownOneOffs()) {
    if (one.machine == id) one.fadeOut(start, start, tween);
  }
}

void Interpreter::removeOneOff(OneOff& one) {
  OneOff* const end = tree_.oneOffs.data() + tree_.header.oneOffCount--;
  *std::copy(&one + 1, end, &one) = {};
}

}  // namespace qam::detail
