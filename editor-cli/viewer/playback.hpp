#pragma once

#include "document.hpp"
#include "history.hpp"

namespace qam::viewer {

/// A puppet with its inputs and its recent past. It knows nothing of windows or of poses.
class Playback {
 public:
  /// Starts at time 0. The document must have loaded.
  explicit Playback(const Document& document);
  Playback(const Playback&) = delete;
  Playback& operator=(const Playback&) = delete;

  /// After a rewind, each of these drops the future.
  void advanceTo(Ticks time);
  void request(ModeId mode);
  void force(StateId state);
  /// Makes a state the goal of its machine, or clears the goal if it is that already.
  void toggleGoal(StateId state);
  void turn(DirectionId direction);
  void play(AnimationId animation);
  void set(ParameterId parameter, double value);

  /// Goes to the last remembered moment up to `time`, which may be in the future of an earlier rewind.
  void rewind(Ticks time);
  /// Goes on from where the playback of an earlier version of the document is. It plays the remembered past
  /// again under this version, so a moment that was rewound to shows what it would have been.
  void resume(const Playback& earlier);

  /// Goes back to just before the user's last run of inputs, and gives them again and again until another
  /// comes.
  void replay();
  void stopReplaying() { replaying_ = false; }
  [[nodiscard]] bool canReplay() const { return lastTake_.has_value(); }
  [[nodiscard]] bool isReplaying() const { return replaying_; }

  [[nodiscard]] const PuppetAsset& asset() const { return puppet_.asset(); }
  [[nodiscard]] const Puppet& puppet() const { return puppet_; }
  [[nodiscard]] const cli::Host& host() const { return script_.host(); }
  [[nodiscard]] const History& history() const { return history_; }
  /// Why the latest request had no effect. Empty if it had one.
  [[nodiscard]] const std::string& objection() const { return objection_; }

 private:
  /// Something that the user did. It suits any version of the asset.
  struct Input {
    Ticks time;
    std::function<void(Playback&)> give;
  };
  /// A stretch of the past that can be played again.
  struct Take {
    PuppetAsset asset;
    Snapshot start;
    std::deque<Input> inputs;
  };

  void enter(std::function<void(Playback&)> give);
  void forceNow(StateId state);
  [[nodiscard]] Take takeFrom(const Moment& moment) const;
  void startFrom(const Take& take);
  void runTo(Ticks time);
  void stepTo(Ticks time);
  void listen();
  void record(const Event& event);
  void traceTransition(LogEntry& entry);
  void readStates();
  void remember();

  cli::Script wholeScript_;
  Puppet puppet_;
  cli::Script script_;
  History history_;
  std::string objection_;
  std::vector<StateId> states_;  // For each machine, as the events so far have it.
  StateId forced_;               // Entering it is no transition.
  std::deque<Input> given_;      // As far back as the history, and as far into its future.
  std::deque<Input> coming_;     // Of a take that is being played.
  std::optional<Take> lastTake_;
  bool replaying_ = false;
  Subscription subscription_;
};

}  // namespace qam::viewer
