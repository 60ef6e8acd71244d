#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include <qam/model_spec.hpp>
#include <qam/puppet_spec.hpp>

namespace qam::detail {

/// What a VRM file states about its figure. Empty for any other.
struct Avatar {
  struct MorphShare {
    MorphId morph;
    float weight = 1;
  };

  /// The joints below `top` sway.
  struct Sway {
    JointId top;
    spec::Spring spring;              ///< With no names in it.
    std::vector<std::size_t> groups;  ///< Of the obstacles that it keeps out of.
    float tipLength = 0;              ///< In metres, of a bone that each last joint is taken to have.
  };

  /// A sphere, or with a `tail` a capsule. Places are in the joint's own space.
  struct Obstacle {
    JointId joint;
    std::size_t group = 0;
    float radius = 0;
    glm::vec3 centre{0};
    std::optional<glm::vec3> tail{};
  };

  /// By the names of VRM 1, such as "leftUpperLeg" and "happy".
  std::map<std::string, JointId> bones{};
  std::map<std::string, std::vector<MorphShare>> expressions{};
  std::vector<Sway> sways{};
  std::vector<Obstacle> obstacles{};
};

/// All that a model file holds.
struct ImportedModel {
  spec::Model model{};
  Avatar avatar{};
  /// A Collada file's animations as Assimp groups and names them, where the file has clips of its own. A
  /// `.qam` file of version 1 may ask for these.
  std::vector<spec::Clip> formerClips{};
  /// Ways in which it is read differently on purpose. They need no mending, so a game is not warned.
  Diagnostics asides{};
};

}  // namespace qam::detail
