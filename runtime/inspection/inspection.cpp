#include "inspection/inspection.hpp"

#include "build/puppet/description.hpp"
#include "puppet/instance.hpp"

namespace qam::inspection {

using detail::AssetData;

const detail::Graph& graphOf(const PuppetAsset& asset) {
  return AssetData::of(asset)->graph;
}

std::span<const float> bindingOf(const PuppetAsset& asset, MachineId machine) {
  return AssetData::of(asset)->bindings[machine].weights;
}

std::vector<std::string_view> ikNamesOf(const PuppetAsset& asset) {
  const auto& names = AssetData::of(asset)->ikNames;
  return {names.begin(), names.end()};
}

bool hasRootMotion(const PuppetAsset& asset) {
  return AssetData::of(asset)->travels;
}

spec::Puppet descriptionOf(const PuppetAsset& asset) {
  spec::Puppet puppet;
  detail::decodeDescription(AssetData::of(asset)->puppetDescription, puppet);
  return puppet;
}

std::vector<SpriteFrame> framesOf(const Sprite& sprite, LayerId layer) {
  const detail::SpriteData& data = detail::SpriteData::of(sprite);
  std::set<detail::StripId> strips;
  for (const auto& directions : data.layers[layer].stripSets)
    strips.insert(directions.begin(), directions.end());
  std::vector<SpriteFrame> frames;
  for (const detail::StripId strip : strips) {
    for (const detail::Frame& frame : data.strips[strip]) frames.push_back(data.place(frame, 0));
  }
  return frames;
}

LayerId offsetsOf(const Sprite& sprite, LayerId layer) {
  return detail::SpriteData::of(sprite).layers[layer].offsets;
}

void forceMode(Puppet& puppet, MachineId machine, ModeId mode) {
  detail::MachineState& state = detail::Instance::of(puppet).runner.tree().machines[machine];
  if (state.active() && graphOf(puppet.asset()).machines[machine].owns(mode)) state.mode = mode;
}

void copyDraws(const Puppet& from, Puppet& to) {
  const detail::TreeHeader& source = detail::Instance::of(from).runner.tree().header;
  detail::TreeHeader& header = detail::Instance::of(to).runner.tree().header;
  header.random = source.random;
  header.seed = source.seed;
}

void resetMachine(Puppet& puppet, MachineId machine) {
  detail::MachineState& state = detail::Instance::of(puppet).runner.tree().machines[machine];
  const detail::Rate rate = state.clock.rate;
  state = {};
  state.clock.rate = rate;
}

}  // namespace qam::inspection
