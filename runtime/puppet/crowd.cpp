#include <qam/crowd.hpp>

#include <algorithm>
#include <cstddef>

#include <hwy/cache_control.h>

#include "puppet/instance.hpp"
#include "puppet/scattered_crowd.hpp"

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

/// Every cache line with any of those bytes, which need not start at a line's start. Unless it is inlined,
/// GCC drops a function that only prefetches.
HWY_INLINE void fetchLines(const void* start, std::size_t bytes) {
  for (std::size_t byte = 0; byte < bytes - 1; byte += 64)
    hwy::Prefetch(static_cast<const char*>(start) + byte);
  hwy::Prefetch(static_cast<const char*>(start) + bytes - 1);
}

/// A large crowd does not fit in the cache, and each puppet is two pointers away.
HWY_INLINE void prefetch(const auto& crowd, std::size_t next, std::size_t last, bool posing) {
  constexpr std::size_t kAhead = 4;
  if (next + 2 * kAhead >= last) return;
  fetchLines(&Instance::of(crowd.puppet(next + 2 * kAhead)), posing ? sizeof(Instance) : 1);
  if (!posing) return;
  const Instance& soon = Instance::of(crowd.puppet(next + kAhead));
  hwy::Prefetch(soon.runner.tree().parameters.data());
  // Of each machine, the clock and the first two segments.
  for (const MachineState& machine : soon.runner.tree().machines)
    fetchLines(&machine, offsetof(MachineState, playback.segments) + 2 * sizeof(ShownSegment));
}

/// 0 for an empty buffer, and nothing for one that is too short for so many puppets.
std::optional<std::size_t> strideIn(std::size_t size, std::size_t given, std::size_t usual,
                                    std::size_t puppets) {
  if (size == 0) return 0;
  const std::size_t stride = given > 0 ? given : usual;
  return stride <= size / puppets ? std::optional(stride) : std::nullopt;
}

struct ArrayCrowd {
  std::size_t size;
  std::span<Puppet> puppets;
  std::span<const PoseInput> inputs;
  PoseInput noInput{};

  [[nodiscard]] Puppet& puppet(std::size_t i) const { return puppets[i]; }
  [[nodiscard]] const PoseInput& input(std::size_t i) const { return inputs.empty() ? noInput : inputs[i]; }
};

bool updateRange(const auto& crowd, std::size_t first, std::size_t last, const CrowdFrame& frame) {
  if (first >= last || last > crowd.size) return first == last && last <= crowd.size;
  const Model& model = crowd.puppet(0).asset().model();
  const std::size_t entries =
      frame.skeleton ? HostSkeletonData::of(*frame.skeleton).paletteAnchors.size() : model.palette().size();
  const std::optional<std::size_t> matrices =
      strideIn(frame.palettes.size(), frame.paletteStride, entries, last);
  const std::optional<std::size_t> morphs =
      strideIn(frame.morphs.size(), frame.morphStride, model.morphs().size(), last);
  if (!matrices || !morphs) return false;
  const bool posing = *matrices + *morphs > 0;

  CrowdListener listener(frame.events);
  // A workspace that is too large for the stack stays in the cache if the whole job uses the same one.
  const Instance& lender = Instance::of(crowd.puppet(first));
  bool done = true;
  for (std::size_t i = first; i < last; ++i) {
    prefetch(crowd, i, last, posing);
    Instance& puppet = Instance::of(crowd.puppet(i));
    const PoseOutput output{.palette = frame.palettes.subspan(i * *matrices, *matrices),
                            .morphs = frame.morphs.subspan(i * *morphs, *morphs),
                            .subset = frame.subset,
                            .skeleton = frame.skeleton};
    const PoseInput& input = crowd.input(i);
    const bool accepted =
        (!posing || puppet.accepts(output, input)) && listener.advance(puppet, i, frame.step);
    done &= accepted;
    if (accepted && posing) puppet.pose(output, input, &lender.data() == &puppet.data() ? lender : puppet);
  }
  return done;
}

}  // namespace

bool updateScattered(const ScatteredCrowd& crowd, std::size_t first, std::size_t last,
                     const CrowdFrame& frame) {
  return updateRange(crowd, first, last, frame);
}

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
  if (first < last && !frame.inputs.empty() && frame.inputs.size() < last) return false;
  return detail::updateRange(detail::ArrayCrowd{crowd.size(), crowd, frame.inputs}, first, last, frame);
}

}  // namespace qam
