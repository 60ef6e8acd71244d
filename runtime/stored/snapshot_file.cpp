#include "stored/snapshot_file.hpp"

#include "base/checksum.hpp"
#include "base/text.hpp"
#include "puppet/snapshot_data.hpp"
#include "stored/check_state.hpp"
#include "stored/snapshot_chunks.hpp"
#include "stored/v1/blend_phases.hpp"
#include "stored/v1/snapshot_file.hpp"

namespace qam {
namespace detail {
namespace {

/// It must not be empty.
PuppetState stateOf(const Snapshot& snapshot) {
  const AssetData& asset = *SnapshotData::assetOf(snapshot);
  PuppetState state(asset);
  SnapshotData::restore(snapshot, asset, state.parts());
  return state;
}

/// Fills in what a file leaves out, because it follows from the rest of a sound state.
void deriveTheRest(const Graph& graph, std::uint32_t version, TreeState& tree) {
  for (const ParameterId id : idsOf(graph.parameters)) {
    ParameterState& parameter = tree.parameters[id];
    parameter.previous = parameter.target;
    parameter.paced = parameter.paceAt(graph.parameters[id], tree.rootTime());
  }
  if (version == 1) v1::convertBlendPhases(graph, tree);
  // Until the first tick has been delivered, it is due.
  if (tree.header.announced != 0) tree.header.nextDue = tree.findNextDue(graph);
}

}  // namespace

Diagnostic notOfThePuppet(const AssetData& asset) {
  return {.cause = "this snapshot is not of the puppet " + quote(asset.name),
          .remedy = "it was saved from another, or before the machine, clips or joints changed"};
}

}  // namespace detail

// Inertial offsets, springs and locked feet are left out, because they come from poses and so differ between
// processors. It is taken over the bytes of version 1, so that the numbers of that release still hold.
std::uint64_t Snapshot::checksum() const {
  if (empty()) return 0;
  detail::Writer writer;
  detail::v1::writeMachineState(*asset_, detail::stateOf(*this), writer);
  return detail::checksum(writer.output);
}

std::vector<std::byte> encodeSnapshot(const Snapshot& snapshot) {
  if (snapshot.empty()) return {};
  return detail::kStoredSnapshot.seal(
      writeSnapshotChunks(*detail::SnapshotData::assetOf(snapshot), detail::stateOf(snapshot)).payload());
}

Result<Snapshot> decodeSnapshot(const PuppetAsset& asset, std::span<const std::byte> bytes) {
  const Result<detail::Envelope> file = detail::kStoredSnapshot.open(bytes);
  if (!file) return file.error();
  const detail::AssetData& data = *detail::AssetData::of(asset);
  detail::PuppetState state(data);
  const auto read = file->version == 1 ? detail::v1::readSnapshot : detail::readSnapshotChunks;
  if (const std::optional<Diagnostic> fault = read(file->payload, data, state)) return *fault;
  if (const std::string_view fault = findFault(data, state); !fault.empty())
    return detail::kStoredSnapshot.malformed(fault);

  detail::deriveTheRest(data.graph, file->version, state.tree);
  Snapshot snapshot;
  detail::SnapshotData::save(asset, state.parts(), snapshot);
  return snapshot;
}

}  // namespace qam
