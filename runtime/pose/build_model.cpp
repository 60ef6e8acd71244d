#include <algorithm>
#include <cmath>
#include <numeric>

#include <qam/model.hpp>

#include "pose/check_model.hpp"
#include "pose/model_data.hpp"

namespace qam {
namespace detail {
namespace {

constexpr float kTolerance = 0.0002f;  // Metres.
constexpr float kCycleSeam = 0.005f;   // Metres. A smaller jump from end to start goes unseen.

/// Files hold times as floats, so 32 frames at 30 a second come as 1.06666672. Snapping gives back the exact
/// length, without which a loop would drift against the frames of its host.
Ticks exactLength(double seconds) {
  for (const double rate : {600.0, 1000.0, 720.0}) {
    const double snapped = std::round(seconds * rate) / rate;
    if (std::abs(snapped - seconds) <= 1e-6 * std::max(seconds, 1.0))
      return toTicks(snapped).value_or(Ticks{});
  }
  return toTicks(seconds).value_or(Ticks{});
}

void normaliseWeights(Vertex& vertex) {
  std::array<std::pair<float, std::uint16_t>, kMaxInfluences> influences;
  for (std::size_t i = 0; i < kMaxInfluences; ++i) {
    influences[i] = {vertex.weights[i], vertex.weights[i] > 0 ? vertex.entries[i] : 0};
  }
  std::ranges::sort(influences, std::greater());
  const float total = std::reduce(vertex.weights.begin(), vertex.weights.end());
  for (std::size_t i = 0; i < kMaxInfluences; ++i) {
    vertex.weights[i] = influences[i].first / total;
    vertex.entries[i] = influences[i].second;
  }
}

void normalise(spec::Model& model) {
  for (Joint& joint : model.joints) joint.rest.rotation = glm::normalize(joint.rest.rotation);
  const MaterialId plain(model.materials.size());
  for (Mesh& mesh : model.meshes) {
    std::ranges::for_each(mesh.vertices, normaliseWeights);
    if (mesh.material) continue;
    mesh.material = plain;
    model.materials.resize(plain.index() + 1);
  }
}

std::vector<bool> findAnimatedJoints(const spec::Model& model) {
  std::vector<bool> animated(model.joints.size());
  for (const spec::Clip& clip : model.clips) {
    for (const spec::Channel& channel : clip.channels) {
      if (channel.property != spec::Channel::Property::MorphWeight) animated[channel.joint.index()] = true;
    }
  }
  return animated;
}

void buildClips(const spec::Model& model, ModelData& data, Report& report) {
  const LocalPose rest = restPose(model);
  PoseError error(model.joints);
  data.rest = packClip({{0}, {rest}}, data.rig);

  std::size_t framesLeft = limits::kClipSamples / std::max(model.joints.size() + model.morphs.size(), kBlock);
  for (const spec::Clip& clip : model.clips) {
    std::optional<Frames> frames = resample(clip, rest, error, kTolerance, framesLeft);
    if (!frames) {
      report.error(model.where,
                   concat("with clip ", quote(clip.name), " the model has more than ", limits::kClipSamples,
                          " frames times joints, which is the limit"),
                   "keep long takes in files of their own");
      return;
    }
    framesLeft -= frames->times.size();
    const bool cycle =
        clip.length > 0 && error.between(frames->poses.front(), frames->poses.back()) < kCycleSeam;
    data.clipInfos.add({clip.name, exactLength(clip.length), cycle});
    data.clips.add(packClip(*std::move(frames), data.rig));
  }
}

}  // namespace
}  // namespace detail

Result<Model> buildModel(spec::Model description) {
  detail::Report report;
  detail::checkModel(description, report);
  if (report.failed()) return report.take();
  detail::normalise(description);

  detail::ModelData data;
  data.rig =
      detail::layOutRig(description.joints, description.palette, detail::findAnimatedJoints(description));
  detail::buildClips(description, data, report);
  data.joints = std::move(description.joints);
  data.palette = std::move(description.palette);
  data.morphs = std::move(description.morphs);
  data.meshes = std::move(description.meshes);
  data.materials = std::move(description.materials);
  data.textures = std::move(description.textures);
  return report.finish<Model>(detail::ModelData::share(std::move(data)));
}

}  // namespace qam
