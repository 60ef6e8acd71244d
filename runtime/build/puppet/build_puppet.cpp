#include <qam/puppet_asset.hpp>

#include "base/memory.hpp"
#include "build/puppet/bindings.hpp"
#include "build/puppet/check_machine.hpp"
#include "build/puppet/check_names.hpp"
#include "build/puppet/description.hpp"
#include "build/puppet/fingerprint.hpp"
#include "build/puppet/host_plays.hpp"
#include "build/puppet/ik_rig.hpp"
#include "build/puppet/model_additions.hpp"
#include "build/puppet/playables.hpp"
#include "build/puppet/pose_tasks.hpp"
#include "build/puppet/spring_rig.hpp"
#include "build/puppet/strips.hpp"

namespace qam {

void detail::checkMachine(const spec::Machine& machine, Report& report) {
  checkBindingSteps(compileGraph(machine, oneSecond, report).origins, report);
}

namespace detail {
namespace {

PuppetAsset freeze(AssetData data, std::pmr::memory_resource* memory) {
  Graph& graph = data.graph;
  moveInto(memory, graph.machines, graph.states, graph.transitions, graph.actions, graph.plays,
           graph.playOrigins, graph.playables, graph.parameters, graph.hostPlays, data.bindings,
           data.identity, data.ik.constraints, data.machineDescription, data.puppetDescription);
  for (Differences& differences : data.differences) moveInto(memory, differences.clips);
  return AssetData::share(makeShared(memory, std::move(data)));
}

/// The animations of a puppet.
struct Repertoire {
  AnimationLength forMachines;  ///< It reports to the puppet's report.
  AnimationLength forHost;      ///< It reports to `hostFaults`.
  Report& hostFaults;
  std::vector<std::string_view> names;
};

/// `parts` are what bindings are made of.
Result<PuppetAsset> assemble(const spec::Machine& machine, const spec::Puppet& puppet,
                             std::span<const Joint> parts, const Repertoire& repertoire, AssetData& data,
                             std::pmr::memory_resource* memory, Report& report) {
  std::map<std::string, std::uint64_t> signatures;
  const auto timeAndSign = [&](std::string_view animation, const Location& use) {
    Timing timing = repertoire.forMachines(animation, use);
    signatures.emplace(animation, timing.signature);
    return timing;
  };
  CompiledGraph compiled = compileGraph(machine, timeAndSign, report);
  const ModelData& model = ModelData::of(data.model);
  data.bindings = resolveBindings(compiled, puppet, parts, model.rig, report);
  data.hiddenNodes = findHiddenNodes(puppet, data.model, report);
  for (std::size_t i = 0; i < model.meshes.size(); ++i) {
    if (!data.hiddenNodes[model.meshes[i].node.index()]) data.visibleMeshes.emplace_back(i);
  }
  if (report.failed()) return report.take();
  addHostPlays(compiled, repertoire.names, repertoire.forHost, repertoire.hostFaults, report);
  checkWindows(compiled, report);
  const Table<MachineId, AnimationId> references = findReferences(compiled, report);
  if (report.failed()) return report.take();

  data.graph = std::move(compiled.graph);
  data.rootIsPartial =
      std::ranges::any_of(data.bindings[kRootMachine].weights, [](float w) { return w < 1; });
  data.travels = std::ranges::any_of(model.clips, [](const Clip& clip) { return !clip.path.empty(); });
  data.animations = std::move(compiled.animations);
  findCurvesOfMachines(compiled.origins, data);
  preparePoseTasks(data, puppet, references, memory);
  const auto keep = [](const std::vector<std::byte>& bytes) {
    return std::pmr::vector<std::byte>(bytes.begin(), bytes.end());
  };
  data.machineDescription = keep(encodeDescription(machine));
  data.puppetDescription = keep(encodeDescription(puppet));
  data.fingerprint = fingerprintOf(data);
  data.hostFingerprint = hostFingerprintOf(data);
  data.signature = signatureOf(data, signatures);
  return report.finish<PuppetAsset>(freeze(std::move(data), memory));
}

}  // namespace
}  // namespace detail

Result<PuppetAsset> buildPuppet(const spec::Machine& machine, const spec::Puppet& puppet, const Model& model,
                                const AssetOptions& options) {
  if (model.joints().empty() && !puppet.mirrors.empty())
    return buildPuppet(machine, detail::withMirroredAnimations(puppet), model, options);
  detail::Report report;
  if (!model.joints().empty() && !(puppet.mirrors.empty() && puppet.sockets.empty())) {
    report.error(puppet.where, "mirrors and sockets cannot be added to a model that is built already",
                 "give buildPuppet the model's description");
    return report.take();
  }
  detail::AssetData data{.name = puppet.name, .model = model};
  const detail::Fallbacks fallbacks(machine);
  detail::SegmentFinder segments(puppet, model, fallbacks, report);
  detail::Report hostFaults;
  detail::SegmentFinder forHost(puppet, model, fallbacks, hostFaults);
  const detail::Repertoire repertoire{
      [&](std::string_view name, const Location& use) { return findPlayable(name, use, segments, report); },
      [&](std::string_view name, const Location& use) {
        return findPlayable(name, use, forHost, hostFaults);
      },
      hostFaults, segments.names()};
  data.curveNames = segments.curves().names();
  buildIkRig(puppet, data, report);
  data.springs = buildSpringRig(puppet, model, report);
  return detail::assemble(machine, puppet, model.joints(), repertoire, data, options.memory, report);
}

Result<PuppetAsset> buildPuppet(const spec::Machine& machine, spec::Puppet puppet, spec::Model model,
                                const ModelOptions& options) {
  detail::Report report;
  detail::ProgressMeter meter(options.onProgress);
  const std::optional<Model> built = buildModelFor(puppet, std::move(model), options, {&meter}, report);
  if (!built) {
    checkMachine(machine, report);
    return report.take();
  }
  return report.finish(report.unwrap(buildPuppet(machine, puppet, *built, {options.memory})));
}

Result<PuppetAsset> buildPuppet(const spec::Machine& machine, const spec::Puppet& puppet,
                                const Sprite& sprite, const AssetOptions& options) {
  detail::Report report;
  detail::AssetData data{.name = puppet.name, .sprite = sprite};
  const detail::Fallbacks fallbacks(machine);
  detail::StripFinder strips(puppet, sprite, fallbacks, report);
  detail::Report hostFaults;
  detail::StripFinder forHost(puppet, sprite, fallbacks, hostFaults);
  const detail::Repertoire repertoire{
      [&](std::string_view name, const Location& use) { return strips.find(name, use); },
      [&](std::string_view name, const Location& use) { return forHost.find(name, use); }, hostFaults,
      strips.names()};
  std::vector<Joint> layers(sprite.layerCount());
  for (std::size_t i = 0; i < layers.size(); ++i) layers[i].name = sprite.name(LayerId(i));
  return detail::assemble(machine, puppet, layers, repertoire, data, options.memory, report);
}

}  // namespace qam
