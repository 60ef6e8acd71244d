#pragma once

#include <qam/puppet.hpp>

#include "base/limits.hpp"
#include "base/report.hpp"
#include "build/machine/compile.hpp"
#include "build/model/skeleton_pose.hpp"
#include "machine/goals.hpp"
#include "machine/runner.hpp"

/// All that this project's tools see of the runtime beyond its public headers. It is not installed, and may
/// change in any release.
///
/// - The limits, and `Report` with its helpers for text, so that tools word their findings as loading does.
/// - `SkeletonPose`, to measure a model as it stands.
/// - The compiled `Graph`, to read, and `compileGraph`, which tells where each part of one was written.
/// - `Runner` and `Interpreter`, to try out a graph on a state of the tool's own.
/// - The functions below, which are the only way to an asset's or a puppet's insides.
namespace qam::inspection {

const detail::Graph& graphOf(const PuppetAsset& asset);

/// How much of each joint, or of each layer of a sprite, a machine controls.
std::span<const float> bindingOf(const PuppetAsset& asset, MachineId machine);

/// The name of each IK constraint, by `IkId`.
std::vector<std::string_view> ikNamesOf(const PuppetAsset& asset);

bool hasRootMotion(const PuppetAsset& asset);

/// What it was built from, with its mirrors as animations and each clip under its name in the model.
spec::Puppet descriptionOf(const PuppetAsset& asset);

/// Each frame that a layer can show, in its first variant and without the offsets that it borrows.
std::vector<SpriteFrame> framesOf(const Sprite& sprite, LayerId layer);
/// The layer whose offsets it borrows, or none.
LayerId offsetsOf(const Sprite& sprite, LayerId layer);

/// Gives an active machine one of its own modes, and takes no transition for it.
void forceMode(Puppet& puppet, MachineId machine, ModeId mode);
/// Has a puppet go on with the weighted draws of another, of any asset.
void copyDraws(const Puppet& from, Puppet& to);
/// Leaves a sub-machine as if it had never run, with no fade and no event. Its own must be reset too.
void resetMachine(Puppet& puppet, MachineId machine);

}  // namespace qam::inspection
