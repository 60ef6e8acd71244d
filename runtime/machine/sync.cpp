#include "machine/sync.hpp"

namespace qam::detail {

Sync::Sync(const BlendSpace& space, const BlendWeights& weights)
    : space_(&space), strides_(space.points.front().syncTrack.size() - 1) {
  double total = 0;
  for (std::size_t i = 0; i < space.points.size(); ++i) {
    if (weights.parts[i] <= 0) continue;
    const double time = double{weights.parts[i]} * static_cast<double>(space.points[i].duration.count());
    shares_[count_++] = {space.points[i].syncTrack.data(), time};
    total += time;
  }
  for (std::size_t i = 0; i < count_; ++i) shares_[i].ofTime /= total;
}

double Sync::warp(std::size_t point, double phase) const {
  const double* const track = space_->points[point].syncTrack.data();
  if (count_ == 1 && shares_[0].syncTrack == track) return phase;
  if (phase != lastPhase_) {
    lastPhase_ = phase;
    lastStride_ = strideAt(phase);
  }
  return phaseAlong([&](std::size_t i) { return track[i]; }, strides_, lastStride_);
}

double Sync::phaseOfBlend(std::size_t point, double pointPhase) const {
  if (space_ == nullptr) return pointPhase;
  const double* const track = space_->points[point].syncTrack.data();
  if (count_ == 1 && shares_[0].syncTrack == track) return pointPhase;
  return phaseAt(strideAlong([&](std::size_t i) { return track[i]; }, strides_, pointPhase));
}

double Sync::phaseAfter(const Sync& before, double phase) const {
  return space_ == nullptr ? phase : phaseAt(before.strideAt(phase));
}

double Sync::strideAt(double phase) const {
  return strideAlong([&](std::size_t i) { return footstep(i); }, strides_, phase);
}

double Sync::phaseAt(double stride) const {
  return phaseAlong([&](std::size_t i) { return footstep(i); }, strides_, stride);
}

double Sync::footstep(std::size_t index) const {
  double phase = 0;
  for (std::size_t i = 0; i < count_; ++i) phase += shares_[i].ofTime * shares_[i].syncTrack[index];
  return phase;
}

}  // namespace qam::detail
