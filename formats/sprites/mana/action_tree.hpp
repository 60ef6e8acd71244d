#pragma once

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "sprites/mana/description.hpp"

/// Which action stands in for one that a sprite lacks.
namespace qam::detail::mana {

inline constexpr std::string_view kStand = "stand";
/// What the game's files call the action that its description leaves nameless.
inline constexpr std::string_view kNameless = "default";

struct Substitute {
  std::string_view action;
  std::string_view use;
};

/// Each action comes after its substitute.
inline constexpr std::array<Substitute, 14> kActionTree{{{kStand, kNameless},
                                                         {"walk", kStand},
                                                         {"run", "walk"},
                                                         {"attack", kStand},
                                                         {"attack-swing", "attack"},
                                                         {"attack-stab", "attack-swing"},
                                                         {"attack-bow", "attack-stab"},
                                                         {"attack-throw", "attack-swing"},
                                                         {"cast-magic", "attack-throw"},
                                                         {"use-item", "cast-magic"},
                                                         {"sit", kStand},
                                                         {"sleeping", "sit"},
                                                         {"hurt", kStand},
                                                         {"dead", "hurt"}}};

/// The description joins words with hyphens, and the game's files with underscores.
inline std::string spelledWith(char joiner, std::string_view action) {
  std::string name(action);
  std::ranges::replace_if(name, [](char c) { return c == '-' || c == '_'; }, joiner);
  return name;
}

inline bool isNamed(const Action& action, std::string_view name, int hp) {
  return action.hp == hp && action.name.size() == name.size() &&
         spelledWith('-', action.name) == spelledWith('-', name);
}

/// Empty at the bottom of the tree.
inline std::string_view substituteFor(std::string_view action) {
  const std::string name = spelledWith('-', action);
  const auto* const found = std::ranges::find(kActionTree, name, &Substitute::action);
  if (found != kActionTree.end()) return found->use;
  if (name == kNameless) return {};
  return name.starts_with("attack-") ? "attack" : kStand;
}

/// The action that a layer plays when it is asked for `name`. The last resort is its first.
inline const Action& resolveAction(const Layer& layer, std::string_view name, int hp) {
  for (; !name.empty(); name = substituteFor(name)) {
    for (const int health : {hp, kFullHealth}) {
      const auto found = std::ranges::find_if(
          layer.actions, [&](const Action& action) { return isNamed(action, name, health); });
      if (found != layer.actions.end()) return *found;
    }
  }
  return layer.actions.front();
}

}  // namespace qam::detail::mana
