#include "scaffold/recognise.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <set>
#include <tuple>

#include "inspection/inspection.hpp"

namespace qam::cli {
namespace {

/// In the order of `Role`. Each list has a space on both sides of every word, and the plainest word first.
struct RoleWords {
  std::string_view name;
  std::string_view words;
};
constexpr std::array kRoles{
    RoleWords{"idle", " idle idling stand standing breathe breathing "},
    RoleWords{"walk", " walk walking walkcycle "},
    RoleWords{"run", " run running runcycle jog jogging sprint sprinting gallop "},
    RoleWords{"jump", " jump jumping leap hop "},
    RoleWords{"attack", " attack attacking fire firing shoot shooting slash punch punching bite kick "},
    RoleWords{"hit", " hit hurt damage damaged flinch pain "},
    RoleWords{"death", " death die dying dead "},
};

/// Words that mark a special case or a part of a move, and words that change nothing.
constexpr std::string_view kSpecial =
    " back backward backwards left right strafe turn start stop end land to up down pose block crouch sit "
    "lie swim crouched crouching strafing turning injured drunk ";
constexpr std::string_view kPlain = " full short loop cycle forward fwd in place anim armature ";

std::size_t positionIn(std::string_view list, std::string_view word) {
  return list.find(detail::concat(" ", word, " "));
}

bool isIn(std::string_view list, std::string_view word) {
  return positionIn(list, word) != std::string_view::npos;
}

bool isNumber(const std::string& word) {
  return word.find_first_not_of("0123456789") == std::string::npos;
}

/// Less is plainer.
struct Oddness {
  int specialWords = 0;
  bool isOwn = false;
  std::size_t rank = std::string_view::npos;  // Of the role's word in its list.
  int otherWords = 0;
  std::string variant{};  // The numbers and letters after that word, as in "Jump2" and "Walking_B".

  friend auto operator<=>(const Oddness&, const Oddness&) = default;
};

std::optional<Oddness> oddnessAs(const RoleWords& role, std::string_view clip) {
  Oddness oddness;
  for (const std::string& word : detail::wordsOf(clip)) {
    const auto isRoleWord = [&](const RoleWords& any) { return isIn(any.words, word); };
    if (word.starts_with("danc")) return std::nullopt;  // Such as "Hip Hop Dancing".
    if (isRoleWord(role)) {
      oddness.rank = std::min(oddness.rank, positionIn(role.words, word));
    } else if (isIn(kSpecial, word) || std::ranges::any_of(kRoles, isRoleWord)) {
      ++oddness.specialWords;
    } else if (word.size() == 1 || isNumber(word)) {
      if (oddness.rank != std::string_view::npos) oddness.variant += word;
    } else if (!isIn(kPlain, word)) {
      ++oddness.otherWords;
    }
  }
  return oddness.rank == std::string_view::npos ? std::nullopt : std::optional(oddness);
}

/// Blender writes `Armature|Walk`, or `Armature|Walk|BaseLayer`, so the last part that fits counts.
std::optional<Oddness> oddnessOfParts(const RoleWords& role, std::string_view clip) {
  const std::size_t bar = clip.find_last_of("|:");
  if (bar == std::string_view::npos) return oddnessAs(role, clip);
  if (const std::optional<Oddness> last = oddnessAs(role, clip.substr(bar + 1))) return last;
  const std::string_view rest = clip.substr(0, bar);
  return rest.find_first_of("|:") == std::string_view::npos ? std::nullopt : oddnessOfParts(role, rest);
}

bool mentions(const Joint& joint, std::string_view list) {
  return std::ranges::any_of(detail::wordsOf(joint.name),
                             [&](const std::string& word) { return isIn(list, word); });
}

/// Named nodes that hold a mesh and nothing else, by their parent.
std::map<JointId, std::set<JointId>> findProps(const Model& model) {
  std::set<JointId> parents;
  for (const Joint& joint : model.joints()) parents.insert(joint.parent);
  std::map<JointId, std::set<JointId>> props;
  for (const Mesh& mesh : model.meshes()) {
    const Joint& node = model.joints()[mesh.node.index()];
    const bool rigid = std::ranges::all_of(mesh.vertices, [&](const Vertex& vertex) {
      return model.palette()[vertex.entries[0]].joint == mesh.node;
    });
    if (!rigid || !node.parent || parents.contains(mesh.node)) continue;
    // An optimiser moves each mesh to a nameless child of its node.
    const JointId prop = node.name.empty() ? node.parent : mesh.node;
    const Joint& named = model.joints()[prop.index()];
    if (named.parent && !named.name.empty()) props[named.parent].insert(prop);
  }
  return props;
}

}  // namespace

std::string_view nameOf(Role role) {
  return kRoles[static_cast<std::size_t>(role)].name;
}

bool hasRole(std::string_view clip) {
  return std::ranges::any_of(kRoles,
                             [&](const RoleWords& role) { return oddnessOfParts(role, clip).has_value(); });
}

bool saysNothing(std::string_view clip) {
  constexpr std::string_view kEmpty =
      " mixamo com take motion animation anim armature action scene default layer base unreal clip stack "
      "track nla "
      "untitled root combined all animations ";
  return std::ranges::all_of(detail::wordsOf(clip), [&](const std::string& word) {
    return word.size() == 1 || isNumber(word) || isIn(kEmpty, word);
  });
}

std::map<Role, ClipId> recogniseClips(std::span<const OfferedClip> clips) {
  // Later roles choose first among equals, so that `Jump_Idle` is a jump.
  std::set<std::tuple<Oddness, std::size_t, ClipId, Role>> candidates;
  for (std::size_t i = 0; i < clips.size(); ++i) {
    for (std::size_t role = 0; role < kRoles.size() && !clips[i].isStill; ++role) {
      std::optional<Oddness> oddness = oddnessOfParts(kRoles[role], clips[i].name);
      if (!oddness) continue;
      oddness->isOwn = clips[i].file.empty();
      candidates.emplace(*oddness, kRoles.size() - role, ClipId(i), static_cast<Role>(role));
    }
  }
  std::map<Role, ClipId> roles;
  std::set<ClipId> taken;
  for (const auto& [oddness, turn, clip, role] : candidates) {
    if (!roles.contains(role) && taken.insert(clip).second) roles[role] = clip;
  }
  return roles;
}

JointId findUpperBody(const detail::Figure& figure) {
  const detail::Body& body = figure.body;
  const JointId leg = figure.parts.halves[0].upperLeg;
  // Some rigs hang the thighs on the lowest joint of the spine.
  for (const JointId vertebra : figure.parts.spine) {
    if (!body.joints()[vertebra.index()].name.empty() && !body.holds(vertebra, leg)) return vertebra;
  }
  // With no spine, the hips may still have a branch for the trunk alone.
  const JointId chest =
      detail::commonAncestor(body.joints(), figure.parts.halves[0].upperArm, figure.parts.halves[1].upperArm);
  return chest && !body.holds(chest, leg) && !body.joints()[chest.index()].name.empty() ? chest : JointId();
}

std::vector<Slot> findCrowdedSlots(const Model& model) {
  std::vector<Slot> slots;
  for (const auto& [joint, props] : findProps(model)) {
    // Meshes on a hand itself may be its fingers.
    if (props.size() < 2 ||
        !mentions(model.joints()[joint.index()], " handslot slot socket weapon attach attachment grip "))
      continue;
    const auto shield = std::ranges::find_if(
        props, [&](JointId prop) { return mentions(model.joints()[prop.index()], " shield "); });
    Slot slot{joint, shield == props.end() ? *props.begin() : *shield, {props.begin(), props.end()}};
    std::erase(slot.spares, slot.shown);
    slots.push_back(std::move(slot));
  }
  return slots;
}

}  // namespace qam::cli
