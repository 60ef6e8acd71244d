#pragma once

#include <gmock/gmock.h>

#include <qam/load.hpp>

#include "base/text.hpp"
#include "support/files.hpp"
#include "support/machines.hpp"

/// Writes small Mana World sprites, and watches them play.
namespace qam::test::mana {

inline constexpr int kBlank = -1;

/// The sheets here have cells of one pixel in one row, so a frame's x is its index.
inline int cellOf(const Puppet& puppet, std::size_t layer = 0, std::size_t variant = 0) {
  const std::optional<SpriteFrame> frame = puppet.frame(LayerId(layer), variant);
  return frame && frame->sheet ? frame->origin.x : kBlank;
}

/// The cell now, and after each step of 100 ms.
inline std::vector<int> watch(Puppet& puppet, std::size_t count, std::size_t layer = 0) {
  std::vector<int> cells(count);
  for (int& cell : cells) {
    cell = cellOf(puppet, layer);
    puppet.advance(std::chrono::milliseconds(100));
  }
  return cells;
}

inline int cellIn(Puppet& puppet, std::string_view mode) {
  EXPECT_EQ(puppet.setMode(mode).outcome, Outcome::Accepted) << mode;
  return cellOf(puppet);
}

inline void face(Puppet& puppet, std::string_view direction) {
  EXPECT_TRUE(puppet.setDirection(puppet.asset().sprite().findDirection(direction))) << direction;
}

inline int cellFacing(Puppet& puppet, std::string_view direction) {
  face(puppet, direction);
  return cellOf(puppet);
}

inline glm::ivec2 offsetOf(const Puppet& puppet, std::size_t layer = 0) {
  return puppet.frame(LayerId(layer)).value_or(SpriteFrame()).offset;
}

inline std::string animation(const std::string& direction, const std::string& steps) {
  return "<animation direction='" + direction + "'>" + steps + "</animation>";
}

inline std::string directed(const std::string& name, const std::string& animations) {
  return "<action name='" + name + "' imageset='base'>" + animations + "</action>";
}

inline std::string action(const std::string& name, const std::string& steps) {
  return directed(name, animation("default", steps));
}

inline std::string frame(int index, int delay = 0) {
  return detail::concat("<frame index='", index, "' delay='", delay, "'/>");
}

inline std::string sprite(const std::string& content, const std::string& attributes = {}) {
  return "<sprite " + attributes + "><imageset name='base' src='graphics/row.pgm' width='1' height='1'/>" +
         content + "</sprite>";
}

class ManaWorld : public testing::Test {
 protected:
  ManaWorld() {
    std::filesystem::create_directories(folder / "graphics/sprites/monsters");
    for (const char* name : {"graphics/row.pgm", "graphics/red.pgm"})
      folder.write(name, "P5 100 1 255\n" + std::string(100, 'x'));
  }

  std::filesystem::path write(const std::string& name, const std::string& text) const {
    return folder.write("graphics/sprites/" + name, text);
  }

  [[nodiscard]] Result<PuppetAsset> load(const std::string& text, const LoadOptions& options = {}) const {
    return loadPuppet(write("monsters/main.xml", text), options);
  }

  /// For a good file, which must load with no warning.
  [[nodiscard]] Puppet play(const std::string& text, const LoadOptions& options = {}) const {
    const Result<PuppetAsset> asset = load(text, options);
    EXPECT_EQ(toText(asset.diagnostics()), "");
    return Puppet(unwrap(asset), 1);
  }

  [[nodiscard]] Puppet stand(const std::string& steps) const { return play(sprite(action("stand", steps))); }

  ScratchFolder folder;
};

}  // namespace qam::test::mana
