#include "c/input_converter.hpp"

#include <glm/gtc/type_ptr.hpp>

#include "c/handles.hpp"

namespace qam::c {
namespace {

// Local poses are handed over where they lie.
static_assert(sizeof(qam_transform) == sizeof(Transform) &&
              offsetof(qam_transform, rotation) == offsetof(Transform, rotation) &&
              offsetof(qam_transform, scale) == offsetof(Transform, scale));

IkTarget targetOf(const qam_ik_target& given) {
  IkTarget target{.ik = IkId(given.ik),
                  .position = glm::make_vec3(given.position),
                  .weight = given.weight,
                  .pin = given.pin};
  if (given.has_pole) target.pole = glm::make_vec3(given.pole);
  if (const glm::vec3 normal = glm::make_vec3(given.normal); normal != glm::vec3(0)) target.normal = normal;
  if (const glm::vec4 q = glm::make_vec4(given.rotation); q != glm::vec4(0))
    target.rotation = glm::quat(q.w, q.x, q.y, q.z);
  return target;
}

}  // namespace

bool InputConverter::accepts(const qam_pose_input* input) {
  return input == nullptr ||
         (input->target_count <= QAM_MAX_TARGETS && !isMissing(input->targets, input->target_count));
}

const PoseInput& InputConverter::convert(const qam_pose_input* input) {
  converted_.targets = {};
  converted_.adjust = nullptr;
  if (input && input->target_count > 0) {
    const std::span targets = targets_ ? *targets_ : targets_.emplace();
    std::ranges::transform(std::span(input->targets, input->target_count), targets.begin(), targetOf);
    converted_.targets = targets.first(input->target_count);
  }
  if (input && input->adjust) {
    converted_.adjust = [this, input](std::span<Transform> locals) {
      threw_ |= QAM_OK != guarded([&] {
                  input->adjust(input->user, reinterpret_cast<qam_transform*>(locals.data()), locals.size());
                  return QAM_OK;
                });
    };
  }
  return converted_;
}

qam_status InputConverter::statusOf(bool done) const {
  if (threw_) return QAM_ERROR_EXCEPTION;
  return done ? QAM_OK : QAM_ERROR_ARGUMENT;
}

}  // namespace qam::c
