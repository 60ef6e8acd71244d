// These lists never change.

#include "stored/v1/snapshot_file.hpp"

#include "stored/v1/reader.hpp"

namespace qam::detail {

// NOLINTBEGIN(misc-use-internal-linkage): they are found in the namespace of their types.
void transfer(auto& io, Fade& fade) {
  io(fade.start, fade.length, fade.from, fade.to);
  io.choice(fade.ease, spec::Ease::Inertial);
}

template <class Io>
void transfer(Io& io, ShownSegment& segment) {
  std::uint32_t play = segment.play;
  auto ease = static_cast<spec::Ease>(segment.ease);
  bool still = segment.still != 0;
  io(segment.start, segment.duration, segment.fadeStart, segment.fadeLength, play, still);
  io.choice(ease, spec::Ease::Inertial);
  if constexpr (Io::kReads) {
    segment.once = 0;
    if (play > ShownSegment::kLastPlay) io.fail();
    segment.play = play & ShownSegment::kLastPlay;
    segment.ease = static_cast<std::uint32_t>(ease) & 7U;
    segment.still = still ? 1 : 0;
  }
}

void transfer(auto& io, MachineState& m) {
  io.choice(m.activity, Activity::InTransition);
  io(m.state, m.mode, m.goal, m.held, m.remaining.first, m.remaining.last, m.segmentEnd, m.markers.next);
  io(m.clock.parentAnchor, m.clock.ownAnchor, m.clock.rate, m.fade);
  io.choice(m.playback.count, std::uint32_t{Playback::kCapacity});
  for (ShownSegment& segment : std::span(m.playback.segments).first(m.playback.count)) io(segment);
}

void transfer(auto& io, TreeState& tree) {
  TreeHeader& header = tree.header;
  io(header.now, header.random.state, header.seed, header.direction);
  io.choice(header.announced, 1U);
  for (MachineState& machine : tree.machines) io(machine);
  for (ParameterState& parameter : tree.parameters) io(parameter.start, parameter.from, parameter.target);
}
// NOLINTEND(misc-use-internal-linkage)

void v1::writeMachineState(const AssetData& asset, const PuppetState& state, Writer& writer) {
  writer.write(asset.fingerprint, state.tree);
  if (!asset.inertia.empty()) writer.write(state.inertia.newest);
  for (const MachineState& m : state.tree.machines) {
    if ((m.markers.spent | m.markers.flipped) != 0) writer.write(m.markers.spent, m.markers.flipped);
  }
  for (const OneOff& one : state.tree.shownOneOffs()) {
    ShownSegment segment = one.segment;
    segment.play = 0;  // Its number depends on the model's other clips.
    writer.write(
        std::string(asset.graph.animationNames[asset.graph.plays[PlayId(one.segment.play)].animation]),
        segment, one.out, one.markers.next, one.machine, one.speed);
  }
}

std::optional<Diagnostic> v1::readSnapshot(std::span<const std::byte> payload, const AssetData& asset,
                                           PuppetState& state) {
  Reader reader(payload);
  std::uint64_t fingerprint = 0;
  reader(fingerprint);
  if (reader.ok() && fingerprint != asset.fingerprint) return notOfThePuppet(asset);
  reader(state.tree);
  if (!asset.inertia.empty()) {
    reader(state.inertia.newest);
    state.inertia.tweens.front() = state.inertia.newest;
    for (std::size_t joint = 0; joint < asset.model.joints().size(); ++joint) {
      // The shift, its velocity, the turn, and its velocity.
      InertiaState::Offset offset{};
      for (const std::size_t row : {kShiftRow, kShiftRow + kVelocityRows, kTurnRow, kTurnRow + kVelocityRows})
        reader(offset[row], offset[row + 1], offset[row + 2]);
      state.inertia.setOffset(asset, 0, JointId(joint), offset);
    }
  }
  return reader.done() ? std::nullopt
                       : std::optional(kStoredSnapshot.malformed("its parts do not fit the puppet"));
}

}  // namespace qam::detail
