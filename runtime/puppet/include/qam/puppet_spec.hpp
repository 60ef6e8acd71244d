#pragma once

#include <optional>
#include <string>
#include <vector>

#include <glm/vec3.hpp>

#include <qam/result.hpp>

namespace qam::spec {

/// Gives a markup one joint. Repeat the name to give it several.
struct Markup {
  std::string name{};
  std::string joint{};
  Location where{};
};

/// An event inside an animation. Those named "footstep" also hold cycles in phase.
struct Marker {
  std::string name{};
  std::string data{};
  double time = 0;                ///< In the clip.
  std::optional<double> until{};  ///< This makes it a window, which opens at `time` and always closes.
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
  std::vector<Marker> markers{};
  Location where{};
};

struct BlendPoint {
  std::string animation{};
  double x = 0;
  double y = 0;
  Location where{};
};

/// Cycles that are mixed by one or two parameters, and played as one animation.
struct BlendSpace {
  std::string name{};
  std::string x{};
  std::string y{};  ///< Empty for a line.
  std::vector<BlendPoint> points{};
  Location where{};
};

/// A constraint that the host gives targets, with an `IkTarget`.
struct Ik {
  enum class Kind { Reach, LookAt, Foot };
  std::string name{};
  Kind kind = Kind::Reach;
  std::string joint{};  ///< The end of a limb of two bones, or the joint that looks.
  double limit = 70;    ///< The degrees that a `LookAt` may turn.
  Location where{};
};

/// Hides the meshes of a node and of its subtree.
struct Hide {
  std::string node{};
  Location where{};
};

/// An animation that is another one with left and right swapped.
struct Mirror {
  std::string name{};
  std::string of{};  ///< An animation, a clip or an earlier mirror.
  Location where{};
};

/// A place on a joint for the host to attach something. It becomes a joint of the model.
struct Socket {
  std::string name{};
  std::string joint{};
  glm::vec3 place{0};   ///< Metres along the joint's axes.
  glm::vec3 angles{0};  ///< Degrees about x, y and z.
  Location where{};
};

/// Maps a machine's logical names onto a model.
/// A name that is not mapped means the clip or joint of that name.
struct Puppet {
  std::string name{};
  std::vector<Markup> markups{};
  std::vector<Animation> animations{};
  std::vector<Hide> hidden{};
  std::vector<BlendSpace> blends{};
  std::vector<Ik> ik{};
  Location where{};
  // These add to the model, so they need the `buildPuppet` that takes a model's description.
  std::vector<Mirror> mirrors{};
  std::vector<Socket> sockets{};
};

}  // namespace qam::spec
