#include "playback.hpp"

#include <algorithm>
#include <utility>

#include "carry_over.hpp"
#include "namesakes.hpp"
#include "transport.hpp"

namespace qam::viewer {
namespace {

// A take is a run of inputs with no long pause in it, and a little time on either side.
constexpr Ticks kLongestPause = std::chrono::seconds(3);
constexpr Ticks kLongestTake = std::chrono::seconds(8);
constexpr Ticks kLeadIn = std::chrono::milliseconds(750);
constexpr Ticks kLeadOut = std::chrono::milliseconds(1500);

/// Finds something of an asset in any version of that.
auto finderOf(auto id, const PuppetAsset& asset) {
  return [id, asset](const Playback& in) { return namesakeOf(id, asset, in.asset()); };
}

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
    : wholeScript_(document.script),
      puppet_(*document.asset, document.source.seed),
      script_(document.script),
      states_(asset().machineCount()) {
  listen();
  script_.advanceTo(puppet_, Ticks{0});
  remember();
}

void Playback::advanceTo(Ticks time) {
  if (replaying_ && lastTake_ && time > lastTake_->inputs.back().time + kLeadOut) {
    startFrom(*lastTake_);
  } else {
    runTo(time);
  }
}

void Playback::request(ModeId mode) {
  enter([find = finderOf(mode, asset())](Playback& to) {
    if (const ModeId own = find(to)) to.puppet_.setMode(own);
  });
}

void Playback::force(StateId state) {
  enter([find = finderOf(state, asset())](Playback& to) { to.forceNow(find(to)); });
}

void Playback::toggleGoal(StateId state) {
  const bool isGoal = puppet_.status(asset().machineOf(state)).goal == state;
  enter([isGoal, find = finderOf(state, asset())](Playback& to) {
    const StateId goal = find(to);
    if (goal && isGoal) to.puppet_.clearGoal(to.asset().machineOf(goal));
    if (goal && !isGoal) to.puppet_.setGoal(goal);
  });
}

void Playback::turn(DirectionId direction) {
  enter([name = std::string(asset().sprite().name(direction))](Playback& to) {
    to.puppet_.setDirection(to.asset().sprite().findDirection(name));
  });
}

void Playback::set(ParameterId parameter, double value) {
  enter([find = finderOf(parameter, asset()), value](Playback& to) {
    to.puppet_.setParameter(find(to), value);
  });
}

void Playback::play(AnimationId animation) {
  enter([find = finderOf(animation, asset())](Playback& to) { to.puppet_.play(find(to)); });
}

void Playback::rewind(Ticks time) {
  // A lap that has only begun still knows its future.
  if (replaying_ && lastTake_ && time > history_.moments().back().time)
    runTo(std::min(time, lastTake_->inputs.back().time + kLeadOut));
  if (!history_.rewound()) remember();  // The present may lie between two steps.
  const Moment& moment = history_.rewind(time);
  puppet_.restore(moment.snapshot);
  script_ = moment.script;
  objection_ = moment.objection;
  readStates();
}

void Playback::resume(const Playback& earlier) {
  const std::deque<Moment>& past = earlier.history_.moments();
  startFrom(earlier.takeFrom(past.front()));
  runTo(std::max(past.back().time, earlier.puppet_.time()));
  coming_ = earlier.coming_;
  lastTake_ = earlier.lastTake_;
  replaying_ = earlier.replaying_;
  if (earlier.history_.rewound()) {
    rewind(earlier.puppet_.time());
  } else if (!replaying_ && !standsAlike(earlier.puppet_, puppet_)) {
    // The new version would have gone another way, and the character is to go on from where it is seen.
    puppet_ = carriedOver(earlier.puppet_, asset());
    readStates();
    listen();
    remember();
  }
}

void Playback::replay() {
  replaying_ = lastTake_.has_value();
  if (lastTake_) startFrom(*lastTake_);
}

void Playback::enter(std::function<void(Playback&)> give) {
  const Ticks now = puppet_.time();
  std::erase_if(given_, [&](const Input& input) { return input.time > now; });
  coming_.clear();
  replaying_ = false;
  give(*this);
  remember();
  given_.push_back({now, std::move(give)});

  Ticks first = now;
  for (const Input& input : given_ | std::views::reverse) {
    if (first - input.time <= kLongestPause && now - input.time <= kLongestTake) first = input.time;
  }
  const std::deque<Moment>& moments = history_.moments();
  const auto later =
      std::ranges::upper_bound(moments.begin() + 1, moments.end(), first - kLeadIn, {}, &Moment::time);
  if (Take take = takeFrom(later[-1]); !take.inputs.empty()) lastTake_ = std::move(take);
}

void Playback::forceNow(StateId state) {
  forced_ = state;
  const bool refused = state && !puppet_.setState(state);
  forced_ = {};
  objection_ =
      refused ? '"' + std::string(asset().name(state)) + "\" needs its parent machine to be active" : "";
}

// A moment's snapshot has the inputs of its own time in it.
Playback::Take Playback::takeFrom(const Moment& moment) const {
  const auto later = std::ranges::upper_bound(given_, moment.time, {}, &Input::time);
  return {asset(), moment.snapshot, {later, given_.end()}};
}

void Playback::startFrom(const Take& take) {
  Puppet then(take.asset);
  then.restore(take.start);
  puppet_ = carriedOver(then, asset());
  script_ = wholeScript_;
  Puppet standIn(asset());
  script_.advanceTo(standIn, then.time());  // Uses up the inputs that are past.

  history_ = {};
  objection_.clear();
  given_.clear();
  coming_ = take.inputs;
  readStates();
  listen();
  remember();
}

void Playback::runTo(Ticks time) {
  if (time <= puppet_.time()) return;
  history_.dropFuture();
  // After a rewind, a take goes on with the inputs that it had come past, and otherwise they are dropped.
  for (; !given_.empty() && given_.back().time > puppet_.time(); given_.pop_back()) {
    if (replaying_) coming_.push_front(given_.back());
  }
  for (; !coming_.empty() && coming_.front().time <= time; coming_.pop_front()) {
    stepTo(coming_.front().time);
    given_.emplace_back(coming_.front()).give(*this);
    remember();
  }
  stepTo(time);
  while (!given_.empty() && given_.front().time < history_.moments().front().time) given_.pop_front();
}

void Playback::stepTo(Ticks time) {
  // The moments that would be forgotten at once are skipped.
  for (Ticks next = nextMultiple(std::max(puppet_.time(), time - History::kSpan), kStep); next <= time;
       next += kStep) {
    script_.advanceTo(puppet_, next);
    remember();
  }
  script_.advanceTo(puppet_, time);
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
