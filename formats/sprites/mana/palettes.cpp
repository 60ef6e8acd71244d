#include "sprites/mana/palettes.hpp"

#include <algorithm>

#include "sprites/dye.hpp"

namespace qam::detail::mana {
namespace {

constexpr std::size_t kLettersInAColour = 7;

/// From "@Sand,+80,Sea", where "+80" is the alpha of the colours after it.
std::string spellOut(std::string_view names, bool withAlpha, NamedColours& colours, const Location& where,
                     Budget& budget) {
  std::string palette;
  std::string_view alpha = "ff";
  for (std::string_view name : splitDye(names.substr(1), ',')) {
    name = name.substr(0, name.find_last_not_of(' ') + 1);
    if (name.empty() || !budget.spend(1, where)) continue;
    name.remove_prefix(name.find_first_not_of(' '));
    if (name.starts_with('+')) {
      if (name.size() == 3) alpha = name.substr(1);
      continue;
    }
    const std::optional<std::string> colour = colours.find(name, where);
    palette += concat(palette.empty() ? "" : ",", colour.value_or(std::string(name)),
                      colour && withAlpha ? alpha : "");
  }
  return "#" + palette;
}

}  // namespace

DyedName splitAtBar(std::string_view written) {
  const std::size_t bar = written.find('|');
  if (bar == std::string_view::npos) return {std::string(written), {}};
  return {std::string(written.substr(0, bar)), std::string(written.substr(bar + 1))};
}

DyedName splitLayerPath(const std::filesystem::path& written) {
  const std::string text = written.string();
  const std::size_t bar = text.rfind('|');
  if (bar == std::string::npos || !hasExtension(text.substr(0, bar), ".xml")) return {text, {}};
  return {text.substr(0, bar), text.substr(bar + 1)};
}

bool takesPalettes(std::string_view dye) {
  return std::ranges::any_of(splitDye(dye, ';'), [](std::string_view entry) { return entry.size() == 1; });
}

std::string completeDye(std::string_view dye, std::string_view palettes, NamedColours& colours,
                        const Location& where, Budget& budget) {
  if (dye.empty() || !budget.spend((dye.size() + palettes.size()) / kLettersInAColour, where)) return {};
  const std::vector<std::string_view> given = splitDye(palettes, ';');
  std::size_t used = palettes.empty() ? given.size() : 0;
  std::string complete;
  for (const std::string_view written : splitDye(dye, ';')) {
    std::string entry(written);
    if (entry.size() == 1 && used < given.size()) entry += concat(":", given[used++]);
    if (entry.find(":@") == 1)
      entry = entry.substr(0, 2) + spellOut(entry.substr(2), entry[0] == 'A', colours, where, budget);
    complete += entry + ';';
  }
  complete.pop_back();
  return complete;
}

}  // namespace qam::detail::mana
