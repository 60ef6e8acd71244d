#include <qam/puppet_asset.hpp>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "puppet/asset_data.hpp"

namespace qam {

PuppetAsset::PuppetAsset(std::shared_ptr<const detail::AssetData> data) : data_(std::move(data)) {}

std::string_view PuppetAsset::name() const {
  return data_->name;
}

const Model& PuppetAsset::model() const {
  return data_->model;
}

const Sprite& PuppetAsset::sprite() const {
  return data_->sprite;
}

std::span<const MeshId> PuppetAsset::visibleMeshes() const {
  return data_->visibleMeshes;
}

bool PuppetAsset::hides(JointId node) const {
  return node.index() < data_->hiddenNodes.size() && data_->hiddenNodes[node.index()];
}

std::size_t PuppetAsset::machineCount() const {
  return data_->graph.machines.size();
}

std::size_t PuppetAsset::modeCount() const {
  return data_->graph.modeNames.size();
}

std::size_t PuppetAsset::stateCount() const {
  return data_->graph.states.size();
}

std::size_t PuppetAsset::parameterCount() const {
  return data_->graph.parameters.size();
}

MachineId PuppetAsset::parent(MachineId machine) const {
  return data_->graph.machines.contains(machine) ? data_->graph.machines[machine].parent : MachineId();
}

MachineId PuppetAsset::machineOf(StateId state) const {
  return data_->graph.states.contains(state) ? data_->graph.states[state].machine : MachineId();
}

std::string_view PuppetAsset::name(MachineId machine) const {
  return data_->graph.machineNames[machine];
}

std::string_view PuppetAsset::name(ModeId mode) const {
  return data_->graph.modeNames[mode];
}

std::string_view PuppetAsset::name(StateId state) const {
  return data_->graph.nameOf(state);
}

std::string_view PuppetAsset::name(AnimationId animation) const {
  return data_->graph.animationNames[animation];
}

std::string_view PuppetAsset::name(ParameterId parameter) const {
  return data_->graph.parameterNames[parameter];
}

ParameterId PuppetAsset::findParameter(std::string_view name) const {
  return data_->graph.parameterNames.find(name);
}

std::size_t PuppetAsset::animationCount() const {
  return data_->graph.playables.size();
}

std::size_t PuppetAsset::curveCount() const {
  return data_->curveNames.size();
}

std::size_t PuppetAsset::ikCount() const {
  return data_->ikNames.size();
}

std::string_view PuppetAsset::name(IkId ik) const {
  return data_->ikNames[ik];
}

Ticks PuppetAsset::duration(AnimationId animation) const {
  const detail::Graph& graph = data_->graph;
  if (!graph.playables.contains(animation)) return {};
  const double stretch =
      graph.playables[animation].stretch([&](ParameterId id) { return graph.parameters[id].initial; });
  return Ticks{std::llround(
      static_cast<double>(graph.plays[graph.hostPlays[animation].play].duration.count()) * stretch)};
}

std::string_view PuppetAsset::name(CurveId curve) const {
  return data_->curveNames[curve];
}

AnimationId PuppetAsset::findAnimation(std::string_view name) const {
  return data_->graph.animationNames.find(name);
}

CurveId PuppetAsset::findCurve(std::string_view name) const {
  return data_->curveNames.find(name);
}

IkId PuppetAsset::findIk(std::string_view name) const {
  return data_->ikNames.find(name);
}

MachineId PuppetAsset::findMachine(std::string_view name) const {
  return data_->graph.machineNames.find(name);
}

ModeId PuppetAsset::findMode(std::string_view name) const {
  return data_->graph.modeNames.find(name);
}

StateId PuppetAsset::findState(std::string_view name, MachineId machine) const {
  return data_->graph.machines.contains(machine) ? data_->graph.machines[machine].findState(name) : StateId();
}

std::string PuppetAsset::explain(const Reply& reply) const {
  using detail::concat;
  using detail::quote;
  if (!reply.mode) return "no machine has such a mode";
  const std::string verdict = concat(quote(name(reply.mode)), " is ", toString(reply.outcome));
  switch (reply.refusal) {
    case Refusal::Failure: return concat(verdict, " while ", quote(name(reply.machine)), " is active");
    case Refusal::NoTransition:
      return concat(verdict, ": state ", quote(name(reply.state)), " of ", quote(name(reply.machine)),
                    " has no transition for it");
    case Refusal::TooManyRequests:
      return concat(verdict, ": callbacks made more than ", limits::kCallbackRequestsPerTick,
                    " requests at one tick");
    case Refusal::NotRefused: break;
  }
  return reply.outcome == Outcome::Ignored ? verdict + ": no active machine has a use for it" : verdict;
}

}  // namespace qam
