#pragma once

#include <algorithm>
#include <array>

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

/// The actions that the ManaPlus client asks of every sprite.
inline constexpr auto kClientActions = std::to_array<Substitute>(
    {{kStand, kNameless},     {"walk", kStand},        {"attack", kStand},        {"cast", "attack"},
     {"sit", kStand},         {"sittop", "sit"},       {"dead", kStand},          {"spawn", kStand},
     {"fly", "walk"},         {"swim", "walk"},        {"ride", "walk"},          {"standsky", kStand},
     {"standwater", kStand},  {"standride", kStand},   {"sitsky", "sit"},         {"sitwater", "sit"},
     {"sitride", "sit"},      {"attacksky", "attack"}, {"attackwater", "attack"}, {"attackride", "attack"},
     {"castsky", "cast"},     {"castwater", "cast"},   {"castride", "cast"},      {"spawnsky", "spawn"},
     {"spawnwater", "spawn"}, {"spawnride", "spawn"},  {"deadsky", "dead"},       {"deadwater", "dead"},
     {"deadride", "dead"}});

/// The tree of the format's description. Where it and the client have the same action, the client decides.
inline constexpr auto kActionTree = std::to_array<Substitute>({{kStand, kNameless},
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
                                                               {"dead", kStand}});

/// The description joins words with hyphens, and the game's files with underscores.
inline std::string spelledWith(char joiner, std::string_view action) {
  std::string name(action);
  std::ranges::replace_if(name, [](char c) { return c == '-' || c == '_'; }, joiner);
  return name;
}

inline bool sameName(std::string_view a, std::string_view b) {
  const auto hyphenated = [](char c) { return c == '_' ? '-' : c; };
  return std::ranges::equal(a, b, {}, hyphenated, hyphenated);
}

inline bool isNamed(const Action& action, std::string_view name, int hp) {
  return action.hp == hp && sameName(action.name, name);
}

/// Null for a name that neither the client nor the tree has.
inline const Substitute* findSubstitute(std::string_view action) {
  const auto matches = [&](const Substitute& entry) { return sameName(entry.action, action); };
  if (const auto* const found = std::ranges::find_if(kClientActions, matches); found != kClientActions.end())
    return found;
  const auto* const found = std::ranges::find_if(kActionTree, matches);
  return found != kActionTree.end() ? found : nullptr;
}

/// Empty at the bottom of the tree.
inline std::string_view substituteFor(std::string_view action) {
  if (const Substitute* const entry = findSubstitute(action)) return entry->use;
  if (action == kNameless) return {};
  return sameName(action.substr(0, 7), "attack-") ? "attack" : kStand;
}

/// The actions of one `hp` are a set of their own. A layer takes the lowest that is not below the being's
/// health. This is the first action of that set.
inline const Action& firstActionAt(const Layer& layer, int hp) {
  return *std::ranges::min_element(layer.actions, {}, [&](const Action& action) {
    return std::pair(action.hp < hp, std::abs(action.hp - hp));
  });
}

/// The action that a layer plays when it is asked for `name`. The last resort is the first of its set.
inline const Action& resolveAction(const Layer& layer, std::string_view name, int hp) {
  const Action& first = firstActionAt(layer, hp);
  for (; !name.empty(); name = substituteFor(name)) {
    const auto found = std::ranges::find_if(
        layer.actions, [&](const Action& action) { return isNamed(action, name, first.hp); });
    if (found != layer.actions.end()) return *found;
  }
  return first;
}

}  // namespace qam::detail::mana
