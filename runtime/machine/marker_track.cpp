#include "machine/marker_track.hpp"

#include <cmath>

namespace qam::detail {
namespace {

bool areKin(const Marker& a, const Marker& b) {
  return a.name == b.name && a.data == b.data && a.kind == b.kind && a.familySize == b.familySize;
}

std::uint32_t bitOf(const Marker& marker) {
  return marker.window < MarkerCursor::kBits ? 1U << marker.window : 0;
}

}  // namespace

MarkerCursor MarkerTrack::atStart() const {
  if (!sync_) return {.next = 0};
  MarkerCursor cursor = after(segment_.start - Ticks{1});
  while (cursor.next < size() && timeOf(cursor.next) == segment_.start && endsLap(cursor.next)) ++cursor.next;
  return cursor;
}

MarkerCursor MarkerTrack::after(Ticks time) const {
  std::uint32_t first = 0;
  for (std::uint32_t last = size(); first < last;) {
    const std::uint32_t middle = first + (last - first) / 2;
    if (timeOf(middle) <= time) {
      first = middle + 1;
    } else {
      last = middle;
    }
  }
  return {.next = first};
}

MarkerCursor MarkerTrack::inNextLap(MarkerCursor cursor) const {
  if (cursor.next != MarkerCursor::kFinished && cursor.next >= lapSize()) cursor.next -= lapSize();
  return cursor;
}

MarkerCursor MarkerTrack::seek(const MarkerCursor& from, Ticks time) const {
  MarkerCursor cursor = after(time);
  for (std::uint32_t n = 0; n < lapSize(); ++n) {
    if (kindOf(n) == EventKind::Open) setOpen(n, isOpen(n, from), cursor);
  }
  return cursor;
}

std::int64_t MarkerTrack::lapOf(std::uint32_t n) const {
  const std::int64_t met = sync_ ? std::int64_t{n / lapSize()} - kLapsBefore : 0;
  return play_.reverse ? -met : met;
}

Ticks MarkerTrack::timeOf(std::uint32_t n) const {
  const double phase = sync_.phaseOfBlend(lead_, at(n).phase + static_cast<double>(lapOf(n)));
  const Ticks forward{std::llround(phase * static_cast<double>(segment_.duration.count()))};
  return segment_.start + (play_.reverse ? segment_.duration - forward : forward);
}

// Where two laps meet, a marker at the end of its clip belongs to the first and any other to the second.
bool MarkerTrack::isDue(std::uint32_t n, Ticks now) const {
  const Ticks time = timeOf(n);
  return time <= now && (!sync_ || time != end() || endsLap(n));
}

EventKind MarkerTrack::kindOf(std::uint32_t n) const {
  if (at(n).kind == EventKind::Event) return EventKind::Event;
  return flip(at(n).twin) > n % lapSize() ? EventKind::Open : EventKind::Close;
}

bool MarkerTrack::spans(std::uint32_t n, const MarkerCursor& cursor) const {
  if (cursor.next >= size()) return false;
  const std::uint32_t next = cursor.next % lapSize();
  return (n % lapSize() < next) != (flip(at(n).twin) < next);
}

bool MarkerTrack::isOpen(std::uint32_t n, const MarkerCursor& cursor) const {
  return spans(n, cursor) != ((cursor.flipped & bitOf(at(n))) != 0);
}

void MarkerTrack::setOpen(std::uint32_t n, bool open, MarkerCursor& cursor) const {
  if (isOpen(n, cursor) != open) cursor.flipped ^= bitOf(at(n));
}

std::optional<bool> MarkerTrack::hasRaised(const MarkerTrack& other, std::uint32_t n,
                                           const MarkerCursor& cursor) const {
  const auto rankOf = [](const MarkerTrack& track, std::uint32_t i) {
    const Marker& marker = track.at(i);
    return marker.rank + (track.sync_ ? marker.rankShift + track.lapOf(i) * marker.familySize : 0);
  };
  const Marker& wanted = other.at(n);
  for (std::uint32_t i = 0; i < lapSize(); ++i) {
    if (!areKin(at(i), wanted)) continue;
    for (std::uint32_t own = i; own < size(); own += lapSize()) {
      if (rankOf(*this, own) != rankOf(other, n)) continue;
      const std::uint32_t ahead = own - cursor.next;
      return own < cursor.next || (ahead < MarkerCursor::kBits && (cursor.spent >> ahead & 1U) != 0);
    }
  }
  return std::nullopt;
}

bool MarkerTrack::isOpenToo(const MarkerTrack& other, std::uint32_t n, const MarkerCursor& cursor) const {
  const auto rankOf = [&](const Marker& marker) {
    const auto size = static_cast<std::int32_t>(marker.familySize);
    return ((marker.rank + (sync_ ? marker.rankShift : 0)) % size + size) % size;
  };
  for (std::uint32_t i = 0; i < lapSize(); ++i) {
    if (areKin(at(i), other.at(n)) && rankOf(at(i)) == rankOf(other.at(n))) return isOpen(i, cursor);
  }
  return false;
}

MarkerCursor MarkerTrack::cursorAfter(const MarkerTrack& former, const MarkerCursor& theirs,
                                      Ticks now) const {
  MarkerCursor cursor = after(now);
  while (cursor.next > 0 && !isDue(cursor.next - 1, now)) --cursor.next;
  const std::uint32_t first = cursor.next - std::min(cursor.next, lapSize());
  for (std::uint32_t n = cursor.next; n < std::min(size(), cursor.next + MarkerCursor::kBits); ++n) {
    if (former.hasRaised(*this, n, theirs).value_or(false)) cursor.spent |= 1U << (n - cursor.next);
  }
  for (std::uint32_t n = first; n < cursor.next; ++n) {
    if (kindOf(n) == EventKind::Open && spans(n, cursor) &&
        former.hasRaised(*this, n, theirs).value_or(false))
      setOpen(n, former.isOpenToo(*this, n, theirs), cursor);
  }
  return cursor;
}

}  // namespace qam::detail
