#pragma once

#include <span>

#include "machine/playback.hpp"
#include "machine/sync.hpp"

namespace qam::detail {

/// How far a machine has come through a `MarkerTrack`.
struct MarkerCursor {
  static constexpr std::uint32_t kFinished = UINT32_MAX;
  static constexpr std::uint32_t kBits = 32;

  std::uint32_t next = kFinished;
  /// A bit for each marker from `next` on that another point of the blend has raised already.
  std::uint32_t spent = 0;
  /// A window is open if the cursor is inside it, except that a seek or a change of lead can make it the
  /// opposite. This has a bit for each such window.
  std::uint32_t flipped = 0;
};

/// The heaviest point of a blend, whose markers it raises, or 0 for any other playable.
std::size_t leadOf(const Playable& playable, const auto& valueOf) {
  const BlendSpace* const space = playable.blend();
  if (space == nullptr) return 0;
  const BlendWeights weights = space->weights(valueOf);
  const auto parts = std::span(weights.parts).first(space->points.size());
  return static_cast<std::size_t>(std::ranges::max_element(parts) - parts.begin());
}

/// A segment's markers, numbered in the order that it meets them. A blend that holds its points in step may
/// start and end anywhere in its lead's clip, so its track has several laps of that clip on either side.
///
/// `raise(kind, marker)` is called for each event.
class MarkerTrack {
 public:
  MarkerTrack(const Graph& graph, const ShownSegment& segment, const auto& valueOf)
      : MarkerTrack(graph, segment, valueOf,
                    leadOf(graph.playables[graph.plays[PlayId(segment.play)].animation], valueOf)) {}

  MarkerTrack(const Graph& graph, const ShownSegment& segment, const auto& valueOf, std::size_t lead)
      : segment_(segment),
        play_(graph.plays[PlayId(segment.play)]),
        sync_(Sync::of(graph.playables[play_.animation], segment.once != 0, valueOf)),
        lead_(lead) {
    const Playable& playable = graph.playables[play_.animation];
    markers_ = playable.blend() ? playable.blend()->points[lead].markers : playable.markers;
  }

  [[nodiscard]] bool isSynced() const { return static_cast<bool>(sync_); }
  [[nodiscard]] std::size_t lead() const { return lead_; }
  [[nodiscard]] std::uint32_t size() const { return lapSize() * (sync_ ? 2 * kLapsBefore : 1); }
  [[nodiscard]] Ticks end() const { return segment_.start + segment_.duration; }

  /// Before the first marker of the segment.
  [[nodiscard]] MarkerCursor atStart() const;
  /// Past all markers up to and including a time.
  [[nodiscard]] MarkerCursor after(Ticks time) const;
  /// The same place, for the segment that plays the blend's next lap.
  [[nodiscard]] MarkerCursor inNextLap(MarkerCursor cursor) const;
  /// The cursor of a seek, with the same windows open as before. The bits may not reach to all.
  [[nodiscard]] MarkerCursor seek(const MarkerCursor& from, Ticks time) const;

  /// When the next marker is due, or else the segment's end.
  [[nodiscard]] Ticks dueTime(const MarkerCursor& cursor) const {
    return cursor.next < size() ? std::min(timeOf(cursor.next), end()) : end();
  }

  void raiseDue(MarkerCursor& cursor, Ticks now, const auto& raise) const {
    if (cursor.flipped != 0) closeStrayWindows(cursor, raise);
    while (cursor.next < size() && isDue(cursor.next, now)) {
      const std::uint32_t n = cursor.next;
      const bool spent = (cursor.spent & 1U) != 0;
      const bool wasOpen = kindOf(n) != EventKind::Event && isOpen(n, cursor);
      ++cursor.next;
      cursor.spent >>= 1U;
      if (kindOf(n) == EventKind::Event) {
        if (!spent) raise(EventKind::Event, at(n));
        continue;
      }
      setOpen(n, kindOf(n) == EventKind::Open && !spent, cursor);
      if (isOpen(n, cursor) != wasOpen) raise(kindOf(n), at(n));
    }
  }

  [[nodiscard]] bool isInside(TextId window, const MarkerCursor& cursor) const {
    for (std::uint32_t n = 0; n < lapSize(); ++n) {
      if (at(n).name == window && at(n).kind == EventKind::Open && isOpen(n, cursor)) return true;
    }
    return false;
  }

  /// Raises `kind` for each window that is open at one cursor and not at the other.
  void raiseWindows(EventKind kind, const MarkerCursor& open, const MarkerCursor& shut,
                    const auto& raise) const {
    for (std::uint32_t n = 0; n < lapSize(); ++n) {
      if (kindOf(n) == kind && isOpen(n, open) && !isOpen(n, shut)) raise(kind, at(n));
    }
  }

  /// Goes on from the track of the point that led until `now`. A marker that both have is raised once: now,
  /// if this point is past it, and not again, if the other was.
  MarkerCursor takeOver(const MarkerTrack& former, const MarkerCursor& theirs, Ticks now,
                        const auto& raise) const {
    const MarkerCursor cursor = cursorAfter(former, theirs, now);
    const std::uint32_t first = cursor.next - std::min(cursor.next, lapSize());
    for (std::uint32_t n = 0; n < former.lapSize(); ++n) {
      if (former.kindOf(n) == EventKind::Open && former.isOpen(n, theirs) && !isOpenToo(former, n, cursor))
        raise(EventKind::Close, former.at(n));
    }
    for (std::uint32_t n = first; n < cursor.next; ++n) {
      if (kindOf(n) == EventKind::Close) continue;
      if (kindOf(n) == EventKind::Open && spans(n, cursor)) {
        if (isOpen(n, cursor) && !former.isOpenToo(*this, n, theirs)) raise(EventKind::Open, at(n));
      } else if (!former.hasRaised(*this, n, theirs).value_or(true)) {
        raise(kindOf(n), at(n));
        if (kindOf(n) == EventKind::Open) raise(EventKind::Close, at(n));
      }
    }
    return cursor;
  }

 private:
  static constexpr std::uint32_t kLapsBefore = 4;

  [[nodiscard]] std::uint32_t lapSize() const { return static_cast<std::uint32_t>(markers_.size()); }
  [[nodiscard]] std::size_t flip(std::size_t i) const { return play_.reverse ? markers_.size() - 1 - i : i; }
  [[nodiscard]] const Marker& at(std::uint32_t n) const { return markers_[flip(n % lapSize())]; }
  /// The lap of the clip that a marker is in, from the one that the blend starts in or near.
  [[nodiscard]] std::int64_t lapOf(std::uint32_t n) const;
  [[nodiscard]] Ticks timeOf(std::uint32_t n) const;
  [[nodiscard]] bool endsLap(std::uint32_t n) const { return at(n).phase == (play_.reverse ? 0 : 1); }
  [[nodiscard]] bool isDue(std::uint32_t n, Ticks now) const;
  /// Where it stands at `now`, given what the point that led until then has raised.
  [[nodiscard]] MarkerCursor cursorAfter(const MarkerTrack& former, const MarkerCursor& theirs,
                                         Ticks now) const;
  /// Played backwards, a window opens where it would close.
  [[nodiscard]] EventKind kindOf(std::uint32_t n) const;

  // These take either end of a window, in any lap.
  [[nodiscard]] bool spans(std::uint32_t n, const MarkerCursor& cursor) const;
  [[nodiscard]] bool isOpen(std::uint32_t n, const MarkerCursor& cursor) const;
  void setOpen(std::uint32_t n, bool open, MarkerCursor& cursor) const;

  /// Whether this track has raised the marker that is number `n` in another point's, if it has that marker.
  [[nodiscard]] std::optional<bool> hasRaised(const MarkerTrack& other, std::uint32_t n,
                                              const MarkerCursor& cursor) const;
  /// The same for whether it has that window open, in whichever lap.
  [[nodiscard]] bool isOpenToo(const MarkerTrack& other, std::uint32_t n, const MarkerCursor& cursor) const;

  /// Closes those that a seek has left.
  void closeStrayWindows(MarkerCursor& cursor, const auto& raise) const {
    for (std::uint32_t n = 0; n < lapSize(); ++n) {
      if (kindOf(n) != EventKind::Close || spans(n, cursor) || !isOpen(n, cursor)) continue;
      setOpen(n, false, cursor);
      raise(EventKind::Close, at(n));
    }
  }

  const ShownSegment& segment_;
  const Play& play_;
  Sync sync_;
  std::size_t lead_;
  std::span<const Marker> markers_;
};

}  // namespace qam::detail
