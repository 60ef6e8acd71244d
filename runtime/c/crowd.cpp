#include "c/handles.hpp"
#include "c/input_converter.hpp"
#include "puppet/scattered_crowd.hpp"

struct qam_event_log {
  qam::EventLog log;
  std::vector<std::pair<std::size_t, qam_event>> taken{};  ///< With room for a full log.
};

namespace qam::c {
namespace {

qam_status checkMembers(std::span<qam_puppet* const> puppets, std::size_t first,
                        const qam_pose_input* inputs) {
  if (puppets.front() == nullptr) return QAM_ERROR_ARGUMENT;  // It decides the usual strides.
  for (std::size_t i = first; i < puppets.size(); ++i) {
    if (puppets[i] == nullptr || (inputs && !InputConverter::accepts(&inputs[i]))) return QAM_ERROR_ARGUMENT;
    if (puppets[i]->inListener) return QAM_ERROR_IN_LISTENER;
  }
  return QAM_OK;
}

bool hasRoomFor(const qam_crowd_frame& frame, const Model& model, std::size_t puppets) {
  const auto holds = [&](std::size_t room, std::size_t stride, std::size_t usual) {
    return room == 0 || (stride > 0 ? stride : usual) <= room / puppets;
  };
  return holds(frame.palette_count, frame.palette_stride,
               frame.skeleton ? frame.skeleton->paletteSize : model.palette().size()) &&
         holds(frame.morph_count, frame.morph_stride, model.morphs().size());
}

CrowdFrame crowdFrameOf(const qam_crowd_frame& frame, Ticks step) {
  return {.step = step,
          .palettes = {reinterpret_cast<glm::mat4*>(frame.palettes), frame.palette_count},
          .morphs = {frame.morphs, frame.morph_count},
          .subset = frame.subset ? &frame.subset->subset : nullptr,
          .events = frame.events ? &frame.events->log : nullptr,
          .paletteStride = frame.palette_stride,
          .morphStride = frame.morph_stride,
          .skeleton = frame.skeleton ? &frame.skeleton->skeleton : nullptr};
}

}  // namespace
}  // namespace qam::c

qam_status qam_crowd_update(qam_puppet* const* puppets, size_t first, size_t last,
                            const qam_crowd_frame* frame) {
  using namespace qam::c;
  if (frame == nullptr || first > last || isMissing(puppets, last)) return QAM_ERROR_ARGUMENT;
  if (const qam_status status = checkSize(frame); status != QAM_OK) return status;
  const std::optional<qam::Ticks> step = qam::toTicks(frame->seconds);
  if (!step || isMissing(frame->palettes, frame->palette_count) ||
      isMissing(frame->morphs, frame->morph_count))
    return QAM_ERROR_ARGUMENT;
  if (first == last) return QAM_OK;
  if (const qam_status status = checkMembers({puppets, last}, first, frame->inputs); status != QAM_OK)
    return status;
  if (!hasRoomFor(*frame, puppets[0]->puppet.asset().model(), last)) return QAM_ERROR_BUFFER;

  InputConverter converter;
  const qam::detail::ScatteredCrowd crowd{
      last, [puppets](std::size_t i) -> qam::Puppet& { return puppets[i]->puppet; },
      [&converter, inputs = frame->inputs](std::size_t i) -> const qam::PoseInput& {
        return converter.convert(inputs ? &inputs[i] : nullptr);
      }};
  qam_status status = converter.statusOf(updateScattered(crowd, first, last, crowdFrameOf(*frame, *step)));
  for (std::size_t i = first; i < last; ++i) status = settle(puppets[i], status);
  return status;
}

qam_status qam_event_log_create(size_t capacity, bool every_kind, qam_event_log** log) {
  using Filter = qam::EventLog::Filter;
  qam::c::clear(log);
  if (log == nullptr || capacity > std::size_t{1} << 24U) return QAM_ERROR_ARGUMENT;
  return qam::c::guarded([&] {
    std::unique_ptr<qam_event_log> made(
        new qam_event_log{qam::EventLog(capacity, every_kind ? Filter::Everything : Filter::Actions)});
    made->taken.reserve(capacity);
    *log = made.release();
    return QAM_OK;
  });
}

void qam_event_log_destroy(qam_event_log* log) {
  delete log;
}

qam_status qam_event_log_take(qam_event_log* log, size_t* dropped) {
  if (log == nullptr) return QAM_ERROR_ARGUMENT;
  log->taken.clear();
  for (const auto& [puppet, event] : log->log.take()) log->taken.emplace_back(puppet, qam::c::eventOf(event));
  if (dropped) *dropped = log->log.dropped();
  return QAM_OK;
}

const qam_event* qam_event_log_get(const qam_event_log* log, size_t index, size_t* puppet) {
  if (log == nullptr || index >= log->taken.size()) return nullptr;
  if (puppet) *puppet = log->taken[index].first;
  return &log->taken[index].second;
}
