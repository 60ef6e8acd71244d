#include "scaffold/recognise.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <set>
#include <tuple>

#include "inspection/inspection.hpp"
#include "retarget/humanoid.hpp"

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
    "lie swim ";
constexpr std::string_view kPlain = " full short loop cycle forward fwd in place anim armature ";

std::size_t positionIn(std::string_view list, std::string_view word) {
  return list.find(detail::concat(" ", word, " "));
}

bool isIn(std::string_view list, std::string_view word) {
  return positionIn(list, word) != std::string_view::npos;
}

/// Less is plainer: the count of special words, the rank of the role's word, the count of other words.
using Oddness = std::tuple<int, std::size_t, int>;

std::optional<Oddness> oddnessAs(const RoleWords& role, std::string_view clip) {
  int special = 0;
  int other = 0;
  std::size_t rank = std::string_view::npos;
  for (const std::string& word : detail::wordsOf(clip)) {
    const auto isRoleWord = [&](const RoleWords& any) { return isIn(any.words, word); };
    if (isRoleWord(role)) {
      rank = std::min(rank, positionIn(role.words, word));
    } else if (isIn(kSpecial, word) || std::ranges::any_of(kRoles, isRoleWord)) {
      ++special;
    } else if (word.size() > 1 && !isIn(kPlain, word)) {
      ++other;
    }
  }
  return rank == std::string_view::npos ? std::nullopt : std::optional(Oddness{special, rank, other});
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
    if (rigid && node.parent && !node.name.empty() && !parents.contains(mesh.node))
      props[node.parent].insert(mesh.node);
  }
  return props;
}

}  // namespace

std::string_view nameOf(Role role) {
  return kRoles[static_cast<std::size_t>(role)].name;
}

std::map<Role, ClipId> recogniseClips(const Model& model) {
  // Later roles choose first among equals, so that `Jump_Idle` is a jump.
  std::set<std::tuple<Oddness, std::size_t, ClipId, Role>> candidates;
  for (std::size_t i = 0; i < model.clips().size(); ++i) {
    const ClipInfo& clip = model.clips()[i];
    if (clip.length == Ticks{} || model.findClip(clip.name) != ClipId(i)) continue;
    for (std::size_t role = 0; role < kRoles.size(); ++role) {
      if (const std::optional<Oddness> oddness = oddnessOfParts(kRoles[role], clip.name))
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

JointId findUpperBody(const Model& model) {
  const detail::Humanoid figure = detail::guessHumanoid(model.joints());
  // Some rigs hang the thighs on the lowest joint of the spine.
  const auto isAboveLegs = [&](JointId vertebra) {
    const JointId leg = figure.halves[0].upperLeg;
    return !model.joints()[vertebra.index()].name.empty() &&
           !(leg && detail::descendsFrom(model.joints(), leg, vertebra));
  };
  const auto found = std::ranges::find_if(figure.spine, isAboveLegs);
  return found == figure.spine.end() ? JointId() : *found;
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
