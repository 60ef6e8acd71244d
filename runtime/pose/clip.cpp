#include "pose/clip.hpp"

#include <cstring>

namespace qam::detail {
namespace {

float sampleOf(const Clip& clip, std::size_t track, std::size_t frame) {
  const std::uint8_t* const bytes = clip.samples + frame * clip.frameBytes;
  if (clip.floats) {
    float value = 0;
    std::memcpy(&value, bytes + sizeof value * track, sizeof value);
    return value;
  }
  const TrackDecoder& decoder = clip.decoders[track / kBlock];
  std::uint32_t whole = 0;
  std::memcpy(&whole, bytes + clip.firstByteOf(track), sizeof whole);
  whole &= decoder.fields[track % kBlock] & TrackDecoder::kMask;
  return static_cast<float>(whole) * decoder.scales[track % kBlock] + decoder.offsets[track % kBlock];
}

}  // namespace

glm::quat Clip::rotationAt(Cursor at, std::size_t lane, const PoseBlock* defaults) const {
  const auto component = [&](std::size_t row) {
    const std::size_t own = lane / kBlock * kRowsPerBlock + row;
    if ((rows[own].lanes & 1U << lane % kBlock) == 0) return componentOf(defaults, lane, row);
    const std::size_t track = trackOf(own, lane % kBlock);
    const float from = sampleOf(*this, track, at.frame);
    return from + (sampleOf(*this, track, at.frame + 1) - from) * at.fraction;
  };
  return {component(kRotationRow + 3), component(kRotationRow), component(kRotationRow + 1),
          component(kRotationRow + 2)};
}

}  // namespace qam::detail
