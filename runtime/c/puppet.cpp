#include <array>

#include <cstring>
#include <utility>

#include "c/handles.hpp"

namespace qam::c {
namespace {

// The enumerations have the same order, and ids the same "none".
static_assert(QAM_DEFERRED == static_cast<int>(Outcome::Deferred) &&
              QAM_REFUSAL_TOO_MANY_REQUESTS == static_cast<int>(Refusal::TooManyRequests) &&
              QAM_EVENT_FAULT == static_cast<int>(EventKind::Fault));
static_assert(StateId().index() == QAM_NONE && kTicksPerSecond == QAM_TICKS_PER_SECOND);

qam_reply replyOf(const Reply& reply) {
  return {static_cast<qam_outcome>(reply.outcome), static_cast<qam_refusal>(reply.refusal),
          reply.mode.index(), reply.machine.index(), reply.state.index()};
}

void deliver(qam_puppet& handle, const Event& event) noexcept {
  if (handle.listener == nullptr || handle.destroyed) return;
  const qam_event converted{static_cast<qam_event_kind>(event.kind),
                            event.machine.index(),
                            event.time.count(),
                            textOf(event.name),
                            textOf(event.data),
                            replyOf(event.reply)};
  handle.inListener = true;
  // An exception that unwound through the runtime would leave the tick half done.
  const qam_status status = guarded([&] {
    handle.listener(handle.user, &converted);
    return QAM_OK;
  });
  handle.listenerThrew |= status != QAM_OK;
  handle.inListener = false;
}

/// Runs a call that may raise events, and whose false means a bad argument.
qam_status steer(qam_puppet* handle, const auto& call) {
  if (handle == nullptr) return QAM_ERROR_ARGUMENT;
  const qam_status status = call(handle->puppet) ? QAM_OK : QAM_ERROR_ARGUMENT;
  if (handle->inListener) return status;
  const bool threw = std::exchange(handle->listenerThrew, false);
  if (handle->destroyed) delete handle;
  return threw ? QAM_ERROR_EXCEPTION : status;
}

qam_status advance(qam_puppet* handle, auto step) {
  if (handle && handle->inListener) return QAM_ERROR_IN_LISTENER;
  return steer(handle, [&](Puppet& puppet) { return puppet.advance(step); });
}

}  // namespace

std::optional<PoseOutput> buffersOf(const qam_pose* pose) {
  const auto isMissing = [](const float* floats, std::size_t count) {
    return floats == nullptr && count > 0;
  };
  if (pose == nullptr || isMissing(pose->palette, pose->palette_count) ||
      isMissing(pose->joints, pose->joint_count) || isMissing(pose->morphs, pose->morph_count))
    return std::nullopt;
  return PoseOutput{{reinterpret_cast<glm::mat4*>(pose->palette), pose->palette_count},
                    {reinterpret_cast<glm::mat4*>(pose->joints), pose->joint_count},
                    {pose->morphs, pose->morph_count}};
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

qam_status qam_puppet_set_direction(qam_puppet* puppet, qam_id direction) {
  return qam::c::steer(puppet,
                       [&](qam::Puppet& own) { return own.setDirection(qam::DirectionId(direction)); });
}

qam_status qam_puppet_advance(qam_puppet* puppet, double seconds) {
  return qam::c::advance(puppet, seconds);
}

qam_status qam_puppet_advance_ticks(qam_puppet* puppet, int64_t ticks) {
  return qam::c::advance(puppet, qam::Ticks{ticks});
}

qam_status qam_puppet_time(const qam_puppet* puppet, int64_t* ticks) {
  if (puppet == nullptr || ticks == nullptr) return QAM_ERROR_ARGUMENT;
  *ticks = puppet->puppet.time().count();
  return QAM_OK;
}

qam_status qam_puppet_parameter(const qam_puppet* puppet, qam_id parameter, double* value) {
  if (puppet == nullptr || value == nullptr || parameter >= puppet->puppet.asset().parameterCount())
    return QAM_ERROR_ARGUMENT;
  *value = puppet->puppet.parameter(qam::ParameterId(parameter));
  return QAM_OK;
}

qam_status qam_puppet_status(const qam_puppet* puppet, qam_id machine, qam_machine_status* status) {
  if (puppet == nullptr || status == nullptr || machine >= puppet->puppet.asset().machineCount())
    return QAM_ERROR_ARGUMENT;
  const qam::MachineStatus own = puppet->puppet.status(qam::MachineId(machine));
  *status = {own.active,       own.holding, own.state.index(), own.mode.index(),
             own.goal.index(), own.speed,   own.weight};
  return QAM_OK;
}

qam_status qam_puppet_pose(const qam_puppet* puppet, const qam_pose* pose) {
  const std::optional<qam::PoseOutput> buffers = qam::c::buffersOf(pose);
  if (puppet == nullptr || !buffers) return QAM_ERROR_ARGUMENT;
  return puppet->puppet.pose(*buffers) ? QAM_OK : QAM_ERROR_BUFFER;
}

qam_status qam_puppet_pose_joint(const qam_puppet* puppet, qam_id joint, float* matrix) {
  const std::optional<glm::mat4> posed =
      puppet && matrix ? puppet->puppet.poseJoint(qam::JointId(joint)) : std::nullopt;
  if (!posed) return QAM_ERROR_ARGUMENT;
  std::memcpy(matrix, &*posed, sizeof *posed);
  return QAM_OK;
}

qam_status qam_puppet_root_motion(const qam_puppet* puppet, qam_root_motion* motion) {
  if (puppet == nullptr || motion == nullptr) return QAM_ERROR_ARGUMENT;
  const auto [shift, yaw] = puppet->puppet.rootMotion();
  *motion = {{shift.x, shift.y, shift.z}, yaw};
  return QAM_OK;
}

qam_status qam_puppet_frame(const qam_puppet* puppet, qam_id layer, size_t variant, qam_sprite_frame* frame) {
  if (puppet == nullptr || frame == nullptr || layer >= puppet->puppet.asset().sprite().layerCount())
    return QAM_ERROR_ARGUMENT;
  const qam::SpriteFrame own =
      puppet->puppet.frame(qam::LayerId(layer), variant).value_or(qam::SpriteFrame());
  *frame = {own.sheet.index(),
            own.index,
            {own.origin.x, own.origin.y},
            {own.size.x, own.size.y},
            {own.offset.x, own.offset.y}};
  return QAM_OK;
}
