#include "history.hpp"

#include <algorithm>

namespace qam::viewer {

void History::add(LogEntry entry) {
  dropFuture();
  events_.push_front(std::move(entry));
  ++eventCount_;
  if (events_.size() > kMostEvents) events_.pop_back();
}

void History::add(Moment moment) {
  dropFuture();
  if (!moments_.empty() && moments_.back().time == moment.time) moments_.pop_back();
  moment.eventsBefore = eventCount_;
  moments_.push_back(std::move(moment));
  while (moments_.size() > kMostMoments || moments_.back().time - moments_.front().time > kSpan) {
    moments_.pop_front();
  }
}

const Moment& History::rewind(Ticks time) {
  const auto future = std::ranges::upper_bound(moments_.begin() + 1, moments_.end(), time, {}, &Moment::time);
  const Moment& present = *(future - 1);
  futureMoments_ = static_cast<std::size_t>(moments_.end() - future);
  futureEvents_ = eventCount_ - present.eventsBefore;
  return present;
}

void History::dropFuture() {
  moments_.resize(moments_.size() - futureMoments_);
  events_.erase(events_.begin(), log().begin());
  eventCount_ -= futureEvents_;
  futureMoments_ = futureEvents_ = 0;
}

History::Log History::log() const {
  return {events_.begin() + static_cast<std::ptrdiff_t>(std::min(futureEvents_, events_.size())),
          events_.end()};
}

}  // namespace qam::viewer
