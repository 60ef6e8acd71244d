#include "build/model/joint_names.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"

namespace qam::detail {
namespace {

enum class Kind { Lower, Upper, Digit, Separator };

Kind kindOf(char c) {
  if (c >= 'A' && c <= 'Z') return Kind::Upper;
  if (c >= '0' && c <= '9') return Kind::Digit;
  return (c >= 'a' && c <= 'z') || static_cast<unsigned char>(c) >= 0x80 ? Kind::Lower : Kind::Separator;
}

bool startsWord(std::string_view name, std::size_t i) {
  if (i == 0) return true;
  const Kind before = kindOf(name[i - 1]);
  const Kind now = kindOf(name[i]);
  if (now == Kind::Upper && before == Kind::Upper)
    return i + 1 < name.size() && kindOf(name[i + 1]) == Kind::Lower;
  return now != before && !(before == Kind::Upper && now == Kind::Lower);
}

/// Without a namespace ("mixamorig:") or a path ("Armature|"), also where an exporter has mangled the colon.
std::string_view withoutPrefix(std::string_view name) {
  name.remove_prefix(name.find_last_of(":|") + 1);
  for (const std::string_view mangled : {"mixamorig", "armature_"}) {
    if (name.size() <= mangled.size() || !lowerCase(name).starts_with(mangled)) continue;
    name.remove_prefix(mangled.size());
    name.remove_prefix(std::min(name.find_first_not_of("0123456789"), name.size() - 1));
  }
  return name;
}

}  // namespace

std::vector<std::string> wordsOf(std::string_view name) {
  std::vector<std::string> words;
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (kindOf(name[i]) == Kind::Separator) continue;
    if (startsWord(name, i)) words.emplace_back();
    words.back() += lowerCase(name.substr(i, 1));
  }
  return words;
}

std::string plainName(std::string_view name) {
  std::string plain;
  for (const std::string& word : wordsOf(withoutPrefix(name))) plain += word;
  return plain;
}

JointLabel labelOf(std::string_view name) {
  constexpr std::array<std::string_view, 17> kNoise{"bip",   "def",  "j",         "jnt",  "joint",   "b",
                                                    "bn",    "bone", "c",         "cc",   "base",    "valve",
                                                    "biped", "rig",  "character", "bind", "skeleton"};
  JointLabel label;
  for (std::string word : wordsOf(withoutPrefix(name))) {
    for (const auto& [side, full] : {std::pair{Side::Left, "left"}, {Side::Right, "right"}}) {
      if (!word.starts_with(full) && word != std::string(1, *full)) continue;
      label.side = side;
      word.erase(0, std::string_view(full).size());
    }
    if (!word.empty() && kindOf(word[0]) != Kind::Digit && std::ranges::count(kNoise, word) == 0)
      label.part += word;
  }
  return label;
}

}  // namespace qam::detail
