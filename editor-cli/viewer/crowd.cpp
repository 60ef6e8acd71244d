#include "crowd.hpp"

#include "carry_over.hpp"
#include "transport.hpp"

namespace qam::viewer {
namespace {

constexpr Ticks kBeat = std::chrono::milliseconds(100);
constexpr std::uint64_t kBeatsPerChange = 25;  // On average, for each puppet.
constexpr std::uint64_t kLongestHeadStart = 2 * kTicksPerSecond;

}  // namespace

Crowd::Crowd(const PuppetAsset& asset, std::size_t count, std::uint64_t seed) : random_(seed) {
  puppets_.reserve(count);
  while (puppets_.size() < count) {
    Puppet& puppet = puppets_.emplace_back(asset, random_());
    changeMode(puppet);
    puppet.advance(Ticks(static_cast<Ticks::rep>(random_() % kLongestHeadStart)));
  }
}

void Crowd::update(CrowdFrame frame) {
  const Ticks end = time_ + frame.step;
  for (Ticks beat = nextMultiple(time_, kBeat); beat <= end; beat += kBeat) {
    updateCrowd(puppets_, 0, puppets_.size(), {.step = beat - time_});
    time_ = beat;
    for (Puppet& puppet : puppets_) {
      if (random_() % kBeatsPerChange == 0) changeMode(puppet);
    }
  }
  frame.step = end - time_;
  updateCrowd(puppets_, 0, puppets_.size(), frame);
  time_ = end;
}

void Crowd::request(ModeId mode) {
  for (Puppet& puppet : puppets_) puppet.setMode(mode);
}

void Crowd::resume(const Crowd& earlier) {
  for (std::size_t index = 0; index < puppets_.size(); ++index)
    puppets_[index] = carriedOver(earlier.puppets_[index], puppets_[index].asset());
  random_ = earlier.random_;
  time_ = earlier.time_;
}

void Crowd::changeMode(Puppet& puppet) {
  if (const std::size_t modes = puppet.asset().modeCount(); modes > 0)
    puppet.setMode(ModeId(random_() % modes));
  if (const std::size_t directions = puppet.asset().sprite().directionCount(); directions > 1)
    puppet.setDirection(DirectionId(random_() % directions));
}

}  // namespace qam::viewer
