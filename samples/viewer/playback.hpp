#pragma once

#include <deque>
#include <string>

#include <qam/puppet.hpp>

#include "document.hpp"

namespace qam::viewer {

struct LogEntry {
  EventKind kind = EventKind::Event;
  Ticks time{};
  MachineId machine{};
  std::string name{};
  std::string detail{};
};

/// A puppet on the viewer's clock, with its pose and its recent past. It knows nothing of windows.
class Playback {
 public:
  static constexpr float kSlowest = 0.125f;
  static constexpr float kFastest = 4;

  /// The document must have loaded.
  explicit Playback(const Document& document);
  Playback(const Playback&) = delete;
  Playback& operator=(const Playback&) = delete;

  /// Lets real time pass, at the chosen speed, unless paused.
  void play(double seconds);
  /// Pauses, and moves on by 1/60 s.
  void step();
  void advanceTo(Ticks time);
  void request(ModeId mode);

  void togglePause() { paused_ = !paused_; }
  void setSpeed(float speed);

  [[nodiscard]] bool paused() const { return paused_; }
  [[nodiscard]] float speed() const { return speed_; }
  [[nodiscard]] const PuppetAsset& asset() const { return puppet_.asset(); }
  [[nodiscard]] const Puppet& puppet() const { return puppet_; }
  [[nodiscard]] const Pose& pose() const { return pose_; }
  /// Newest first.
  [[nodiscard]] const std::deque<LogEntry>& log() const { return log_; }
  /// Why the latest request had no effect. Empty if it had one.
  [[nodiscard]] const std::string& objection() const { return objection_; }

 private:
  void record(const Event& event);

  Puppet puppet_;
  cli::Script script_;
  Pose pose_;
  bool paused_ = false;
  float speed_ = 1;
  std::deque<LogEntry> log_;
  std::string objection_;
  Subscription subscription_;
};

}  // namespace qam::viewer
