#include <fmt/format.h>
#include <glm/gtc/type_ptr.hpp>

#include <qam/skinning.hpp>

#include "commands.hpp"
#include "models.hpp"
#include "pose_json.hpp"
#include "puppet_file.hpp"
#include "script.hpp"

namespace qam::cli {
namespace {

void printPose(const Model& model, std::span<const MeshId> meshes, const Pose& pose) {
  std::string box = "null";
  if (const std::optional<Bounds> bounds = measureBounds(model, meshes, pose)) {
    box = fmt::format(R"({{"min":{},"max":{}}})", jsonNumbers({glm::value_ptr(bounds->min), 3}),
                      jsonNumbers({glm::value_ptr(bounds->max), 3}));
  }
  fmt::print("{{\"joints\":{},\"bounds\":{}}}\n", jsonJoints(model, pose), box);
}

Exit poseModel(const PoseOptions& options, Ticks time) {
  if (!options.scenario.inputs.empty()) {
    printError("--at drives a machine, so it goes with neither a bare model nor --clip");
    return Exit::BadUsage;
  }
  const LoadOptions& load = options.scenario.load;
  const bool choosesPuppet = !load.puppet.empty() || !load.model.empty() || !load.spriteRoot.empty() ||
                             !load.spriteLayers.empty() || !load.spriteDye.empty();
  if (choosesPuppet && !detail::isPuppetFile(options.scenario.file)) {
    printError("--puppet, --model, --root, --layer and --dye need a puppet, and this is a bare model");
    return Exit::BadUsage;
  }
  const std::optional<Character> character = reported(loadCharacter(options.scenario.file, load));
  if (!character) return Exit::BadInput;
  printDiagnostics(character->asides);
  const Model& model = character->model;
  const ClipId clip = options.clip ? chooseClip(model, *options.clip, options.scenario.file) : ClipId();
  if (options.clip && !clip) return Exit::BadInput;
  Pose pose(model);
  model.pose(clip, time, pose);
  printPose(model, allMeshes(model), pose);
  return Exit::Done;
}

Exit posePuppet(const PoseOptions& options, Ticks time) {
  const std::optional<PuppetAsset> asset = openPuppet(options.scenario.file, options.scenario.load);
  if (!asset) return Exit::BadInput;
  std::optional<Script> script = reported(Script::parse(options.scenario.inputs, *asset));
  if (!script) return Exit::BadUsage;
  Puppet puppet(*asset, options.scenario.seed);
  script->advanceTo(puppet, time);
  Pose pose(asset->model());
  script->host().pose(puppet, pose);
  printPose(asset->model(), asset->visibleMeshes(), pose);
  return Exit::Done;
}

}  // namespace

Exit pose(const PoseOptions& options) {
  const Ticks time = toTicks(options.time).value_or(Ticks{});
  return detail::isPuppetFile(options.scenario.file) && !options.clip ? posePuppet(options, time)
                                                                      : poseModel(options, time);
}

}  // namespace qam::cli
