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

/// An event inside an animation. Those named "footstep" also hold cycles in phase, and with
/// those named "lift" they say when a foot is on the ground.
struct Marker {
  std::string name{};
  std::string data{};
  double time = 0;                ///< In the clip.
  std::optional<double> until{};  ///< This makes it a window, which opens at `time` and always closes.
  Location where{};
};

struct CurveKey {
  double time = 0;  ///< In the clip.
  double value = 0;
  Location where{};
};

/// A number that goes in straight lines from key to key, and blends as the pose does.
struct Curve {
  std::string name{};
  std::vector<CurveKey> keys{};  ///< In order of time. Two at one time make a step.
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
  std::optional<bool> cycle{};  ///< Whether it goes round again as it fades out. None: that is worked out.
  std::vector<Curve> curves{};
  bool standing = false;  ///< It takes no steps, so feet that lock stay where they are.
};

struct BlendPoint {
  std::string animation{};  ///< Any that can be played, another blend too.
  double x = 0;
  double y = 0;
  Location where{};
  double speed = 1;  ///< Negative plays it backwards.
};

/// Animations that are mixed by one or two parameters, and played as one.
struct BlendSpace {
  enum class Pace {
    Mean,      ///< The parameters give the weights, and a cycle lasts the weighted mean of the points'.
    Velocity,  ///< They are metres a second, which root motion then equals: speed on a line, x and z in a
               ///< plane.
  };
  std::string name{};
  std::string x{};
  std::string y{};  ///< Empty for a line.
  std::vector<BlendPoint> points{};
  Location where{};
  Pace pace = Pace::Mean;
};

/// A constraint that the host gives targets, with an `IkTarget`.
struct Ik {
  enum class Kind { Reach, LookAt, Foot };
  std::string name{};
  Kind kind = Kind::Reach;
  std::string joint{};  ///< The end of a limb of two bones, or the joint that looks.
  double limit = 70;    ///< The degrees that a `LookAt` may turn.
  Location where{};
  // The joints at which a limb swings and bends, if they are not the two above its end.
  std::string upper{};
  std::string middle{};
  std::string weightCurve{};  ///< Multiplies the weight of its targets.
  /// A `Foot` stays in its place in the world from each "footstep" marker with this data to the next "lift".
  std::string lock{};
};

/// The joints below `joint` swing after the body.
struct Spring {
  std::string joint{};
  double stiffness = 150;  ///< The acceleration towards the pose, for each metre away from it.
  double damping = 8;      ///< The deceleration for each metre a second of speed.
  double gravity = 9.81;   ///< Metres a second squared, down the world's Y.
  double radius = 0;       ///< How far its joints keep from colliders.
  Location where{};
  /// The groups of the colliders that it stays out of, with spaces between them, or "none". Empty: all.
  std::string avoids{};
};

/// A sphere or a capsule that springs stay out of.
struct Collider {
  std::string joint{};
  std::string to{};  ///< The joint at a capsule's other end. Empty for a sphere.
  double radius = 0;
  glm::vec3 place{0};  ///< Moves both ends, in metres along the axes of `joint`.
  Location where{};
  std::string group{};  ///< One word, for `Spring::avoids`.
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

  std::vector<Spring> springs{};
  std::vector<Collider> colliders{};
};

}  // namespace qam::spec
