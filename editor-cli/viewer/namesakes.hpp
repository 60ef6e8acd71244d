#pragma once

#include <qam/puppet_asset.hpp>

/// Finds what an id of the asset `own` has become `in` another version of it: the one of the same name, or
/// else one with a new name in the same place of its list, since that has been renamed. Otherwise it is none.
namespace qam::viewer {

/// Each finder takes its asset and a name, and looks among the things of the id's kind.
template <class Id>
Id namesakeBy(const auto& findOwn, const auto& findIn, Id id, const PuppetAsset& own, const PuppetAsset& in) {
  if (!id) return {};
  if (const Id same = findIn(in, own.name(id))) return same;
  return findIn(in, in.name(id)) == id && !findOwn(own, in.name(id)) ? id : Id();
}

template <class Id>
Id namesakeBy(const auto& find, Id id, const PuppetAsset& own, const PuppetAsset& in) {
  return namesakeBy(find, find, id, own, in);
}

inline MachineId namesakeOf(MachineId id, const PuppetAsset& own, const PuppetAsset& in) {
  const auto find = [](const PuppetAsset& asset, std::string_view name) { return asset.findMachine(name); };
  return id == kRootMachine ? kRootMachine : namesakeBy(find, id, own, in);
}

inline StateId namesakeOf(StateId id, const PuppetAsset& own, const PuppetAsset& in) {
  const MachineId machine = own.machineOf(id);
  const auto among = [](MachineId states) {
    return
        [states](const PuppetAsset& asset, std::string_view name) { return asset.findState(name, states); };
  };
  return namesakeBy(among(machine), among(namesakeOf(machine, own, in)), id, own, in);
}

inline ModeId namesakeOf(ModeId id, const PuppetAsset& own, const PuppetAsset& in) {
  return namesakeBy([](const PuppetAsset& asset, std::string_view name) { return asset.findMode(name); }, id,
                    own, in);
}

inline ParameterId namesakeOf(ParameterId id, const PuppetAsset& own, const PuppetAsset& in) {
  return namesakeBy([](const PuppetAsset& asset, std::string_view name) { return asset.findParameter(name); },
                    id, own, in);
}

inline AnimationId namesakeOf(AnimationId id, const PuppetAsset& own, const PuppetAsset& in) {
  return namesakeBy([](const PuppetAsset& asset, std::string_view name) { return asset.findAnimation(name); },
                    id, own, in);
}

}  // namespace qam::viewer
