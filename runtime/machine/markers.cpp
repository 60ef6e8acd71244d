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
  track.raiseDue(machine.markers, execution.now, markerRaiser(execution.id));
  machine.segmentEnd = track.dueTime(machine.markers);
  if (execution.now < track.end()) return true;
  if (track.isSynced())
    execution.lapEnd = {track.inNextLap(machine.markers),
                        std::min(machine.playback.newest().progress(execution.now) - 1, 1.0)};
  return false;
}

void Interpreter::handOverMarkers(MachineId id, std::size_t formerLead) {
  MachineState& machine = tree_.machines[id];
  const MarkerTrack track = trackOf(id);
  if (track.lead() == formerLead || machine.markers.next == MarkerCursor::kFinished) return;
  const MarkerTrack former(graph_, machine.playback.newest(), tree_.paced(), formerLead);
  machine.markers = track.takeOver(former, machine.markers, tree_.timeOf(graph_, id), markerRaiser(id));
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
