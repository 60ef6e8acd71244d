#include "build/model/build_model.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/checksum.hpp"
#include "base/limits.hpp"
#include "build/model/assemble_model.hpp"
#include "build/model/check_model.hpp"
#include "build/model/drop_frames.hpp"
#include "build/model/extract_path.hpp"
#include "build/model/quantise.hpp"
#include "build/model/skeleton_pose.hpp"
#include "build/model/tolerance.hpp"
#include "pose/rig.hpp"

namespace qam {
namespace detail {
namespace {

constexpr float kCycleSeam = 0.005f;  // Metres. A smaller jump from end to start goes unseen.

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
  for (Joint& joint : model.joints) {
    joint.rest.rotation = glm::normalize(joint.rest.rotation);
    // Exporters leave scales such as 0.9999993, and a rig with no scale at all is quicker to pose.
    if (glm::distance(joint.rest.scale, glm::vec3(1)) < 3e-6f) joint.rest.scale = glm::vec3(1);
  }
  const MaterialId plain(model.materials.size());
  for (Mesh& mesh : model.meshes) {
    std::ranges::for_each(mesh.vertices, normaliseWeights);
    if (mesh.material) continue;
    mesh.material = plain;
    model.materials.resize(plain.index() + 1);
  }
}

struct BuiltClips {
  std::vector<ClipInfo> infos;
  std::vector<QuantisedClip> clips;
};

JointId findRootJoint(const spec::Model& model, const RootMotionOptions& options, Report& report) {
  for (const RootMotionOptions::Travel& travel : options.travels) {
    const std::string subject = "the travel of " + quote(travel.clip);
    if (std::ranges::count(model.clips, travel.clip, &spec::Clip::name) == 0) {
      report.error(travel.where, "the model has no clip " + quote(travel.clip),
                   report.nearest(travel.clip, model.clips, &spec::Clip::name));
    } else if (!(glm::length(travel.velocity) < 1e6f)) {
      report.error(travel.where, subject + " is too fast", "it must be under a million metres a second");
    } else if (&*std::ranges::find(options.travels, travel.clip, &RootMotionOptions::Travel::clip) !=
               &travel) {
      report.warning(travel.where, subject + " is given twice", "the first counts");
    }
  }
  if (options.joint.empty()) return {};
  const auto found = std::ranges::find(model.joints, options.joint, &Joint::name);
  if (found != model.joints.end()) return JointId(static_cast<std::size_t>(found - model.joints.begin()));
  report.error(
      options.where,
      concat("root motion names the joint ", quote(options.joint), ", which the model does not have"),
      report.nearest(options.joint, model.joints, &Joint::name));
  return {};
}

RootMotionOptions::Travel travelFor(const spec::Clip& clip, const RootMotionOptions& options) {
  const auto travel = std::ranges::find(options.travels, clip.name, &RootMotionOptions::Travel::clip);
  return travel == options.travels.end() ? RootMotionOptions::Travel() : *travel;
}

std::uint64_t hashOf(const spec::Clip& clip, const ModelOptions& options) {
  const auto bytesOf = [](const auto& array) { return checksum(std::as_bytes(std::span(array))); };
  const RootMotionOptions::Travel travel = travelFor(clip, options.rootMotion);
  const RootMotionOptions::Parts take = travel.take.value_or(RootMotionOptions::Parts());
  std::vector<std::uint64_t> hashes{
      bytesOf(clip.name), bytesOf(options.rootMotion.joint),
      bytesOf(std::array<double, 4>{clip.length, options.tolerance, travel.velocity.x, travel.velocity.z}),
      bytesOf(std::array{options.rootMotion.yaw, travel.take.has_value(), take.x, take.y, take.z, take.yaw})};
  for (const spec::Channel& channel : clip.channels) {
    hashes.insert(hashes.end(), {static_cast<std::uint64_t>(channel.property), channel.joint.index(),
                                 channel.morph.index(), static_cast<std::uint64_t>(channel.interpolation),
                                 bytesOf(channel.times), bytesOf(channel.values)});
  }
  return bytesOf(hashes);
}

class ClipCompressor {
 public:
  ClipCompressor(const spec::Model& model, const ModelOptions& options, Report& report)
      : model_(model),
        options_(options),
        tolerance_(toleranceFor(model, options.tolerance)),
        root_(findRootJoint(model, options.rootMotion, report)),
        rest_(restPose(model)),
        error_(model) {}

  /// The metres that compression may spend on a clip, which is what the rounding of floats leaves. It warns
  /// if they are too coarse for the tolerance that was asked for.
  [[nodiscard]] float toleranceOf(const spec::Clip& clip, Report& report) const {
    const float step = floatStepIn(clip, error_);
    const float finest = kLeastFloatSteps * step;
    if (finest > options_.tolerance) {
      report.warning(model_.where,
                     concat("clip ", quote(clip.name),
                            " goes so far from the origin that floats hold it only to ", finest, " m"),
                     "raise the tolerance to that, or cut the clip");
    }
    return std::max(tolerance_, finest) - 4 * step;
  }

  /// A turn cannot be taken out from under a scale that differs with the heading.
  void warnIfTurnIsSkewed(const CompressedClip& done, Report& report) const {
    if (std::ranges::all_of(done.clip.path, [](glm::vec3 place) { return place.z == 0; })) return;
    const glm::mat3 above(SkeletonPose(model_.joints).matrix(model_.joints[root_.index()].parent));
    const glm::mat3 square = above * glm::transpose(above);
    const glm::vec4 skew(square[0][0] - square[2][2], square[0][1], square[0][2], square[1][2]);
    if (glm::length(skew) <= 0.01f * square[0][0]) return;
    report.warning(
        options_.rootMotion.where,
        concat("clip ", quote(done.info.name), " turns under an uneven scale, so root motion bends it"),
        R"(make the scales above the joint even, or set yaw="false")");
  }

  /// Null if it needs more than `mostFrames`.
  [[nodiscard]] std::shared_ptr<const CompressedClip> compress(const spec::Clip& clip, float tolerance,
                                                               std::size_t mostFrames,
                                                               const Progress& progress) const {
    // The choice of frames goes first, and rounding gets what it leaves, less a little for errors between
    // probes and for the kernels' own.
    constexpr float kResamplingShare = 0.8f;
    constexpr float kDroppingShare = 0.7f;
    constexpr float kWholeShare = 0.96f;
    std::optional<Frames> frames =
        chooseFrames(clip, kResamplingShare * tolerance, mostFrames, progress.part(0, 0.45));
    if (!frames) return nullptr;
    const Errors seam = error_.between(error_.see(frames->poses.front()), error_.see(frames->poses.back()));
    dropFrames(*frames, error_, kDroppingShare * tolerance, progress.part(0.45, 0.55));
    return std::make_shared<const CompressedClip>(CompressedClip{
        {clip.name, exactLength(clip.length), clip.length > 0 && std::ranges::max(seam) < kCycleSeam},
        quantise(*std::move(frames), rest_, error_, kWholeShare * tolerance, progress.part(0.55, 1))});
  }

 private:
  /// With root motion taken out.
  [[nodiscard]] std::optional<Frames> chooseFrames(const spec::Clip& clip, float tolerance,
                                                   std::size_t mostFrames, const Progress& progress) const {
    if (!root_) return resample(clip, rest_, error_, tolerance, mostFrames, progress);
    constexpr std::size_t kMostPasses = 3;
    const RootMotionOptions& motion = options_.rootMotion;
    std::vector<float> times;
    for (std::size_t pass = 0;; ++pass) {
      const Progress own = progress.item(pass, kMostPasses);
      std::optional<Frames> frames =
          resample(clip, rest_, error_, tolerance, mostFrames, own.part(0, 0.7), times);
      if (!frames) return frames;
      times = extractPath(*frames, error_, tolerance, {root_, motion.yaw, travelFor(clip, motion)},
                          own.part(0.7, 1));
      if (times.size() == frames->times.size() || pass + 1 == kMostPasses) return frames;
    }
  }

  const spec::Model& model_;
  const ModelOptions& options_;
  float tolerance_;
  JointId root_;
  LocalPose rest_;
  PoseError error_;
};

BuiltClips compressClips(const spec::Model& model, const ModelOptions& options, ClipMemo* memo,
                         const Progress& all, Report& report) {
  const ClipCompressor compressor(model, options, report);
  const ClipMemo earlier = memo ? std::exchange(*memo, {}) : ClipMemo();
  BuiltClips built;
  std::size_t framesLeft = limits::kClipSamples / std::max(model.joints.size() + model.morphs.size(), kBlock);
  double seconds = 1e-3;
  for (const spec::Clip& clip : model.clips) seconds += clip.length;
  double start = 0;
  for (const spec::Clip& clip : model.clips) {
    const Progress progress = all.part(start / seconds, (start + clip.length) / seconds);
    start += clip.length;
    const float tolerance = compressor.toleranceOf(clip, report);
    const std::uint64_t hash = memo ? hashOf(clip, options) : 0;
    const auto known = earlier.find(hash);
    const auto done =
        known == earlier.end() ? compressor.compress(clip, tolerance, framesLeft, progress) : known->second;
    if (!done) {
      report.error(model.where,
                   concat("with clip ", quote(clip.name), " the model has more than ", limits::kClipSamples,
                          " frames times joints, which is the limit"),
                   "keep long takes in files of their own");
      break;
    }
    compressor.warnIfTurnIsSkewed(*done, report);
    // A pose is stored as two frames, and counts as one.
    framesLeft -= std::min(framesLeft, clip.length > 0 ? done->clip.times.size() : 1);
    if (memo) (*memo)[hash] = done;
    built.infos.push_back(done->info);
    built.clips.push_back(done->clip);
  }
  all(1);
  return built;
}

}  // namespace

Result<Model> buildModel(spec::Model description, const ModelOptions& options, ClipMemo* memo,
                         const Progress& progress) {
  Report report;
  if (!(options.tolerance >= limits::kFinestTolerance && options.tolerance <= 1)) {
    report.error(description.where, concat("the tolerance is ", options.tolerance, " m"),
                 concat("it must be from ", limits::kFinestTolerance, " to 1 m"));
  }
  checkModel(description, report);
  if (report.failed()) return report.take();
  normalise(description);

  auto [infos, clips] = compressClips(description, options, memo, progress, report);
  return report.finish<Model>(
      assembleModel({std::move(description), std::move(infos), std::move(clips)}, options.memory));
}

}  // namespace detail

Result<Model> buildModel(spec::Model description, const ModelOptions& options) {
  detail::ProgressMeter meter(options.onProgress);
  return detail::buildModel(std::move(description), options, nullptr, {&meter});
}

}  // namespace qam
