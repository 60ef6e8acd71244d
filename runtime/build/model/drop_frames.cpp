#include "build/model/drop_frames.hpp"

#include <algorithm>
#include <cmath>

namespace qam::detail {
namespace {

/// In frames. It bounds the work for each, here and in finding a time's frame.
constexpr std::size_t kLongestStride = 8;

class FrameDropper {
 public:
  FrameDropper(Frames& frames, const PoseError& error, float tolerance)
      : frames_(frames), error_(error), tolerance_(tolerance) {}

  /// The frames to keep. Each is left with the strays of its whole stride.
  std::vector<std::size_t> run(const Progress& progress) {
    std::vector<std::size_t> kept{0};
    while (first_ + 1 < frames_.times.size()) {
      progress(first_, frames_.times.size());
      std::size_t last = first_ + 1;
      Errors strays = frames_.strays[last];
      while (last + 1 < frames_.times.size() && last - first_ < kLongestStride) {
        std::optional<Errors> further = straysOnWayTo(last + 1);
        if (!further) break;
        strays = *std::move(further);
        ++last;
      }
      frames_.strays[last] = std::move(strays);
      kept.push_back(first_ = last);
      probes_.clear();
    }
    return kept;
  }

 private:
  /// Nothing if they are too far. The probes are the frames on the way, and then the middles between them.
  std::optional<Errors> straysOnWayTo(std::size_t last) {
    const auto times = std::span(frames_.times).subspan(first_, last - first_ + 1);
    if (std::ranges::adjacent_find(times) != times.end()) return std::nullopt;
    const std::size_t count = 2 * (last - first_);
    probes_.resize(count);
    Errors worst = error_.none();
    for (const std::size_t start : {2U, 1U}) {
      for (std::size_t probe = start; probe < count; probe += 2) {
        if (!measure(probe, last, worst)) return std::nullopt;
      }
    }
    return worst;
  }

  /// Raises `worst` to the strays at one probe, unless they are too far.
  bool measure(std::size_t probe, std::size_t last, Errors& worst) {
    const std::size_t from = first_ + probe / 2;
    const std::size_t to = first_ + (probe + 1) / 2;
    const auto since = [&](std::size_t frame) { return frames_.times[frame] - frames_.times[first_]; };
    const float fraction = (since(from) + since(to)) / (2 * since(last));
    SeenPose& exact = probes_[probe];
    if (exact.matrices.empty()) exact = error_.see(mix(frames_.poses[from], frames_.poses[to], 0.5f));
    const Errors errors =
        error_.between(exact, error_.see(mix(frames_.poses[first_], frames_.poses[last], fraction)));

    const auto offPath = [&](const auto& path) {
      return (path[from] + path[to]) / 2.0f - glm::mix(path[first_], path[last], fraction);
    };
    const glm::vec3 ground = frames_.path.empty() ? glm::vec3(0) : offPath(frames_.path);
    const float shift =
        glm::length(glm::vec3(ground.x, ground.y, frames_.rises.empty() ? 0 : offPath(frames_.rises)));
    for (std::size_t i = 0; i < worst.size(); ++i) {
      float stray = errors[i] + std::max(frames_.strays[to][i], frames_.strays[from + 1][i]);
      if (i < exact.matrices.size() && !frames_.path.empty()) {
        const glm::vec4& place = exact.matrices[i][3];
        stray += shift + std::abs(ground.z) * (glm::distance(glm::vec2(place.x, place.z), frames_.pivot) +
                                               error_.reachOf(JointId(i)));
      }
      if (stray > tolerance_) return false;
      worst[i] = std::max(worst[i], stray);
    }
    return true;
  }

  Frames& frames_;
  const PoseError& error_;
  float tolerance_;
  std::size_t first_ = 0;         // The last frame that is known to stay.
  std::vector<SeenPose> probes_;  // From there in half frames, as far as they have been needed.
};

}  // namespace

void dropFrames(Frames& frames, const PoseError& error, float tolerance, const Progress& progress) {
  const std::vector<std::size_t> kept = FrameDropper(frames, error, tolerance).run(progress);
  const auto thin = [&](auto& items) {
    if (items.empty()) return;
    for (std::size_t i = 0; i < kept.size(); ++i) std::swap(items[i], items[kept[i]]);
    items.resize(kept.size());
  };
  thin(frames.times);
  thin(frames.poses);
  thin(frames.strays);
  thin(frames.path);
  thin(frames.rises);
}

}  // namespace qam::detail
