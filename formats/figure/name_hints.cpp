#include "figure/name_hints.hpp"

#include <algorithm>
#include <array>

namespace qam::detail {
namespace {

struct PartWords {
  unsigned parts;
  std::string_view words;  // Each is followed by a space.
};

constexpr std::array kPartWords{
    PartWords{kHips, "hips pelvis "},
    PartWords{kHips | kThigh, "hip "},
    PartWords{kNeck, "neck "},
    PartWords{kHead, "head "},
    PartWords{kThigh, "upperleg upleg legupper legup thigh femur "},
    PartWords{kThigh | kShin, "leg "},
    PartWords{kShin, "lowerleg lowleg leglower leglow calf shin knee tibia "},
    PartWords{kFoot, "foot ankle "},
    PartWords{kToes, "toe ball "},
    PartWords{kClavicle, "clavicle collar "},
    PartWords{kClavicle | kUpperArm, "shoulder "},
    PartWords{kUpperArm, "upperarm uparm armupper armup shldr humerus "},
    PartWords{kUpperArm | kForearm, "arm "},
    PartWords{kForearm, "lowerarm forearm lowarm armlower armlow elbow radius "},
    PartWords{kHand, "hand wrist palm fist "},
    PartWords{kThumb, "thumb "},
    PartWords{kThumb << 1U, "index "},
    PartWords{kThumb << 2U, "mid "},
    PartWords{kThumb << 3U, "ring "},
    PartWords{kThumb << 4U, "pink little "},
    PartWords{kOtherPart, "finger metacarpal hair skirt tail wing twist roll heel slot socket spine chest "},
};

/// A prefix comes first and a qualifier last, as in "LeftHandThumb" and "thigh_twist", so the word that ends
/// last counts, and of those the longest.
unsigned partsNamedBy(std::string_view text) {
  unsigned found = 0;
  std::pair<std::size_t, std::size_t> best{0, 0};
  for (auto [parts, list] : kPartWords) {
    for (; !list.empty(); list.remove_prefix(list.find(' ') + 1)) {
      const std::string_view word = list.substr(0, list.find(' '));
      const std::size_t at = text.rfind(word);
      if (at == std::string_view::npos || std::pair(at + word.size(), word.size()) <= best) continue;
      best = {at + word.size(), word.size()};
      found = parts;
    }
  }
  return found;
}

}  // namespace

NameHint hintOf(std::string_view name) {
  const auto [side, text] = labelOf(name);
  const std::vector<std::string> words = wordsOf(name);
  const auto says = [&](std::initializer_list<std::string_view> any) {
    return std::ranges::find_first_of(words, any) != words.end();
  };
  NameHint hint{side, partsNamedBy(text),
                says({"ik", "fk", "ctrl", "ctl", "control", "pole", "target", "mch", "org", "tweak"})};
  // "leg_joint_L_3" is only the third joint of a leg, and "IndexFinger" is still the index.
  if (hint.parts == (kThigh | kShin) && says({"joint"})) hint.parts |= kFoot;
  const unsigned finger =
      text.ends_with("finger") ? partsNamedBy(text.substr(0, text.size() - 6)) & kFingers : 0;
  if (finger != 0) hint.parts = finger;
  if (says({"end", "nub", "tip", "top"})) hint.parts = kOtherPart;
  return hint;
}

}  // namespace qam::detail
