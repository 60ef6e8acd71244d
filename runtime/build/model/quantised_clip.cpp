#include "build/model/quantised_clip.hpp"

#include "build/model/bits.hpp"
#include "build/model/lay_out_rig.hpp"

namespace qam::detail {

std::size_t QuantisedClip::frameBytes() const {
  std::size_t bits = 0;
  for (const Track& track : tracks) bits += track.bits;
  return bytesFor(bits);
}

void QuantisedClip::applyFrame(std::size_t frame, std::vector<Transform>& joints) const {
  const auto own = std::span(samples).subspan(frame * (samples.size() / times.size()));
  std::size_t bit = 0;
  for (const Track& track : tracks) {
    componentOf(joints[track.joint.index()], track.row) = track.valueOf(readBits(own, bit, track.bits));
    bit += track.bits;
  }
}

void QuantisedClip::setSamples(const std::function<std::uint32_t(std::size_t, std::size_t)>& sampleOf) {
  const std::size_t bytes = frameBytes();
  samples.assign(times.size() * bytes, 0);
  for (std::size_t frame = 0; frame < times.size(); ++frame) {
    const auto own = std::span(samples).subspan(frame * bytes);
    for (std::size_t track = 0, bit = 0; track < tracks.size(); bit += tracks[track++].bits)
      writeBits(own, bit, sampleOf(frame, track));
  }
}

}  // namespace qam::detail
