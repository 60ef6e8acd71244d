#include "playback.hpp"

#include <algorithm>

namespace qam::viewer {
namespace {

constexpr std::size_t kLogLength = 500;
constexpr Ticks kStep{kTicksPerSecond / 60};

}  // namespace

Playback::Playback(const Document& document)
    : puppet_(*document.asset, document.seed),
      script_(document.script),
      pose_(document.asset->model()),
      subscription_(puppet_.subscribe([this](const Event& event) { record(event); })) {
  advanceTo(Ticks{0});
}

void Playback::play(double seconds) {
  if (!paused_) advanceTo(puppet_.time() + toTicks(seconds * speed_).value_or(Ticks{0}));
}

void Playback::step() {
  paused_ = true;
  advanceTo(puppet_.time() + kStep);
}

void Playback::advanceTo(Ticks time) {
  script_.advanceTo(puppet_, time);
  puppet_.pose(pose_);
}

void Playback::request(ModeId mode) {
  puppet_.setMode(mode);
  puppet_.pose(pose_);
}

void Playback::setSpeed(float speed) {
  speed_ = std::clamp(speed, kSlowest, kFastest);
}

void Playback::record(const Event& event) {
  const bool isRequest = event.kind == EventKind::Request;
  if (isRequest) objection_ = event.reply.outcome == Outcome::Accepted ? "" : asset().explain(event.reply);
  log_.push_front({.kind = event.kind,
                   .time = event.time,
                   .machine = event.machine,
                   .name = std::string(event.name),
                   .detail = std::string(isRequest ? toString(event.reply.outcome) : event.data)});
  if (log_.size() > kLogLength) log_.pop_back();
}

}  // namespace qam::viewer
