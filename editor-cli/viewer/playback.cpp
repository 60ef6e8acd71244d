#include "playback.hpp"

#include <algorithm>
#include <utility>

#include "carry_over.hpp"
#include "transport.hpp"

namespace qam::viewer {
namespace {

std::vector<Showing> segmentsOf(const Puppet& puppet) {
  std::vector<Showing> segments;
  for (std::size_t index = 0; index < puppet.asset().machineCount(); ++index) {
    const MachineId machine(index);
    for (SegmentStatus segment : puppet.segments(machine)) {
      if (machine != kRootMachine) segment.weight *= puppet.status(machine).weight;
      segments.push_back({machine, segment});
    }
  }
  return segments;
}

}  // namespace

Playback::Playback(const Document& document)
    : seed_(document.source.seed),
      wholeScript_(document.script),
      puppet_(*document.asset, seed_),
      script_(document.script),
      states_(asset().machineCount()) {
  listen();
  script_.advanceTo(puppet_, Ticks{0});
  remember();
}

void Playback::advanceTo(Ticks time) {
  if (time <= puppet_.time()) return;
  history_.dropFuture();
  // The moments that would be forgotten at once are skipped.
  for (Ticks next = nextMultiple(std::max(puppet_.time(), time - History::kSpan), kStep); next <= time;
       next += kStep) {
    script_.advanceTo(puppet_, next);
    remember();
  }
  script_.advanceTo(puppet_, time);
}

void Playback::request(ModeId mode) {
  puppet_.setMode(mode);
  remember();
}

void Playback::force(StateId state) {
  forced_ = state;
  const bool done = puppet_.setState(state);
  forced_ = {};
  if (!done) {
    objection_ = '"' + std::string(asset().name(state)) + "\" needs its parent machine to be active";
    return;
  }
  objection_.clear();
  remember();
}

void Playback::toggleGoal(StateId state) {
  const MachineId machine = asset().machineOf(state);
  const bool isGoal = puppet_.status(machine).goal == state;
  if (isGoal ? puppet_.clearGoal(machine) : puppet_.setGoal(state)) remember();
}

void Playback::turn(DirectionId direction) {
  if (puppet_.setDirection(direction)) remember();
}

void Playback::set(ParameterId parameter, double value) {
  if (puppet_.setParameter(parameter, value)) remember();
}

void Playback::play(AnimationId animation) {
  if (puppet_.play(animation)) remember();
}

void Playback::rewind(Ticks time) {
  if (!history_.rewound()) remember();  // The present may lie between two steps.
  const Moment& moment = history_.rewind(time);
  puppet_.restore(moment.snapshot);
  script_ = moment.script;
  objection_ = moment.objection;
  readStates();
}

void Playback::resume(const Playback& earlier) {
  // From time 0, since the earlier one may have been rewound to before this one's present.
  puppet_ = Puppet(asset(), seed_);
  script_ = wholeScript_;
  Puppet standIn(asset());
  script_.advanceTo(standIn, earlier.puppet_.time());  // Uses up the inputs that are past.
  carryOver(earlier.puppet_, puppet_);

  history_ = {};
  objection_.clear();
  readStates();
  listen();
  remember();
}

void Playback::listen() {
  subscription_ = puppet_.subscribe([this](const Event& event) { record(event); });
}

void Playback::record(const Event& event) {
  const bool isRequest = event.kind == EventKind::Request;
  if (isRequest) objection_ = event.reply.outcome == Outcome::Accepted ? "" : asset().explain(event.reply);
  LogEntry entry{.kind = event.kind,
                 .time = event.time,
                 .machine = event.machine,
                 .name = std::string(event.name),
                 .detail = std::string(isRequest ? toString(event.reply.outcome) : event.data)};
  if (event.kind == EventKind::State || event.kind == EventKind::Merge) traceTransition(entry);
  history_.add(std::move(entry));
}

void Playback::traceTransition(LogEntry& entry) {
  if (entry.kind == EventKind::State) entry.to = asset().findState(entry.name, entry.machine);
  entry.from = std::exchange(states_[entry.machine.index()], entry.to);
  // A machine that had no state has just branched from its parent's.
  const MachineId parent = asset().parent(entry.machine);
  if (!entry.from && entry.to && parent) entry.from = states_[parent.index()];
  if (forced_ && entry.to == forced_) entry.from = forced_ = {};
}

void Playback::readStates() {
  for (std::size_t index = 0; index < states_.size(); ++index)
    states_[index] = puppet_.status(MachineId(index)).state;
}

void Playback::remember() {
  Moment moment{
      .time = puppet_.time(), .script = script_, .objection = objection_, .segments = segmentsOf(puppet_)};
  puppet_.save(moment.snapshot);
  history_.add(std::move(moment));
}

}  // namespace qam::viewer
