// A snapshot in memory: the bytes of the tree, of what poses remember, of the inertial tweens, and last of
// their blocks.

#include <algorithm>
#include <cstring>
#include <utility>

#include "puppet/snapshot_data.hpp"

namespace qam {
namespace detail {
namespace {

void forEachFixedPart(const StateParts& state, const auto& visit) {
  TreeState::forEachPart(state.tree, visit);
  if (state.memory != nullptr) {
    visit(std::span(&state.memory->header, 1));
    visit(std::span(state.memory->points));
    visit(std::span(state.memory->feet));
  }
  InertiaState& inertia = state.inertia;
  if (inertia.tweens.empty()) return;
  visit(std::span(inertia.tweens));
  visit(std::span(inertia.covers));
  visit(std::span(inertia.curveJumps));
  visit(std::span(&inertia.newest, 1));
}

/// Other keys may move other joints, and so give the same joints other lanes.
void restoreByJoint(const std::byte* blocks, const AssetData& from, const AssetData& to,
                    InertiaState& inertia) {
  std::ranges::fill(inertia.blocks, PoseBlock{});
  const Rig& rig = ModelData::of(from.model).rig;
  for (std::size_t slot = 0; slot < from.inertia.size(); ++slot) {
    for (std::size_t block = from.inertia[slot].blocks.first; block < from.inertia[slot].blocks.last;
         ++block) {
      PoseBlock saved;
      std::memcpy(&saved, std::exchange(blocks, blocks + sizeof saved), sizeof saved);
      for (std::size_t lane = 0; lane < kBlock && block * kBlock + lane < rig.jointOfLane.size(); ++lane) {
        InertiaState::Offset offset;
        for (std::size_t row = 0; row < offset.size(); ++row) offset[row] = saved.rows[row].lanes[lane];
        inertia.setOffset(to, slot, rig.jointOfLane[block * kBlock + lane], offset);
      }
    }
  }
}

}  // namespace

void SnapshotData::save(const PuppetAsset& asset, const StateParts& state, Snapshot& into) {
  const std::span<const std::byte> blocks = std::as_bytes(std::span(state.inertia.blocks));
  std::size_t size = blocks.size();
  forEachFixedPart(state, [&](auto part) { size += part.size_bytes(); });
  into.state_.resize(size);
  into.asset_ = AssetData::of(asset);
  std::byte* next = into.state_.data();
  forEachFixedPart(state, [&](auto part) { next = std::ranges::copy(std::as_bytes(part), next).out; });
  std::ranges::copy(blocks, next);
}

bool SnapshotData::restore(const Snapshot& snapshot, const AssetData& asset, const StateParts& state) {
  if (snapshot.empty() || snapshot.asset_->fingerprint != asset.fingerprint ||
      snapshot.asset_->signature != asset.signature)
    return false;
  const std::byte* next = snapshot.state_.data();
  TreeHeader header;
  std::memcpy(&header, next, sizeof header);
  if (header.oneOffCount > 0 && snapshot.asset_->hostFingerprint != asset.hostFingerprint) return false;
  const auto read = [&](auto part) {
    next = std::ranges::copy_n(next, std::ssize(std::as_bytes(part)), std::as_writable_bytes(part).data()).in;
  };
  forEachFixedPart(state, read);
  if (snapshot.asset_.get() == &asset) {
    read(std::span(state.inertia.blocks));
  } else {
    restoreByJoint(next, *snapshot.asset_, asset, state.inertia);
  }
  return true;
}

}  // namespace detail

bool Snapshot::operator==(const Snapshot& other) const {
  return state_ == other.state_ && (empty() || asset_->fingerprint == other.asset_->fingerprint);
}

}  // namespace qam
