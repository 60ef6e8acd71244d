// What a puppet is doing.

#include <cstring>

#include "c/handles.hpp"

namespace qam::c {
namespace {

static_assert(QAM_MAX_SEGMENTS == SegmentList::kCapacity);

qam_segment segmentOf(const SegmentStatus& segment) {
  return {segment.animation.index(), segment.weight, segment.progress, toSeconds(segment.duration),
          toSeconds(segment.timeLeft)};
}

bool hasMachine(const qam_puppet* puppet, qam_id machine) {
  return puppet != nullptr && machine < puppet->puppet.asset().machineCount();
}

}  // namespace
}  // namespace qam::c

qam_status qam_puppet_try_mode(const qam_puppet* puppet, qam_id mode, qam_reply* reply) {
  if (puppet == nullptr || reply == nullptr) return QAM_ERROR_ARGUMENT;
  *reply = qam::c::replyOf(puppet->puppet.tryMode(qam::ModeId(mode)));
  return mode < puppet->puppet.asset().modeCount() ? QAM_OK : QAM_ERROR_ARGUMENT;
}

qam_status qam_asset_explain(const qam_asset* asset, const qam_reply* reply, char* text, size_t capacity,
                             size_t* size) {
  if (asset == nullptr || reply == nullptr || size == nullptr || qam::c::isMissing(text, capacity))
    return QAM_ERROR_ARGUMENT;
  return qam::c::guarded([&] {
    const std::string words = asset->asset.explain(
        {static_cast<qam::Outcome>(reply->outcome), static_cast<qam::Refusal>(reply->refusal),
         qam::ModeId(reply->mode), qam::MachineId(reply->machine), qam::StateId(reply->state)});
    *size = words.size() + 1;
    if (capacity <= words.size()) return QAM_ERROR_BUFFER;
    std::memcpy(text, words.c_str(), *size);
    return QAM_OK;
  });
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
  if (status == nullptr || !qam::c::hasMachine(puppet, machine)) return QAM_ERROR_ARGUMENT;
  const qam::MachineStatus own = puppet->puppet.status(qam::MachineId(machine));
  *status = {own.active,       own.holding, own.state.index(), own.mode.index(),
             own.goal.index(), own.speed,   own.weight};
  return QAM_OK;
}

qam_status qam_puppet_root_motion(const qam_puppet* puppet, qam_root_motion* motion) {
  if (puppet == nullptr || motion == nullptr) return QAM_ERROR_ARGUMENT;
  const auto [shift, yaw] = puppet->puppet.rootMotion();
  *motion = {{shift.x, shift.y, shift.z}, yaw};
  return QAM_OK;
}

qam_status qam_puppet_segments(const qam_puppet* puppet, qam_id machine, qam_segment* segments,
                               size_t* count) {
  if (segments == nullptr || count == nullptr || !qam::c::hasMachine(puppet, machine))
    return QAM_ERROR_ARGUMENT;
  const qam::SegmentList list = puppet->puppet.segments(qam::MachineId(machine));
  std::ranges::transform(list, segments, qam::c::segmentOf);
  *count = list.size();
  return QAM_OK;
}

qam_status qam_puppet_playing(const qam_puppet* puppet, qam_id machine, qam_segment* segment) {
  if (segment == nullptr || !qam::c::hasMachine(puppet, machine)) return QAM_ERROR_ARGUMENT;
  *segment =
      qam::c::segmentOf(puppet->puppet.playing(qam::MachineId(machine)).value_or(qam::SegmentStatus()));
  return QAM_OK;
}

qam_status qam_puppet_curve(const qam_puppet* puppet, qam_id curve, float* value) {
  if (puppet == nullptr || value == nullptr || curve >= puppet->puppet.asset().curveCount())
    return QAM_ERROR_ARGUMENT;
  *value = puppet->puppet.curve(qam::CurveId(curve));
  return QAM_OK;
}

qam_status qam_puppet_controller(const qam_puppet* puppet, qam_id joint, qam_id* machine) {
  if (puppet == nullptr || machine == nullptr || joint >= puppet->puppet.asset().model().joints().size())
    return QAM_ERROR_ARGUMENT;
  *machine = puppet->puppet.controller(qam::JointId(joint)).index();
  return QAM_OK;
}
