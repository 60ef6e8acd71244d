#include <qam/crowd.hpp>

#include <algorithm>

#include <hwy/cache_control.h>

#include "puppet/instance.hpp"

namespace qam {
namespace detail {

/// Stands between one puppet at a time and its own subscribers.
class CrowdListener final : public Listener {
 public:
  explicit CrowdListener(EventLog* log) : log_(log) {}

  bool advance(Instance& puppet, std::size_t index, Ticks step) {
    Runner& runner = puppet.runner;
    if (log_ == nullptr || puppet.muted || !runner.hasWorkWithin(step)) return runner.advance(step);
    index_ = index;
    own_ = runner.setListener(this);
    const bool advanced = runner.advance(step);
    runner.setListener(own_);
    return advanced;
  }

  void hear(const Event& event, TextId name) override {
    if (name || log_->filter_ == EventLog::Filter::Everything) {
      const std::size_t place = log_->count_.fetch_add(1, std::memory_order_relaxed);
      if (place < log_->arrived_.size()) log_->arrived_[place] = {index_, event};
    }
    if (own_) own_->hear(event, name);
  }

 private:
  EventLog* log_;
  Listener* own_ = nullptr;
  std::size_t index_ = 0;
};

namespace {

/// A large crowd does not fit in the cache, and each puppet is two pointers away. Unless it is inlined, GCC
/// drops a function that only prefetches.
HWY_INLINE void prefetch(std::span<Puppet> puppets, std::size_t next, bool posing) {
  constexpr std::size_t kAhead = 4;
  if (next + 2 * kAhead >= puppets.size()) return;
  const Instance& later = Instance::of(puppets[next + 2 * kAhead]);
  for (std::size_t byte = 0; byte < (posing ? sizeof later : 1); byte += 64)
    hwy::Prefetch(reinterpret_cast<const char*>(&later) + byte);
  if (!posing) return;
  const Instance& soon = Instance::of(puppets[next + kAhead]);
  hwy::Prefetch(soon.runner.tree().parameters.data());
  for (const MachineState& machine : soon.runner.tree().machines) {
    // Its clock and its first segments.
    for (std::size_t line = 0; line < 4; ++line)
      hwy::Prefetch(reinterpret_cast<const char*>(&machine) + 64 * line);
  }
}

/// 0 for an empty buffer, and nothing for one that is too short for so many puppets.
std::optional<std::size_t> strideIn(std::size_t size, std::size_t given, std::size_t usual,
                                    std::size_t puppets) {
  if (size == 0) return 0;
  const std::size_t stride = given > 0 ? given : usual;
  return stride <= size / puppets ? std::optional(stride) : std::nullopt;
}

}  // namespace
}  // namespace detail

EventLog::EventLog(std::size_t capacity, Filter filter)
    : arrived_(capacity), order_(capacity), sorted_(capacity), filter_(filter) {}

std::span<const CrowdEvent> EventLog::take() {
  const std::size_t raised = count_.exchange(0);
  const std::size_t kept = std::min(raised, arrived_.size());
  dropped_ = raised - kept;
  // One thread raises all of a puppet's events, so their places are in their order.
  for (std::size_t i = 0; i < kept; ++i) order_[i] = {arrived_[i].puppet, i};
  std::ranges::sort(std::span(order_).first(kept));
  for (std::size_t i = 0; i < kept; ++i) sorted_[i] = arrived_[order_[i].second];
  return std::span(sorted_).first(kept);
}

bool updateCrowd(std::span<Puppet> crowd, std::size_t first, std::size_t last, const CrowdFrame& frame) {
  if (first >= last || last > crowd.size()) return first == last && last <= crowd.size();
  const Model& model = crowd.front().asset().model();
  const std::optional<std::size_t> matrices =
      detail::strideIn(frame.palettes.size(), frame.paletteStride, model.palette().size(), last);
  const std::optional<std::size_t> morphs =
      detail::strideIn(frame.morphs.size(), frame.morphStride, model.morphs().size(), last);
  if (!matrices || !morphs || (!frame.inputs.empty() && frame.inputs.size() < last)) return false;
  const bool posing = *matrices + *morphs > 0;

  detail::CrowdListener listener(frame.events);
  const PoseInput noInput;
  // A workspace that is too large for the stack stays in the cache if the whole job uses the same one.
  const detail::Instance& lender = detail::Instance::of(crowd[first]);
  bool done = true;
  for (std::size_t i = first; i < last; ++i) {
    detail::prefetch(crowd.first(last), i, posing);
    detail::Instance& puppet = detail::Instance::of(crowd[i]);
    const PoseOutput output{.palette = frame.palettes.subspan(i * *matrices, *matrices),
                            .morphs = frame.morphs.subspan(i * *morphs, *morphs),
                            .subset = frame.subset};
    const PoseInput& input = frame.inputs.empty() ? noInput : frame.inputs[i];
    const bool accepted =
        (!posing || puppet.accepts(output, input)) && listener.advance(puppet, i, frame.step);
    done &= accepted;
    if (accepted && posing) puppet.pose(output, input, &lender.data() == &puppet.data() ? lender : puppet);
  }
  return done;
}

}  // namespace qam
