#pragma once

#include <random>

#include <qam/crowd.hpp>

namespace qam::viewer {

/// Puppets that change modes and directions at random. The seed and the time decide all, whatever the steps.
class Crowd {
 public:
  Crowd(const PuppetAsset& asset, std::size_t count, std::uint64_t seed);

  /// Advances by the frame's step, and writes the poses that it has buffers for.
  void update(CrowdFrame frame);
  /// Asks every puppet.
  void request(ModeId mode);
  /// Goes on from where a crowd of the same size is, whose asset was an earlier version.
  void resume(const Crowd& earlier);

  [[nodiscard]] Ticks time() const { return time_; }
  [[nodiscard]] std::span<const Puppet> puppets() const { return puppets_; }

 private:
  void changeMode(Puppet& puppet);

  std::mt19937_64 random_;
  std::vector<Puppet> puppets_;
  Ticks time_{};
};

}  // namespace qam::viewer
