#include "bench/clips.hpp"

#ifdef QAM_WITH_OZZ

#include <cstring>

#include <ozz/animation/runtime/sampling_job.h>

#include "bench/ozz_assets.hpp"
#include "support/clip_error.hpp"

namespace qam::test {

std::optional<Compressed> compressWithOzz(const spec::Model& description, double tolerance) {
  const OzzAssets assets(description, static_cast<float>(tolerance));
  ozz::animation::SamplingJob::Context context(assets.skeleton->num_joints());
  Locals locals(static_cast<std::size_t>(assets.skeleton->num_soa_joints()));
  Models models(assets.joints.size());
  const auto pose = [&](ClipId clip, Ticks time, std::span<glm::mat4> joints) {
    ozz::animation::SamplingJob job;
    job.animation = assets.animations[clip.index()].get();
    job.context = &context;
    job.ratio = static_cast<float>(toSeconds(time)) / job.animation->duration();
    job.output = make_span(locals);
    job.Run();
    multiplyOut(assets, locals, models);
    for (std::size_t i = 0; i < joints.size(); ++i)
      std::memcpy(&joints[i][0][0], &models[assets.indexOf[i]], sizeof(glm::mat4));
  };
  Compressed result{.error = largestClipError(description, pose)};
  for (const auto& animation : assets.animations) result.bytes += animation->size();
  return result;
}

}  // namespace qam::test

#else

std::optional<qam::test::Compressed> qam::test::compressWithOzz(const spec::Model& /*description*/,
                                                                double /*tolerance*/) {
  return std::nullopt;
}

#endif
