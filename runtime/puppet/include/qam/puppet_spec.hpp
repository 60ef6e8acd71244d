#pragma once

#include <optional>
#include <string>
#include <vector>

#include <qam/result.hpp>

namespace qam::spec {

/// Gives a markup one joint. Repeat the name to give it several.
struct Markup {
  std::string name{};
  std::string joint{};
  Location where{};
};

/// Gives a logical animation its segment of a clip.
struct Animation {
  std::string name{};
  std::string clip{};  ///< Empty: the clip called `name`.
  std::optional<double> from{};
  std::optional<double> to{};
  /// How long it plays. A segment is stretched to it; with no model it is required.
  std::optional<double> duration{};
  Location where{};
};

/// Hides the meshes of a node and of its subtree.
struct Hide {
  std::string node{};
  Location where{};
};

/// Maps a machine's logical names onto a model. A name that is not mapped means the clip or joint of that
/// name.
struct Puppet {
  std::string name{};
  std::vector<Markup> markups{};
  std::vector<Animation> animations{};
  std::vector<Hide> hidden{};
  Location where{};
};

}  // namespace qam::spec
