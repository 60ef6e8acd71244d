#pragma once

#include <optional>
#include <vector>

#include <qam/puppet.hpp>

namespace qam::cli {

/// Prints a `frame` line for each layer of a sprite whose frame has changed.
class FrameLines {
 public:
  FrameLines(const Puppet& puppet, std::size_t variant, bool json, std::size_t columnWidth)
      : puppet_(puppet),
        shown_(puppet.asset().sprite().layerCount()),
        variant_(variant),
        json_(json),
        columnWidth_(columnWidth) {}

  void printChanges();

 private:
  void print(LayerId layer, const std::optional<SpriteFrame>& frame) const;

  const Puppet& puppet_;
  std::vector<std::optional<SpriteFrame>> shown_;
  std::size_t variant_;
  bool json_;
  std::size_t columnWidth_;
};

}  // namespace qam::cli
