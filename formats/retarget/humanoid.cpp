#include "retarget/humanoid.hpp"

#include <algorithm>

namespace qam::detail {
namespace {

using Words = std::initializer_list<std::string_view>;

/// A word can mean two things: "leg" is a thigh or a shin, "shoulder" an arm or a clavicle. So a limb is read
/// from its tip upwards, each part must be above the last, and the clearer words go first.
class PartFinder {
 public:
  explicit PartFinder(std::span<const Joint> joints) : joints_(joints) {
    for (const Joint& joint : joints) labels_.push_back(labelOf(joint.name));
  }

  [[nodiscard]] Humanoid::Half half(Side side) const {
    Humanoid::Half half;
    half.foot = deepest(side, {"foot", "ankle"});
    half.lowerLeg = above(half.foot, side, {"lowerleg", "lowleg", "leglower", "calf", "shin", "knee", "leg"});
    half.upperLeg = above(half.lowerLeg, side, {"upperleg", "upleg", "legupper", "thigh", "hip", "leg"});
    half.toes =
        below(half.foot, [](const std::string& part) { return part.starts_with("toe") || part == "ball"; });
    half.hand = deepest(side, {"wrist", "hand"});
    half.lowerArm = above(half.hand, side, {"lowerarm", "forearm", "lowarm", "armlower", "elbow"});
    half.upperArm = above(half.lowerArm, side, {"upperarm", "uparm", "armupper", "arm", "shldr", "shoulder"});
    half.clavicle = above(half.upperArm, side, {"clavicle", "collar", "shoulder"});

    const std::array<Words, 5> kFingers{{{"thumb"}, {"index"}, {"mid"}, {"ring"}, {"pink", "little"}}};
    for (std::size_t finger = 0; finger < kFingers.size(); ++finger) {
      JointId base = half.hand;
      for (JointId& joint : half.fingers[finger]) {
        base = joint =
            below(base, [&](const std::string& part) { return namesFinger(part, kFingers, finger); });
      }
    }
    return half;
  }

  /// Of the joints with the first word that any has, the one with most ancestors, since controls hang near
  /// the root.
  [[nodiscard]] JointId deepest(Side side, Words words) const {
    for (const std::string_view word : words) {
      JointId best;
      for (std::size_t i = 0; i < joints_.size(); ++i) {
        const JointId joint(i);
        if (!is(joint, side, word) || descendsFrom(joints_, joint, best)) continue;
        if (!best || depthOf(joint) > depthOf(best)) best = joint;
      }
      if (best) return best;
    }
    return {};
  }

  /// Of a run of joints with one name, such as a bone and its twist bone, the top one.
  [[nodiscard]] JointId above(JointId joint, Side side, Words words) const {
    for (const std::string_view word : words) {
      JointId up = parentOf(joint);
      while (up && !is(up, side, word)) up = parentOf(up);
      while (up && word != "leg" && is(parentOf(up), side, word)) up = parentOf(up);
      if (up) return up;
    }
    return {};
  }

 private:
  static bool namesFinger(const std::string& part, const std::array<Words, 5>& fingers, std::size_t finger) {
    const auto mentions = [&](Words words) {
      return std::ranges::any_of(words,
                                 [&](std::string_view word) { return part.find(word) != std::string::npos; });
    };
    return mentions(fingers[finger]) && !mentions({"metacarpal"}) && (finger == 4 || !mentions(fingers[4]));
  }

  [[nodiscard]] JointId below(JointId joint, const auto& fits) const {
    for (std::size_t i = 0; joint && i < joints_.size(); ++i) {
      if (fits(labels_[i].part) && descendsFrom(joints_, JointId(i), joint)) return JointId(i);
    }
    return {};
  }

  [[nodiscard]] bool is(JointId joint, Side side, std::string_view word) const {
    return joint && labels_[joint.index()].side == side && labels_[joint.index()].part == word;
  }
  [[nodiscard]] JointId parentOf(JointId joint) const {
    return joint ? joints_[joint.index()].parent : JointId();
  }
  [[nodiscard]] int depthOf(JointId joint) const { return joint ? 1 + depthOf(parentOf(joint)) : 0; }

  std::span<const Joint> joints_;
  std::vector<JointLabel> labels_;
};

}  // namespace

Humanoid::operator bool() const {
  return hips &&
         std::ranges::all_of(halves, [](const Half& h) { return h.upperLeg && h.lowerLeg && h.foot; });
}

std::vector<JointId*> Humanoid::parts() {
  std::vector<JointId*> all{&hips, &neck, &head};
  for (Half& h : halves) {
    all.insert(all.end(),
               {&h.upperLeg, &h.lowerLeg, &h.foot, &h.toes, &h.clavicle, &h.upperArm, &h.lowerArm, &h.hand});
    for (auto& finger : h.fingers) {
      for (JointId& joint : finger) all.push_back(&joint);
    }
  }
  return all;
}

Humanoid guessHumanoid(std::span<const Joint> joints) {
  const PartFinder finder(joints);
  Humanoid figure;
  figure.halves = {finder.half(Side::Left), finder.half(Side::Right)};
  figure.head = finder.deepest(Side::Centre, {"head"});
  figure.neck = finder.above(figure.head, Side::Centre, {"neck"});
  // A 3ds Max biped hangs its thighs on the spine, so the name counts before the fork.
  figure.hips = finder.above(figure.halves[0].upperLeg, Side::Centre, {"pelvis", "hips", "hip"});
  if (!figure.hips)
    figure.hips = commonAncestor(joints, figure.halves[0].upperLeg, figure.halves[1].upperLeg);
  if (figure.head && figure.hips) figure.hips = commonAncestor(joints, figure.hips, figure.head);
  findSpine(joints, figure);
  return figure;
}

void findSpine(std::span<const Joint> joints, Humanoid& figure) {
  const JointId top = figure.neck ? figure.neck : figure.head;
  JointId joint = top ? joints[top.index()].parent
                      : commonAncestor(joints, figure.halves[0].upperArm, figure.halves[1].upperArm);
  figure.spine.clear();
  for (; descendsFrom(joints, joint, figure.hips); joint = joints[joint.index()].parent)
    figure.spine.push_back(joint);
  std::ranges::reverse(figure.spine);
}

}  // namespace qam::detail
