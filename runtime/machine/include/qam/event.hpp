#pragma once

#include <string_view>

#include <qam/id.hpp>
#include <qam/time.hpp>

namespace qam {

inline constexpr MachineId kRootMachine{0};

enum class Outcome {
  Accepted,
  Ignored,   ///< No active machine knows the mode.
  Refused,   ///< Nothing changed; `Reply::refusal` says why.
  Deferred,  ///< Asked from inside a callback. A `Request` event at the same tick brings the outcome.
};

enum class Refusal {
  NotRefused,
  Failure,          ///< An active machine lists the mode as a failure.
  NoTransition,     ///< It is an active machine's own mode, but its state has no transition for it.
  TooManyRequests,  ///< Callbacks made more than 64 requests at one tick.
};

/// The answer to a mode request. `PuppetAsset::explain` puts it in words.
struct Reply {
  Outcome outcome = Outcome::Ignored;
  Refusal refusal = Refusal::NotRefused;
  ModeId mode{};
  MachineId machine{};  ///< The machine that refused.
  StateId state{};      ///< That machine's state.
};

/// Later releases add kinds.
enum class EventKind {
  Event,     ///< An `event` action or a marker, with `data`.
  User,      ///< A `userAction`, with `data`.
  State,     ///< The machine entered the state `name`.
  Play,      ///< It started the animation `name`.
  Mode,      ///< Its mode became `name`.
  Branch,    ///< The sub-machine `name` started.
  Merge,     ///< The machine `name` stopped.
  Request,   ///< The host asked for the mode `name`, with `reply`. It has no machine.
  Open,      ///< A window of an animation begins, with `data`.
  Close,     ///< It ends, or is cut short.
  Fault,     ///< The machine ran 1,000 actions with no time passing, and now holds in the state `name`.
  Finished,  ///< The animation `name`, which the host played on the machine's binding, has come to its end.
  Interrupted,  ///< It was stopped or replaced before that.
};

/// Something that happened in a puppet. The strings belong to its asset, and last as long.
struct Event {
  EventKind kind = EventKind::Event;
  Ticks time{};  ///< The exact moment, which is usually inside the step that delivers it.
  MachineId machine{};
  std::string_view name{};
  std::string_view data{};
  Reply reply{};
};

/// The lower-case words that `qam run` prints.
[[nodiscard]] std::string_view toString(EventKind kind);
[[nodiscard]] std::string_view toString(Outcome outcome);

}  // namespace qam
