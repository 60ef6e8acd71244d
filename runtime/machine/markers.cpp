// When a machine raises the markers and windows of its newest segment.

#include <utility>

#include "machine/interpreter.hpp"

namespace qam::detail {

MarkerTrack Interpreter::trackOf(MachineId id) const {
  return {graph_, tree_.machines[id].playback.newest(), tree_.paced()};
}

void Interpreter::startMarkers(Execution& execution, MarkerCursor cursor) {
  execution.machine.markers = cursor;
  if (cursor.next > 0)
    trackOf(execution.id).raiseWindows(EventKind::Open, cursor, {}, markerRaiser(execution.id));
  raiseMarkers(execution);
}

bool Interpreter::raiseMarkers(Execution& execution) {
  MachineState& machine = execution.machine;
  if (machine.playback.count == 0) return false;
  const MarkerTrack track = trackOf(execution.id);
  const bool waitsForWindows = graph_.machines[execution.id].hasDuring && probe_ == nullptr;
  // A transition may begin between any two markers, even the two ends of a window that has no length.
  bool hasBegun = false;
  const auto answer = [&](TextId opened) {
    execution.opened = opened;
    hasBegun = waitsForWindows && beginInWindow(execution);
    execution.opened = {};
  };
  answer({});
  if (!hasBegun) {
    track.raiseDue(machine.markers, execution.now, [&](EventKind kind, const Marker& marker) {
      raise(execution.id, kind, marker.name, marker.data);
      if (kind == EventKind::Open) answer(marker.name);
    });
  }
  if (hasBegun) return execution.waiting = false;
  machine.segmentEnd = track.dueTime(machine.markers);
  if (execution.now < track.end()) return true;
  if (track.isSynced())
    execution.lapEnd = {track.inNextLap(machine.markers),
                        std::min(machine.playback.newest().progress(execution.now) - 1, 1.0)};
  return false;
}

void Interpreter::handOverMarkers(MachineId id, const ShownSegment& segment, Ticks now,
                                  std::size_t formerLead, MarkerCursor& cursor) {
  const MarkerTrack track(graph_, segment, tree_.paced());
  if (track.lead() == formerLead || cursor.next == MarkerCursor::kFinished) return;
  cursor = track.takeOver({graph_, segment, tree_.paced(), formerLead}, cursor, now, markerRaiser(id));
}

void Interpreter::closeWindows(MachineId id) {
  MachineState& machine = tree_.machines[id];
  const MarkerCursor cursor = std::exchange(machine.markers, {});
  const bool mayBeInside = cursor.next != MarkerCursor::kFinished && (cursor.next > 0 || cursor.flipped != 0);
  if (mayBeInside && machine.playback.count > 0)
    trackOf(id).raiseWindows(EventKind::Close, cursor, {}, markerRaiser(id));
}

void Interpreter::seek(MachineId id, Ticks elapsed) {
  Execution execution = executionOf(id);
  MachineState& machine = execution.machine;
  if (machine.playback.count == 0) return;
  ShownSegment& segment = machine.playback.newest();
  elapsed = std::min(elapsed, std::max(segment.duration - Ticks{1}, Ticks{}));
  segment.start = segment.still != 0 ? elapsed : execution.now - elapsed;
  if (machine.playing()) {
    const MarkerTrack track = trackOf(id);
    const MarkerCursor before = std::exchange(machine.markers, track.seek(machine.markers, execution.now));
    // These two raise something only in an animation that has more windows than a cursor has bits.
    track.raiseWindows(EventKind::Close, before, machine.markers, markerRaiser(id));
    track.raiseWindows(EventKind::Open, machine.markers, before, markerRaiser(id));
    machine.segmentEnd = machine.markers.flipped != 0 ? execution.now : track.dueTime(machine.markers);
  }
  schedule();
}

}  // namespace qam::detail
