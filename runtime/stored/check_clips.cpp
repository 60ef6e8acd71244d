#include "stored/check_clips.hpp"

#include <algorithm>
#include <cmath>

#include "base/limits.hpp"
#include "build/model/check_model.hpp"

namespace qam::detail {
namespace {

bool allFinite(std::span<const float> numbers) {
  return std::ranges::all_of(numbers, [](float number) { return std::isfinite(number); });
}

bool tracksAreSound(const std::vector<Track>& tracks, std::size_t jointCount) {
  std::vector<bool> taken(jointCount * kRowsPerBlock);
  for (const Track& track : tracks) {
    const bool widthFits =
        tracks.front().bits == Track::kFloat ? track.bits == Track::kFloat : track.bits <= Track::kMostBits;
    if (!widthFits || track.joint.index() >= jointCount || track.row >= kRowsPerBlock) return false;
    const std::size_t place = track.joint.index() * kRowsPerBlock + track.row;
    if (taken[place] || !allFinite(std::array{track.offset, track.scale})) return false;
    taken[place] = true;
  }
  return true;
}

bool isSound(const ClipInfo& info, const QuantisedClip& clip, const spec::Model& model) {
  const std::vector<float>& times = clip.times;
  return info.length >= Ticks{} && info.length <= limits::kLongestClip && times.size() >= 2 &&
         allFinite(times) && times.front() == 0 && std::ranges::is_sorted(times) &&
         std::abs(times.back() - toSeconds(info.length)) < 0.01 &&
         tracksAreSound(clip.tracks, model.joints.size()) &&
         std::uint64_t{times.size()} * clip.tracks.size() <=
             kRowsPerBlock * (limits::kClipSamples + limits::kJoints) &&
         clip.samples.size() == std::uint64_t{times.size()} * clip.frameBytes() &&
         (clip.morphs.empty() || clip.morphs.size() == times.size() * model.morphs.size()) &&
         allFinite(clip.morphs) && allFinite(std::array{clip.pivot.x, clip.pivot.y}) &&
         (clip.path.empty() || clip.path.size() == times.size()) &&
         (clip.rises.empty() || clip.rises.size() == times.size());
}

/// What `buildModel` ensures beyond the checks on a description.
bool isNormalised(const Mesh& mesh, std::size_t paletteSize) {
  return mesh.material && std::ranges::all_of(mesh.vertices, [&](const Vertex& v) {
           return std::ranges::max(v.entries) < paletteSize;
         });
}

}  // namespace

bool isSound(const CompressedModel& model, Report& report) {
  const spec::Model& description = model.description;
  checkModel(description, report);
  bool sound = !report.failed() && model.infos.size() == model.clips.size() &&
               std::uint64_t{model.clips.size()} * description.joints.size() <= limits::kClipSamples &&
               std::ranges::all_of(description.meshes, [&](const Mesh& mesh) {
                 return isNormalised(mesh, description.palette.size());
               });
  for (std::size_t i = 0; sound && i < model.clips.size(); ++i)
    sound = isSound(model.infos[i], model.clips[i], description);
  return sound;
}

}  // namespace qam::detail
