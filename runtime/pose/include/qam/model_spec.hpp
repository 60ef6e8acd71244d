#pragma once

#include <string>
#include <vector>

#include <glm/gtc/quaternion.hpp>
#include <glm/mat4x4.hpp>

#include <qam/id.hpp>
#include <qam/mesh.hpp>
#include <qam/result.hpp>

namespace qam {

/// Relative to the parent joint: scale first, then rotation, then translation in metres.
struct Transform {
  glm::vec3 translation{0};
  glm::quat rotation{1, 0, 0, 0};
  glm::vec3 scale{1};
};

/// Any node of a model, whether it is a bone or holds a mesh.
struct Joint {
  std::string name{};  ///< May be empty.
  JointId parent{};    ///< None, or an earlier joint.
  Transform rest{};
};

/// One matrix of the skin palette: the joint's model-space matrix times `inverseBind`.
struct PaletteEntry {
  JointId joint{};
  glm::mat4 inverseBind{1};
};

/// A weight that clips animate and `MorphTarget`s use.
struct Morph {
  std::string name{};
  JointId node{};  ///< The machine that controls this joint controls the weight.
  float rest = 0;
};

namespace spec {

enum class Interpolation { Linear, Step, CubicSpline };

/// Keys of one property, laid out as in glTF. The first and last values hold outside their times.
struct Channel {
  enum class Property { Translation, Rotation, Scale, MorphWeight };
  Property property = Property::Translation;
  JointId joint{};
  MorphId morph{};  ///< For `MorphWeight`, in place of `joint`.
  Interpolation interpolation = Interpolation::Linear;
  std::vector<float> times{};  ///< Seconds, ascending.
  /// xyz, a quaternion's xyzw, or x alone. A spline has three for each key: in-tangent, value, out-tangent.
  std::vector<glm::vec4> values{};
};

struct Clip {
  std::string name{};
  double length = 0;  ///< Seconds; 0 makes the clip a pose.
  std::vector<Channel> channels{};
};

/// In metres, Y up.
struct Model {
  std::vector<Joint> joints{};
  std::vector<PaletteEntry> palette{};
  std::vector<Morph> morphs{};
  std::vector<Clip> clips{};
  std::vector<Mesh> meshes{};
  std::vector<Material> materials{};
  std::vector<Texture> textures{};
  Location where{};
};

}  // namespace spec
}  // namespace qam
