#pragma once

#include <array>
#include <vector>

#include "puppet/asset_data.hpp"

namespace qam::detail {

/// What springs and foot locks remember. It changes only when the puppet is posed, so one that is not pays
/// nothing.
///
/// It holds two moments. A pose always starts from the older and rewrites the newer, so a puppet can be posed
/// any number of times at one tick, and the last of them counts.
struct PoseMemory {
  static constexpr double kFurthest = 1e12;  ///< Metres from the world's origin.

  struct Moment {
    Ticks time{-1};  ///< On the root's clock. Negative before the first pose.
    Place place{};
    glm::dvec3 velocity{0};  ///< With which it got there, in its own space.
  };
  struct Header {
    Place place{};  ///< Where the puppet is now.
    std::array<Moment, 2> moments{};
    std::uint32_t newer = 0;
    std::uint32_t padding = 0;
  };

  explicit PoseMemory(const AssetData& asset)
      : points(2 * asset.springs.pointCount()), feet(2 * asset.footLocks.feet.size()) {}

  static bool isNeededBy(const AssetData& asset) {
    return !asset.springs.nodes.empty() || !asset.footLocks.feet.empty();
  }

  /// Makes the newer moment the present one, and says what has happened since the older.
  SinceLastPose beginPose(Ticks now);

  [[nodiscard]] const Moment& older() const { return header.moments[1 - header.newer]; }
  /// The half of a list that belongs to one moment.
  template <class Item>
  [[nodiscard]] Item* half(std::vector<Item>& items, bool isNewer) const {
    return items.data() + (isNewer ? header.newer : 1 - header.newer) * (items.size() / 2);
  }

  Header header;
  std::vector<SpringPoint> points;
  std::vector<FootState> feet;
};

}  // namespace qam::detail
