// A puppet's life, and the calls that steer it.

#include <array>

#include "c/handles.hpp"

namespace qam::c {
namespace {

// The enumerations have the same order, and ids the same "none".
static_assert(QAM_DEFERRED == static_cast<int>(Outcome::Deferred) &&
              QAM_REFUSAL_TOO_MANY_REQUESTS == static_cast<int>(Refusal::TooManyRequests) &&
              QAM_EVENT_INTERRUPTED == static_cast<int>(EventKind::Interrupted));
static_assert(StateId().index() == QAM_NONE && kTicksPerSecond == QAM_TICKS_PER_SECOND);

void deliver(qam_puppet& handle, const Event& event) noexcept {
  if (handle.listener == nullptr || handle.destroyed) return;
  const qam_event converted = eventOf(event);
  handle.inListener = true;
  // An exception that unwound through the runtime would leave the tick half done.
  const qam_status status = guarded([&] {
    handle.listener(handle.user, &converted);
    return QAM_OK;
  });
  handle.listenerThrew |= status != QAM_OK;
  handle.inListener = false;
}

qam_status advance(qam_puppet* handle, auto step) {
  if (handle && handle->inListener) return QAM_ERROR_IN_LISTENER;
  return steer(handle, [&](Puppet& puppet) { return puppet.advance(step); });
}

}  // namespace

qam_reply replyOf(const Reply& reply) {
  return {static_cast<qam_outcome>(reply.outcome), static_cast<qam_refusal>(reply.refusal),
          reply.mode.index(), reply.machine.index(), reply.state.index()};
}

qam_event eventOf(const Event& event) {
  return {static_cast<qam_event_kind>(event.kind),
          event.machine.index(),
          event.time.count(),
          textOf(event.name),
          textOf(event.data),
          replyOf(event.reply)};
}

}  // namespace qam::c

qam_status qam_puppet_create(const qam_asset* asset, uint64_t seed, qam_puppet** puppet) {
  qam::c::clear(puppet);
  if (asset == nullptr || puppet == nullptr) return QAM_ERROR_ARGUMENT;
  return qam::c::guarded([&] {
    *puppet = new qam_puppet{asset->memory, qam::Puppet(asset->asset, seed)};
    return QAM_OK;
  });
}

void qam_puppet_destroy(qam_puppet* puppet) {
  if (puppet && puppet->inListener) {
    puppet->destroyed = true;
  } else {
    delete puppet;
  }
}

qam_status qam_puppet_set_listener(qam_puppet* puppet, qam_listener listener, void* user) {
  if (puppet == nullptr) return QAM_ERROR_ARGUMENT;
  return qam::c::guarded([&] {
    if (!puppet->subscription)
      puppet->subscription =
          puppet->puppet.subscribe([puppet](const qam::Event& event) { qam::c::deliver(*puppet, event); });
    puppet->listener = listener;
    puppet->user = user;
    return QAM_OK;
  });
}

qam_status qam_puppet_set_muted(qam_puppet* puppet, bool muted) {
  if (puppet == nullptr) return QAM_ERROR_ARGUMENT;
  puppet->puppet.setMuted(muted);
  return QAM_OK;
}

qam_status qam_puppet_set_mode(qam_puppet* puppet, qam_id mode, qam_reply* reply) {
  return qam::c::steer(puppet, [&](qam::Puppet& own) {
    const qam::Reply answer = own.setMode(qam::ModeId(mode));
    if (reply) *reply = qam::c::replyOf(answer);
    return mode < own.asset().modeCount();
  });
}

qam_status qam_puppet_set_any_mode(qam_puppet* puppet, const qam_id* modes, size_t count, qam_reply* reply) {
  return qam::c::steer(puppet, [&](qam::Puppet& own) {
    std::array<qam::ModeId, 64> ids;
    if (count > ids.size() || qam::c::isMissing(modes, count)) return false;
    for (std::size_t i = 0; i < count; ++i) {
      if (modes[i] >= own.asset().modeCount()) return false;
      ids[i] = qam::ModeId(modes[i]);
    }
    const qam::Reply answer = own.setAnyMode(std::span(ids).first(count));
    if (reply) *reply = qam::c::replyOf(answer);
    return true;
  });
}

qam_status qam_puppet_set_state(qam_puppet* puppet, qam_id state, double seconds) {
  const std::optional<qam::Ticks> tween = qam::toTicks(seconds);
  return qam::c::steer(puppet,
                       [&](qam::Puppet& own) { return tween && own.setState(qam::StateId(state), *tween); });
}

qam_status qam_puppet_set_goal(qam_puppet* puppet, qam_id state) {
  return qam::c::steer(puppet, [&](qam::Puppet& own) { return own.setGoal(qam::StateId(state)); });
}

qam_status qam_puppet_clear_goal(qam_puppet* puppet, qam_id machine) {
  return qam::c::steer(puppet, [&](qam::Puppet& own) { return own.clearGoal(qam::MachineId(machine)); });
}

qam_status qam_puppet_set_speed(qam_puppet* puppet, qam_id machine, double speed) {
  return qam::c::steer(puppet,
                       [&](qam::Puppet& own) { return own.setSpeed(speed, qam::MachineId(machine)); });
}

qam_status qam_puppet_set_parameter(qam_puppet* puppet, qam_id parameter, double value) {
  return qam::c::steer(
      puppet, [&](qam::Puppet& own) { return own.setParameter(qam::ParameterId(parameter), value); });
}

qam_status qam_puppet_set_parameters(qam_puppet* puppet, const qam_id* parameters, const double* values,
                                     size_t count) {
  return qam::c::steer(puppet, [&](qam::Puppet& own) {
    std::array<qam::ParameterValue, 64> change;
    if (count > change.size() || (count > 0 && (parameters == nullptr || values == nullptr))) return false;
    for (std::size_t i = 0; i < count; ++i) change[i] = {qam::ParameterId(parameters[i]), values[i]};
    return own.setParameters(std::span(change).first(count));
  });
}

qam_status qam_puppet_seek(qam_puppet* puppet, qam_id machine, double seconds) {
  const std::optional<qam::Ticks> elapsed = qam::toTicks(seconds);
  return qam::c::steer(
      puppet, [&](qam::Puppet& own) { return elapsed && own.seek(*elapsed, qam::MachineId(machine)); });
}

qam_status qam_puppet_play(qam_puppet* puppet, qam_id animation, qam_id machine, double tween_in,
                           double tween_out, double speed) {
  const std::optional<qam::Ticks> in = qam::toTicks(tween_in);
  const std::optional<qam::Ticks> out = qam::toTicks(tween_out);
  return qam::c::steer(puppet, [&](qam::Puppet& own) {
    return in && out && own.play(qam::AnimationId(animation), {qam::MachineId(machine), *in, *out, speed});
  });
}

qam_status qam_puppet_stop_playing(qam_puppet* puppet, qam_id machine, double tween) {
  const std::optional<qam::Ticks> out = qam::toTicks(tween);
  return qam::c::steer(
      puppet, [&](qam::Puppet& own) { return out && own.stopPlaying(qam::MachineId(machine), *out); });
}

qam_status qam_puppet_set_place(qam_puppet* puppet, const double* position, const float* rotation) {
  return qam::c::steer(puppet, [&](qam::Puppet& own) {
    return position && rotation &&
           own.setPlace({position[0], position[1], position[2]},
                        {rotation[3], rotation[0], rotation[1], rotation[2]});
  });
}

qam_status qam_puppet_advance(qam_puppet* puppet, double seconds) {
  return qam::c::advance(puppet, seconds);
}

qam_status qam_puppet_advance_ticks(qam_puppet* puppet, int64_t ticks) {
  return qam::c::advance(puppet, qam::Ticks{ticks});
}
