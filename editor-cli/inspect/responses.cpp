#include "inspect/responses.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <unordered_map>
#include <utility>

namespace qam::cli {
namespace {

using namespace detail;
using Index = Exploration::Index;
using Step = Exploration::Step;
using Kind = Response::Kind;

/// Works on the situations that follow requests for one mode, and the ends of segments between them.
class ResponseFinder {
 public:
  ResponseFinder(const Graph& graph, const Exploration& exploration, ModeId mode)
      : graph_(graph), own_(exploration), mode_(mode) {}

  /// `origins` are the steps that bring the machine to the mode on its own terms.
  Response find(const std::vector<Index>& requests, const std::vector<Index>& origins) {
    gather(requests);
    spread(&Wait::answerable,
           [&](const Wait& wait) { return anyStep(wait, [&](const Step& step) { return responds(step); }); });
    markSettled(findHomeStates(origins));
    spread(&Wait::answerable, [](const Wait& wait) { return wait.settled; });
    spread(&Wait::overruled,
           [&](const Wait& wait) { return !wait.answerable && situationOf(wait).mode != mode_; });
    measure();
    const Index worst = std::ranges::max(requests, {}, [&](Index request) {
      Outlook own = outlook(own_.steps[request]);
      own.second =
          narrow({.mode = {}, .machine = {}, .kind = own.first, .wait = own.second, .path = {request}}).wait;
      return own;
    });
    return narrow(follow(worst));
  }

 private:
  using Outlook = std::pair<Kind, Ticks>;

  struct Wait {
    Index node;
    std::vector<std::size_t> before{};
    bool answerable = false;
    bool settled = false;
    bool overruled = false;
    Outlook worst{Kind::Unbounded, {}};
    std::size_t unmeasured = 0;  // Its steps to waits that have not been measured.
  };

  [[nodiscard]] const Exploration::Situation& situationOf(const Wait& wait) const {
    return own_.nodes[wait.node].situation;
  }

  [[nodiscard]] bool responds(const Step& step) const {
    return step.to == Exploration::kStopped || std::ranges::any_of(step.transitions, [&](TransitionId id) {
             return graph_.transitions[id].mode == mode_;
           });
  }

  [[nodiscard]] bool anyStep(const Wait& wait, const auto& test) const {
    return std::ranges::any_of(own_.nodes[wait.node].waits,
                               [&](Index step) { return test(own_.steps[step]); });
  }

  [[nodiscard]] Ticks durationOf(Index node) const { return own_.nodes[node].duration; }

  std::size_t waitOf(Index node) {
    const auto [known, isNew] = places_.try_emplace(node, waits_.size());
    if (isNew) waits_.push_back({node});
    return known->second;
  }

  void gather(const std::vector<Index>& requests) {
    for (const Index request : requests) {
      if (!responds(own_.steps[request])) waitOf(own_.steps[request].to);
    }
    for (std::size_t i = 0; i < waits_.size(); ++i) {
      for (const Index step : own_.nodes[waits_[i].node].waits) {
        if (responds(own_.steps[step])) continue;
        const std::size_t next = waitOf(own_.steps[step].to);
        waits_[next].before.push_back(i);
        ++waits_[i].unmeasured;
      }
    }
  }

  /// Sets a flag where `holds`, and in every wait that leads there.
  void spread(bool Wait::* flag, const auto& holds) {
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < waits_.size(); ++i) {
      if (holds(waits_[i])) open.push_back(i);
    }
    while (!open.empty()) {
      Wait& wait = waits_[open.back()];
      open.pop_back();
      if (!std::exchange(wait.*flag, true)) open.insert(open.end(), wait.before.begin(), wait.before.end());
    }
  }

  [[nodiscard]] std::set<StateId> findHomeStates(std::vector<Index> open) const {
    std::set<StateId> states;
    std::set<Index> seen{Exploration::kStopped};
    while (!open.empty()) {
      const Index node = own_.steps[open.back()].to;
      open.pop_back();
      if (!seen.insert(node).second || own_.nodes[node].situation.mode != mode_) continue;
      if (own_.nodes[node].situation.activity != Activity::InTransition)
        states.insert(own_.nodes[node].situation.state);
      // A parameter can lead anywhere, and that is not the mode's doing.
      std::ranges::copy_if(own_.nodes[node].waits, std::back_inserter(open),
                           [&](Index step) { return !own_.steps[step].setsParameter; });
    }
    return states;
  }

  void markSettled(const std::set<StateId>& home) {
    for (Wait& wait : waits_) {
      const Exploration::Situation& now = situationOf(wait);
      wait.settled = !wait.answerable && now.mode == mode_ && now.activity != Activity::InTransition &&
                     home.contains(now.state);
    }
  }

  [[nodiscard]] Outlook outlook(const Step& step) const {
    return responds(step) ? Outlook{Kind::Timed, {}} : waits_[places_.at(step.to)].worst;
  }

  /// Among equals, the end of a segment, since a parameter can only cut it short.
  [[nodiscard]] Index worstStep(Index node) const {
    return std::ranges::max(own_.nodes[node].waits, {}, [&](Index step) {
      return std::pair(outlook(own_.steps[step]), !own_.steps[step].setsParameter);
    });
  }

  /// From the last waits backwards. Those on a cycle are never reached, and stay unbounded or worse.
  void measure() {
    std::vector<std::size_t> ready;
    for (std::size_t i = 0; i < waits_.size(); ++i) {
      Wait& wait = waits_[i];
      if (wait.settled || !wait.answerable) wait.unmeasured = 0;
      if (wait.unmeasured == 0) ready.push_back(i);
    }
    for (std::size_t i = 0; i < ready.size(); ++i) {
      Wait& wait = waits_[ready[i]];
      if (wait.settled) {
        wait.worst = {Kind::Timed, {}};
      } else if (!wait.answerable) {
        wait.worst = {wait.overruled ? Kind::Lost : Kind::Stuck, {}};
      } else {
        wait.worst = outlook(own_.steps[worstStep(wait.node)]);
        wait.worst.second += durationOf(wait.node);
      }
      for (const std::size_t before : wait.before) {
        if (waits_[before].unmeasured == 0) continue;
        if (--waits_[before].unmeasured == 0) ready.push_back(before);
      }
    }
  }

  /// The worst is to ask as the segment starts or as its last window closes. In a blend, or with several
  /// windows, the whole wait stands as an upper bound.
  [[nodiscard]] Response narrow(Response response) const {
    const Step& request = own_.steps[response.path.front()];
    if (response.kind != Kind::Timed || responds(request)) return response;
    const Exploration::Situation& now = own_.nodes[request.to].situation;
    if (!now.held || !now.showing || !graph_.transitions[now.held].during) return response;
    const Play& play = graph_.plays[now.showing];
    std::vector<Ticks> ends;
    for (const Marker& marker : graph_.playables[play.animation].markers) {
      const Ticks forward{std::llround(marker.phase * static_cast<double>(durationOf(request.to).count()))};
      if (marker.name == graph_.transitions[now.held].during && marker.kind != EventKind::Event)
        ends.push_back(play.reverse ? durationOf(request.to) - forward : forward);
    }
    if (ends.size() != 2) return response;
    const auto [opens, closes] = std::minmax(ends[0], ends[1]);
    response.endsAtWindow = opens >= response.wait - closes;
    response.askedAfter = response.endsAtWindow ? Ticks{} : closes;
    response.wait = std::max(opens, response.wait - closes);
    if (response.endsAtWindow) response.path.resize(1);
    return response;
  }

  [[nodiscard]] Response follow(Index request) const {
    Response response{mode_, own_.machine, outlook(own_.steps[request]).first, {}, {request}};
    std::set<Index> seen;
    for (const Step* step = &own_.steps[request]; !responds(*step);
         step = &own_.steps[response.path.back()]) {
      const Wait& wait = waits_[places_.at(step->to)];
      if (wait.settled || !wait.answerable || !seen.insert(wait.node).second) break;
      response.wait += durationOf(wait.node);
      response.path.push_back(worstStep(wait.node));
    }
    return response;
  }

  const Graph& graph_;
  const Exploration& own_;
  ModeId mode_;
  std::vector<Wait> waits_;
  std::unordered_map<Index, std::size_t> places_;
};

}  // namespace

std::vector<Response> findResponses(const Graph& graph, const Exploration& exploration) {
  std::map<ModeId, std::vector<Index>> requests;
  std::map<ModeId, std::vector<Index>> origins;
  for (Index i = 0; i < exploration.steps.size(); ++i) {
    const Step& step = exploration.steps[i];
    if (step.request) requests[step.request].push_back(i);
    if (step.to == Exploration::kStopped) continue;
    const ModeId mode = exploration.nodes[step.to].situation.mode;
    const bool named = std::ranges::any_of(
        step.transitions, [&](TransitionId id) { return graph.transitions[id].mode == mode; });
    if (mode && (named || step.changedMode || step.from == Exploration::kStopped)) origins[mode].push_back(i);
  }
  std::vector<Response> responses;
  responses.reserve(requests.size());
  for (const auto& [mode, steps] : requests)
    responses.push_back(ResponseFinder(graph, exploration, mode).find(steps, origins[mode]));
  return responses;
}

}  // namespace qam::cli
