#include "sprites/mana/named_colours.hpp"

#include <array>
#include <locale>
#include <sstream>
#include <utility>

#include "io/limits.hpp"

namespace qam::detail::mana {

std::optional<std::string> NamedColours::find(std::string_view name, const Location& use) {
  if (!std::exchange(loaded_, true)) load(use);
  if (const auto found = colours_.find(name); found != colours_.end()) return found->second;
  if (lowerCase(name).find_first_not_of("0123456789abcdef") != std::string::npos) {
    report_.warning(use, concat("the dye names the colour ", quote(name), ", which palette.gpl lacks"),
                    report_.nearest(name, colours_,
                                    [](const auto& colour) -> const std::string& { return colour.first; }));
  }
  return std::nullopt;
}

// A colour's line has red, green, blue and a name. No line of the header reads as one.
void NamedColours::load(const Location& use) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  Report reading;
  const FileRequest request{folder_.image("palette.gpl", *use.file), "palette file", use, limits::kTextBytes};
  std::istringstream lines(folder_.files().read(request, reading).value_or(""));
  for (const Diagnostic& fault : reading.take()) report_.warning(use, fault.cause, fault.remedy);
  std::istringstream words;
  words.imbue(std::locale::classic());
  for (std::string line; std::getline(lines, line);) {
    words.clear();
    words.str(line);
    std::array<unsigned, 3> components{};
    std::string name;
    if (!(words >> components[0] >> components[1] >> components[2] >> name)) continue;
    std::string& digits = colours_[name] = {};
    for (const unsigned component : components)
      digits += {kDigits[component / 16 % 16], kDigits[component % 16]};
  }
}

}  // namespace qam::detail::mana
