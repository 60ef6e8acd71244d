#pragma once

#include <optional>

#include <hwy/targets.h>

#include "bench/scenes.hpp"
#include "bench/timing.hpp"

namespace qam::test {

/// One scene as a race between "qam", "write" (a plain write of the palettes) and, if it is built in, "ozz".
class Versus {
 public:
  Versus(const Subject& subject, Scene scene, std::size_t count);

  /// How many times as fast as ozz. It throws if the two did not compute the same palettes.
  [[nodiscard]] std::optional<double> speedUp() const;
  /// The furthest apart that the two put the origin of a palette entry's joint, in metres.
  [[nodiscard]] float disagreement() const;

  Race race;

 private:
  const Subject& subject_;
  Scene scene_;
  QamCrowd ours_;
  std::unique_ptr<Crowd> ozz_;
  std::vector<glm::mat4> written_;
};

/// Keeps Highway from any target better than `best` while it lasts. With 0, from none.
class TargetLimit {
 public:
  explicit TargetLimit(std::int64_t best) { hwy::DisableTargets(best == 0 ? 0 : best - 1); }
  TargetLimit(const TargetLimit&) = delete;
  TargetLimit& operator=(const TargetLimit&) = delete;
  ~TargetLimit() { hwy::DisableTargets(0); }
};

inline const char* currentTarget() {
  const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  return hwy::TargetName(targets.empty() ? HWY_STATIC_TARGET : targets.front());
}

/// Prints the headline figures as one JSON object.
void printSummary();

}  // namespace qam::test
