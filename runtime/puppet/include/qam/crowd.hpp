#pragma once

#include <atomic>
#include <cstddef>
#include <span>
#include <vector>

#include <qam/puppet.hpp>

namespace qam {
namespace detail {
class CrowdListener;
}

struct CrowdEvent {
  std::size_t puppet = 0;  ///< Its index in the crowd.
  Event event{};
};

/// Gathers a crowd's events from any number of threads, with no lock and no allocation.
class EventLog {
 public:
  enum class Filter {
    Actions,  ///< What a subscription by name can hear: `event` and `userAction`, markers and windows.
    Everything,
  };

  /// `capacity` is the most events that it holds between two calls of `take`.
  explicit EventLog(std::size_t capacity, Filter filter = Filter::Actions);

  /// Empties the log, and gives what was in it by puppet, and for each puppet in order. So the order is the
  /// same however the crowd was split. Call it when no job is running; the span lasts until the next call.
  std::span<const CrowdEvent> take();
  /// How many events the last `take` lacked because the log was full.
  [[nodiscard]] std::size_t dropped() const { return dropped_; }

 private:
  friend class detail::CrowdListener;
  std::vector<CrowdEvent> arrived_;
  std::vector<std::pair<std::size_t, std::size_t>> order_;
  std::vector<CrowdEvent> sorted_;
  std::atomic<std::size_t> count_ = 0;
  std::size_t dropped_ = 0;
  Filter filter_;
};

/// One frame of a crowd. Each buffer is for the whole crowd, and an empty one is left out.
struct CrowdFrame {
  Ticks step{};
  std::span<glm::mat4> palettes{};
  std::span<float> morphs{};
  const JointSubset* subset = nullptr;
  EventLog* events = nullptr;  ///< A puppet's own subscribers hear its events too, on the job's thread.
  /// From one puppet's part of a buffer to the next. 0 puts them back to back, for the first puppet's model.
  std::size_t paletteStride = 0;
  std::size_t morphStride = 0;
  std::span<const PoseInput> inputs{};     ///< One for each puppet, such as its IK targets.
  const HostSkeleton* skeleton = nullptr;  ///< With one, each palette is the host's.
};

/// Advances and poses the puppets from `first` up to `last`. Jobs whose ranges do not overlap may run at
/// once. False, with nothing changed, if the range is not in the crowd or a buffer ends before it does. It is
/// also false if a puppet refuses the step, the stride, the subset, the skeleton or its input: that one
/// stays as it was, and the others go on.
bool updateCrowd(std::span<Puppet> crowd, std::size_t first, std::size_t last, const CrowdFrame& frame);

}  // namespace qam
