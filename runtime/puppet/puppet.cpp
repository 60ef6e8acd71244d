#include <qam/puppet.hpp>

#include <algorithm>

#include "puppet/curves.hpp"
#include "puppet/instance.hpp"
#include "puppet/snapshot_data.hpp"

namespace qam {
namespace {

SegmentStatus statusOf(const detail::Graph& graph, const detail::ShownSegment& segment, float weight,
                       Ticks now) {
  return {graph.plays[detail::PlayId(segment.play)].animation, weight,
          static_cast<float>(std::max(segment.progress(now), 0.0)), segment.duration,
          std::max(segment.duration - segment.elapsed(now), Ticks{})};
}

}  // namespace

Puppet::Puppet(const PuppetAsset& asset, std::uint64_t seed)
    : instance_(std::make_unique<detail::Instance>(asset, seed)) {}
Puppet::Puppet(Puppet&& other) noexcept = default;
Puppet& Puppet::operator=(Puppet&& other) noexcept = default;
Puppet::~Puppet() = default;

const PuppetAsset& Puppet::asset() const {
  return instance_->asset;
}

Subscription Puppet::subscribe(std::string_view name, Callback callback) {
  const detail::TextId known = instance_->data().graph.eventNames.find(name);
  return known ? instance_->subscribe(known, std::move(callback)) : Subscription();
}

Subscription Puppet::subscribe(Callback callback) {
  return instance_->subscribe({}, std::move(callback));
}

void Puppet::setMuted(bool muted) {
  instance_->muted = muted;
  if (instance_->subscribers) instance_->subscribers->setMuted(muted);
}

bool Puppet::muted() const {
  return instance_->muted;
}

Reply Puppet::setMode(ModeId mode) {
  return instance_->runner.setMode(mode);
}

Reply Puppet::setMode(std::string_view mode) {
  return setMode(asset().findMode(mode));
}

Reply Puppet::setAnyMode(std::span<const ModeId> modes) {
  return setMode(detail::chooseMode(instance_->data().graph, instance_->runner.tree(), modes));
}

Reply Puppet::tryMode(ModeId mode) const {
  if (mode.index() >= asset().modeCount()) return {};
  return detail::judgeRequest(instance_->data().graph, instance_->runner.tree(), mode);
}

bool Puppet::setState(StateId state, Ticks tween) {
  return instance_->runner.setState(state, tween);
}

bool Puppet::setGoal(StateId goal) {
  return instance_->runner.setGoal(asset().machineOf(goal), goal);
}

bool Puppet::clearGoal(MachineId machine) {
  return instance_->runner.setGoal(machine, {});
}

bool Puppet::seek(Ticks elapsed, MachineId machine) {
  return instance_->runner.seek(machine, elapsed);
}

bool Puppet::setSpeed(double speed, MachineId machine) {
  return instance_->runner.setSpeed(machine, speed);
}

bool Puppet::play(AnimationId animation, const PlayOptions& options) {
  return instance_->runner.play(animation, options);
}

bool Puppet::play(std::string_view animation, const PlayOptions& options) {
  return play(asset().findAnimation(animation), options);
}

bool Puppet::stopPlaying(MachineId machine, Ticks tween) {
  return instance_->runner.stopPlaying(machine, tween);
}

bool Puppet::setPlace(const glm::dvec3& position, const glm::quat& rotation) {
  if (!(glm::length(position) < detail::PoseMemory::kFurthest) ||
      !std::isnormal(glm::dot(rotation, rotation)))
    return false;
  if (instance_->memory) instance_->memory->header.place = {position, glm::normalize(glm::dquat(rotation))};
  return true;
}

bool Puppet::advance(Ticks step) {
  return instance_->runner.advance(step);
}

bool Puppet::advance(double seconds) {
  const std::optional<Ticks> step = toTicks(seconds);
  return step && advance(*step);
}

RootMotion Puppet::rootMotion() const {
  if (!instance_->travel) return {};
  const detail::Travel& travel = instance_->travel->total;
  return {{travel.shift.x, travel.rise, travel.shift.y}, static_cast<float>(travel.yaw)};
}

float Puppet::curve(CurveId curve) const {
  if (curve.index() >= asset().curveCount()) return 0;
  return detail::curveValue(instance_->data(), instance_->runner.tree(), instance_->inertia, curve);
}

bool Puppet::setParameter(ParameterId parameter, double value) {
  const ParameterValue only{parameter, value};
  return setParameters({&only, 1});
}

bool Puppet::setParameters(std::span<const ParameterValue> values) {
  return instance_->runner.setParameters(values);
}

bool Puppet::setParameter(std::string_view parameter, double value) {
  return setParameter(asset().findParameter(parameter), value);
}

double Puppet::parameter(ParameterId parameter) const {
  const detail::TreeState& tree = instance_->runner.tree();
  return tree.parameters.contains(parameter) ? tree.parameters[parameter].target : 0;
}

Ticks Puppet::time() const {
  return instance_->runner.tree().header.now;
}

MachineStatus Puppet::status(MachineId machine) const {
  const detail::TreeState& tree = instance_->runner.tree();
  if (!tree.machines.contains(machine)) return {};
  const detail::MachineState& m = tree.machines[machine];
  float weight = m.fade.weight(tree.timeOf(instance_->data().graph, machine));
  // One that stopped with its parent fades as the parent does.
  if (const MachineId parent = asset().parent(machine); parent && !tree.machines[parent].active()) {
    weight *= status(parent).weight;
  }
  return {m.active(), m.activity == detail::Activity::Holding, m.state, m.mode,
          m.goal,     detail::toSpeed(m.clock.rate),           weight};
}

SegmentList Puppet::segments(MachineId machine) const {
  SegmentList list;
  const MachineStatus whole = status(machine);
  if (!whole.active && whole.weight == 0) return list;
  const detail::Graph& graph = instance_->data().graph;
  const detail::TreeState& tree = instance_->runner.tree();
  const Ticks now = tree.timeOf(graph, machine);
  tree.machines[machine].playback.forEachShowing(now, [&](const detail::ShownSegment& segment, float weight) {
    list.segments_[list.size_++] = statusOf(graph, segment, weight, now);
  });
  std::ranges::reverse(std::span(list.segments_).first(list.size_));
  return list;
}

std::optional<SegmentStatus> Puppet::playing(MachineId machine) const {
  const detail::TreeState& tree = instance_->runner.tree();
  for (const detail::OneOff& one : tree.shownOneOffs()) {
    if (one.playing() && one.machine == machine)
      return statusOf(instance_->data().graph, one.segment, one.weight(tree.rootTime()), tree.rootTime());
  }
  return std::nullopt;
}

bool Puppet::save(Snapshot& into) const {
  if (instance_->runner.inCallback()) return false;
  detail::SnapshotData::save(asset(), {instance_->runner.tree(), instance_->inertia, instance_->memory.get()},
                             into);
  return true;
}

bool Puppet::restore(const Snapshot& snapshot) {
  detail::Runner& runner = instance_->runner;
  if (runner.inCallback() ||
      !detail::SnapshotData::restore(snapshot, instance_->data(),
                                     {runner.tree(), instance_->inertia, instance_->memory.get()}))
    return false;
  if (instance_->travel) instance_->travel->total = {};
  return true;
}

}  // namespace qam
