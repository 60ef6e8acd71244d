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
    PartWords{kThigh | kShin | kFoot, "legjoint "},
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

}  // namespace

// A prefix comes first and a qualifier last, as in "LeftHandThumb" and "thigh_twist", so the word that ends
// last counts, and of those the longest.
NameHint hintOf(std::string_view name) {
  const JointLabel label = labelOf(name);
  NameHint hint{label.side};
  const std::vector<std::string> words = wordsOf(name);
  const auto says = [&](std::initializer_list<std::string_view> any) {
    return std::ranges::find_first_of(words, any) != words.end();
  };
  // "leg_joint_L_2" is only the second joint of a leg.
  const std::string text = label.part + (label.part.ends_with("leg") && says({"joint"}) ? "joint" : "");
  std::pair<std::size_t, std::size_t> best{0, 0};
  for (auto [parts, list] : kPartWords) {
    for (; !list.empty(); list.remove_prefix(list.find(' ') + 1)) {
      const std::string_view word = list.substr(0, list.find(' '));
      const std::size_t at = text.rfind(word);
      if (at == std::string::npos || std::pair(at + word.size(), word.size()) <= best) continue;
      best = {at + word.size(), word.size()};
      hint.parts = parts;
    }
  }
  // "IndexFinger" and "thumb_finger" are still those.
  if (text.ends_with("finger") && text != "finger")
    hint.parts = hintOf(text.substr(0, text.size() - 6)).parts & ~kHand;
  if (says({"end", "nub", "tip", "top"})) hint.parts = kOtherPart;
  hint.isControl = says({"ik", "fk", "ctrl", "ctl", "control", "pole", "target", "mch", "org", "tweak"});
  return hint;
}

}  // namespace qam::detail
