#include "machine/stored_state.hpp"

// These lists are the stored format. Changing one needs a new version of the snapshot.
namespace qam::detail {

// NOLINTBEGIN(misc-use-internal-linkage): they are found in the namespace of their types.
void transfer(auto& io, Presence& presence) {
  io(presence.start, presence.length, presence.from, presence.to);
  io.choice(presence.ease, spec::Ease::Inertial);
}

template <class Io>
void transfer(Io& io, Layer& layer) {
  std::uint32_t play = layer.play;
  auto ease = static_cast<spec::Ease>(layer.ease);
  bool still = layer.still != 0;
  io(layer.start, layer.duration, layer.fadeStart, layer.fadeLength, play, still);
  io.choice(ease, spec::Ease::Inertial);
  if constexpr (Io::kReads) {
    if (play > Layer::kLastPlay) io.fail();
    layer.play = play & Layer::kLastPlay;
    layer.ease = static_cast<std::uint32_t>(ease) & 7U;
    layer.still = still ? 1 : 0;
  }
}

void transfer(auto& io, MachineState& m) {
  io.choice(m.phase, Phase::InTransition);
  io(m.state, m.mode, m.goal, m.held, m.remaining.first, m.remaining.last, m.segmentEnd, m.nextCue);
  io(m.clock.parentAnchor, m.clock.ownAnchor, m.clock.rate, m.presence);
  io.choice(m.playback.count, std::uint32_t{Playback::kCapacity});
  for (Layer& layer : std::span(m.playback.layers).first(m.playback.count)) io(layer);
}

void transfer(auto& io, TreeState& tree) {
  TreeHeader& header = tree.header;
  io(header.now, header.random.state, header.seed, header.direction);
  io.choice(header.announced, 1U);
  for (MachineState& machine : tree.machines) io(machine);
  for (ParameterState& parameter : tree.parameters) io(parameter.start, parameter.from, parameter.target);
  if (!tree.inertia.empty()) io(tree.inertiaFade);
}
// NOLINTEND(misc-use-internal-linkage)

void writeMachineState(const TreeState& tree, Writer& writer) {
  writer.write(tree);
}

void readMachineState(Reader& reader, TreeState& tree) {
  reader(tree);
}

void writeInertia(const TreeState& tree, Writer& writer) {
  for (const auto& joint : tree.inertia) writer.bytes(joint.data(), sizeof joint);
}

void readInertia(Reader& reader, TreeState& tree) {
  for (auto& joint : tree.inertia) reader.bytes(joint.data(), sizeof joint);
}

}  // namespace qam::detail
