#include <charconv>
#include <cmath>
#include <set>

#include <fmt/format.h>
#include <glm/gtc/type_ptr.hpp>

#include <qam/skinning.hpp>

#include "base/report.hpp"
#include "commands.hpp"
#include "models.hpp"
#include "script.hpp"

namespace qam::cli {
namespace {

std::string jsonNumbers(std::span<const float> numbers) {
  std::string text;
  for (const float number : numbers) {
    text += (text.empty() ? "[" : ",") + (std::isfinite(number) ? fmt::format("{}", number + 0.0f) : "null");
  }
  return text + ']';
}

void printPose(const Model& model, std::span<const MeshId> meshes, const Pose& pose) {
  std::string joints;
  std::set<std::string_view> printed{""};
  for (std::size_t i = 0; i < pose.joints.size(); ++i) {
    const std::string& name = model.joints()[i].name;
    if (!printed.insert(name).second) continue;
    joints += fmt::format("{}{}:{}", joints.empty() ? "" : ",", jsonString(name),
                          jsonNumbers({glm::value_ptr(pose.joints[i]), 16}));
  }
  std::string box = "null";
  if (const std::optional<Bounds> bounds = measureBounds(model, meshes, pose)) {
    box = fmt::format(R"({{"min":{},"max":{}}})", jsonNumbers({glm::value_ptr(bounds->min), 3}),
                      jsonNumbers({glm::value_ptr(bounds->max), 3}));
  }
  fmt::print("{{\"joints\":{{{}}},\"bounds\":{}}}\n", joints, box);
}

ClipId findClip(const Model& model, std::string_view nameOrIndex) {
  if (const ClipId named = model.findClip(nameOrIndex)) return named;
  std::size_t index = SIZE_MAX;
  const char* const end = nameOrIndex.data() + nameOrIndex.size();
  return std::from_chars(nameOrIndex.data(), end, index).ptr == end && index < model.clips().size()
             ? ClipId(index)
             : ClipId();
}

Exit poseModel(const PoseOptions& options, Ticks time) {
  if (!options.scenario.inputs.empty()) {
    printError("--at drives a machine, so it goes with neither a bare model nor --clip");
    return Exit::BadUsage;
  }
  const std::optional<Model> model = reported(loadAnyModel(options.scenario.file));
  if (!model) return Exit::BadInput;
  const ClipId clip = options.clip ? findClip(*model, *options.clip) : ClipId();
  if (options.clip && !clip) {
    printDiagnostics({{Severity::Error, options.scenario.file, 0,
                       detail::concat(detail::quote(*options.clip), " is not among the model's ",
                                      model->clips().size(), " clips"),
                       detail::Report().nearest(*options.clip, model->clips(), &ClipInfo::name)}});
    return Exit::BadInput;
  }
  Pose pose(*model);
  model->pose(clip, time, pose);
  printPose(*model, allMeshes(*model), pose);
  return Exit::Done;
}

Exit posePuppet(const PoseOptions& options, Ticks time) {
  const std::optional<PuppetAsset> asset = reported(loadPuppet(options.scenario.file, options.scenario.load));
  if (!asset) return Exit::BadInput;
  std::optional<Script> script = reported(Script::parse(options.scenario.inputs, *asset));
  if (!script) return Exit::BadUsage;
  Puppet puppet(*asset, options.scenario.seed);
  script->advanceTo(puppet, time);
  Pose pose(asset->model());
  puppet.pose(pose);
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
