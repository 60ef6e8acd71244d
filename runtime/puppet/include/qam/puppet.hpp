#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include <qam/event.hpp>
#include <qam/host_skeleton.hpp>
#include <qam/machine_status.hpp>
#include <qam/parameter_value.hpp>
#include <qam/play_options.hpp>
#include <qam/pose_input.hpp>
#include <qam/puppet_asset.hpp>
#include <qam/root_motion.hpp>
#include <qam/snapshot.hpp>
#include <qam/subscription.hpp>

namespace qam {
namespace detail {
struct Instance;
}

/// One animated character. Only construction, subscribing and saving into a new snapshot allocate.
///
/// Use a puppet from one thread at a time; separate puppets share nothing that changes.
class Puppet {
 public:
  /// It runs at its event's exact tick, where `time` and `pose` describe that moment. It may subscribe,
  /// unsubscribe and set a mode, state or speed. It must not throw, nor move or destroy the puppet.
  using Callback = std::function<void(const Event&)>;

  /// Starts in the start state, at time 0. The events of that first tick wait for the first call that steers
  /// or advances the puppet, so there is time to subscribe. Parameters and a direction that are set before
  /// then are its initial ones. `seed` decides every weighted draw.
  explicit Puppet(const PuppetAsset& asset, std::uint64_t seed = 0);
  /// Subscriptions move along. A puppet that was moved from may only be assigned to or destroyed.
  Puppet(Puppet&& other) noexcept;
  Puppet& operator=(Puppet&& other) noexcept;
  ~Puppet();

  [[nodiscard]] const PuppetAsset& asset() const;

  /// Hears the `event` and `userAction` actions, the markers and the windows of this name.
  Subscription subscribe(std::string_view name, Callback callback);
  /// Hears every kind of event.
  Subscription subscribe(Callback callback);
  /// While it is muted, as for a replay, no subscriber and no `EventLog` hears it. It runs as it would
  /// otherwise. This is no part of a snapshot.
  void setMuted(bool muted);
  [[nodiscard]] bool muted() const;

  /// Asks every active machine for a mode, all or nothing. Asking again every frame is harmless for a
  /// machine's own mode; an external mode takes its transition each time.
  Reply setMode(ModeId mode);
  Reply setMode(std::string_view mode);
  /// Of several inputs in one step, asks for one that would be accepted: the one whose transition has the
  /// highest priority in any machine, or else the first.
  Reply setAnyMode(std::span<const ModeId> modes);
  /// What `setMode` would answer now.
  [[nodiscard]] Reply tryMode(ModeId mode) const;

  /// Forces a state, which activates its machine. False if it is unknown, if the tween is negative or over
  /// an hour, or if its machine's parent is inactive.
  bool setState(StateId state, Ticks tween = {});
  /// Has a state's machine take the way with the fewest states to it, as each sequence ends, and replay it
  /// there. False if the state is unknown, or its machine has more than 16,384.
  bool setGoal(StateId goal);
  bool clearGoal(MachineId machine = kRootMachine);
  /// Jumps to a time within a machine's current segment, raising no events. It opens no window, and one that
  /// it leaves closes at the next `advance`. False if the machine is inactive.
  bool seek(Ticks elapsed, MachineId machine = kRootMachine);
  /// Rounds the value to the parameter's type. False if the parameter is unknown or the value is not finite.
  bool setParameter(ParameterId parameter, double value);
  bool setParameter(std::string_view parameter, double value);
  /// Sets several as one change, so that no condition sees only some of them. False, with none set, if any
  /// would be refused.
  bool setParameters(std::span<const ParameterValue> values);
  /// The value that it was last given, or 0 for an unknown one.
  [[nodiscard]] double parameter(ParameterId parameter) const;
  /// Sets a machine's speed relative to its parent's. False unless it is from 0 to 1,000, or if it would make
  /// some machine's speed times its parents' more than 1,000.
  bool setSpeed(double speed, MachineId machine = kRootMachine);

  /// Shows an animation once, over the machines, which run on beneath it. It ends with a `Finished` event, or
  /// with `Interrupted` if another is played on the same binding first. False if the animation or the machine
  /// is unknown, if the root is inactive, if a tween is negative or over an hour, or unless the speed is
  /// 0.001 to 1,000 either way.
  bool play(AnimationId animation, const PlayOptions& options = {});
  bool play(std::string_view animation, const PlayOptions& options = {});
  /// Fades out what the host plays on a machine's binding, if anything.
  bool stopPlaying(MachineId machine = kRootMachine, Ticks tween = PlayOptions::kUsualTween);
  /// Says where the model stands in the world, for springs and locked feet. Call it between `advance` and
  /// `pose`. Without it they follow the root motion. False if a number is not finite, or the rotation is
  /// zero.
  bool setPlace(const glm::dvec3& position, const glm::quat& rotation);

  /// Runs all that is due up to and including the new time, and calls the subscribers.
  /// False, with the puppet unchanged, for a negative or non-finite step, for one that ends more than
  /// 100 years after the puppet's creation, and inside a callback.
  bool advance(Ticks step);
  bool advance(double seconds);
  /// Takes any other duration, such as a clock's, to the nearest tick.
  template <class Count, class Period>
  bool advance(std::chrono::duration<Count, Period> step) {
    return advance(std::chrono::duration<double>(step).count());
  }

  /// Computes the pose. False, with nothing written, if a buffer is too small, or if an IK target is unknown
  /// or not finite. Springs and locked feet go on from the last pose at an earlier time.
  bool pose(std::span<glm::mat4> palette) const;
  bool pose(const PoseOutput& output) const;
  bool pose(const PoseOutput& output, const PoseInput& input) const;
  /// The same before the hierarchy pass, as one transform for each joint. `Model::pose` finishes it.
  bool poseLocals(std::span<Transform> locals) const;
  bool poseLocals(std::span<Transform> locals, const PoseInput& input) const;
  /// One for each of the host's joints, relative to its parent there. False for another model's skeleton.
  bool poseLocals(std::span<Transform> locals, const PoseInput& input, const HostSkeleton& skeleton) const;
  /// One joint's model-space matrix, for which only its chain is multiplied out. Nothing for an unknown joint
  /// or a bad target.
  [[nodiscard]] std::optional<glm::mat4> poseJoint(JointId joint) const;
  [[nodiscard]] std::optional<glm::mat4> poseJoint(JointId joint, const PoseInput& input) const;
  /// How far the last `advance` carried the puppet, whether or not it is posed.
  [[nodiscard]] RootMotion rootMotion() const;
  /// A curve's value now, whether or not the puppet is posed. 0 for an unknown one.
  [[nodiscard]] float curve(CurveId curve) const;

  /// What a layer of a sprite shows, if anything.
  [[nodiscard]] std::optional<SpriteFrame> frame(LayerId layer = LayerId(0), std::size_t variant = 0) const;
  /// The next time at which a frame or a segment ends, or nothing while all stands still.
  [[nodiscard]] std::optional<Ticks> nextFrameTime() const;
  /// Seeks to a frame of the strip that a layer is showing. False if it has no such frame.
  bool setFrame(std::size_t index, LayerId layer = LayerId(0));
  /// The picture turns at once. A segment that is playing keeps its duration.
  bool setDirection(DirectionId direction);
  [[nodiscard]] DirectionId direction() const;

  [[nodiscard]] Ticks time() const;
  [[nodiscard]] MachineStatus status(MachineId machine = kRootMachine) const;
  [[nodiscard]] SegmentList segments(MachineId machine = kRootMachine) const;
  /// What the host is playing on a machine's binding, until it has finished.
  [[nodiscard]] std::optional<SegmentStatus> playing(MachineId machine = kRootMachine) const;
  /// The machine with the largest part in a joint's pose, or none if the joint is at rest. An additive one
  /// has no part.
  [[nodiscard]] MachineId controller(JointId joint) const;

  /// Copies the state, reusing the memory of `into`. False inside a callback, where a tick is half done.
  bool save(Snapshot& into) const;
  /// It raises no event. The snapshot may be of any puppet of this asset, or of another load of it. False,
  /// with the puppet unchanged, for an empty one or another asset's, and inside a callback.
  bool restore(const Snapshot& snapshot);

 private:
  friend struct detail::Instance;
  std::unique_ptr<detail::Instance> instance_;
};

/// A sprite's state one frame later, as a pure function: an input that is accepted starts its transition, and
/// otherwise the next frame comes. An empty `state` stands for the start, and another asset's
/// gives an empty one. It allocates.
[[nodiscard]] Snapshot stepFrame(const PuppetAsset& asset, const Snapshot& state,
                                 std::span<const ModeId> inputs = {});

}  // namespace qam
