#pragma once

#include <map>
#include <string_view>
#include <vector>

#include <qam/model.hpp>

#include "figure/figure.hpp"
#include "scaffold/clip_files.hpp"

/// Guesses from the names in a model.
namespace qam::cli {

enum class Role { Idle, Walk, Run, Jump, Attack, Hit, Death };

/// The name of its mode.
std::string_view nameOf(Role role);

/// The plainest clip for each role that has one, by its place in `clips`. One from another file goes before
/// the model's own. No clip has two roles.
std::map<Role, ClipId> recogniseClips(std::span<const OfferedClip> clips);

bool hasRole(std::string_view clip);

/// Whether it is a name that an exporter gives to any clip, such as "mixamo.com" or "Take 001".
bool saysNothing(std::string_view clip);

/// The joint at which the upper body starts, or none.
JointId findUpperBody(const detail::Figure& figure);

/// Rigid meshes, such as swords and shields, that are alternatives on one attachment joint.
struct Slot {
  JointId joint;
  JointId shown;
  std::vector<JointId> spares;
};
std::vector<Slot> findCrowdedSlots(const Model& model);

}  // namespace qam::cli
