#pragma once

#include <deque>
#include <ranges>
#include <string>

#include <qam/puppet.hpp>

#include "script.hpp"

namespace qam::viewer {

/// What a game asks for or would act on, as opposed to a machine's own bookkeeping.
constexpr bool concernsHost(EventKind kind) {
  return kind == EventKind::Event || kind == EventKind::User || kind == EventKind::Request ||
         kind == EventKind::Open || kind == EventKind::Close;
}

struct LogEntry {
  EventKind kind = EventKind::Event;
  Ticks time{};
  MachineId machine{};
  std::string name{};
  std::string detail{};
  StateId from{};  ///< The state that a transition left or branched from. None for any other event.
  StateId to{};    ///< None for a merge.
};

/// A segment that shows, with its weight scaled by how far its machine overrides the parent.
struct Showing {
  MachineId machine{};
  SegmentStatus segment{};
};

/// All that is needed to draw one moment on the timeline, and to go back to it.
struct Moment {
  Ticks time{};
  Snapshot snapshot{};
  cli::Script script{};  ///< It knows which inputs are still to come.
  std::string objection{};
  std::vector<Showing> segments{};
  std::size_t eventsBefore = 0;
};

/// A puppet's recent moments and events. After a rewind it keeps the later ones, until something is added.
class History {
 public:
  static constexpr Ticks kSpan = std::chrono::seconds(10);
  static constexpr std::size_t kMostMoments = 1200;
  static constexpr std::size_t kMostEvents = 2000;

  using Log = std::ranges::subrange<std::deque<LogEntry>::const_iterator>;

  void add(LogEntry entry);
  void add(Moment moment);
  /// Makes the last moment up to `time` the present, or else the oldest. There must be one.
  const Moment& rewind(Ticks time);
  void dropFuture();

  [[nodiscard]] bool rewound() const { return futureMoments_ > 0; }
  /// Oldest first, the future included.
  [[nodiscard]] const std::deque<Moment>& moments() const { return moments_; }
  /// Newest first, the future included.
  [[nodiscard]] const std::deque<LogEntry>& events() const { return events_; }
  /// Newest first, up to the present.
  [[nodiscard]] Log log() const;

 private:
  std::deque<Moment> moments_;
  std::deque<LogEntry> events_;
  std::size_t eventCount_ = 0;  // Counts the forgotten ones too.
  std::size_t futureMoments_ = 0;
  std::size_t futureEvents_ = 0;
};

}  // namespace qam::viewer
