#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <qam/sprite_spec.hpp>

/// What Mana World files say, once includes, labels and chances are resolved.
namespace qam::detail::mana {

struct Cell {
  std::size_t sheet = 0;  ///< Among those of its layer.
  std::uint32_t index = 0;
  friend auto operator<=>(const Cell&, const Cell&) = default;
};

/// Cells that follow each other in an image set.
struct Run {
  std::optional<Cell> cell{};  ///< The first. None: no picture.
  std::uint32_t count = 1;
  std::int64_t delay = 0;  ///< Of each, in milliseconds.
  glm::ivec2 offset{0};
  Location where{};

  /// The cell that is `steps` after the first.
  [[nodiscard]] std::optional<Cell> cellAt(std::uint32_t steps) const {
    return cell ? std::optional(Cell{cell->sheet, cell->index + steps}) : std::nullopt;
  }
};

struct Exit {
  std::uint32_t weight = 1;
  std::size_t piece = 0;
  std::string action{};  ///< Empty: it leads to `piece` of the same animation.
  friend bool operator==(const Exit&, const Exit&) = default;
};

/// Frames that always play one after another. With no exits, the last one holds.
struct Piece {
  std::string label{};
  std::vector<Run> runs{};
  std::vector<Exit> exits{};
  Location where{};
};

/// An `<animation>`. It has at least one piece, starts in the first, and can reach them all.
struct Animation {
  std::string direction{};  ///< Empty: the default.
  std::vector<Piece> pieces{};
  Location where{};
};

inline constexpr int kFullHealth = 100;

struct Action {
  std::string name{};
  int hp = kFullHealth;
  std::vector<Animation> animations{};  ///< At least one. The first stands in for a missing side.
  Location where{};
};

struct Layer {
  std::string name{};
  std::string start{};                   ///< Empty: not stated.
  std::optional<std::size_t> offsets{};  ///< The layer that lends it offsets.
  std::vector<Sheet> sheets{};
  std::vector<Action> actions{};  ///< At least one.
  Location where{};
};

struct Being {
  std::string name{};
  std::vector<Layer> layers{};  ///< At least one.
  Location where{};
};

struct Direction {
  std::string_view name;
  std::string_view fallback{};
};

inline constexpr std::array<Direction, 8> kDirections{{{"down"},
                                                       {"left"},
                                                       {"up"},
                                                       {"right"},
                                                       {"downleft", "down"},
                                                       {"downright", "down"},
                                                       {"upleft", "up"},
                                                       {"upright", "up"}}};

}  // namespace qam::detail::mana
