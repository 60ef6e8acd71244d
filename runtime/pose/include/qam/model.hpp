#pragma once

#include <functional>
#include <memory>
#include <memory_resource>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include <qam/model_spec.hpp>
#include <qam/pose.hpp>
#include <qam/result.hpp>
#include <qam/time.hpp>

namespace qam {
namespace detail {
struct ModelData;
}

struct ClipInfo {
  std::string name{};
  Ticks length{};
  bool cycle = false;     ///< It ends in the pose that it starts with.
  std::size_t bytes = 0;  ///< All the memory that it takes.
};

/// A skeleton with its clips and meshes. It is immutable; copies share it, on any thread.
class Model {
 public:
  /// A model with nothing in it, for puppets that need no pose.
  Model();

  [[nodiscard]] std::span<const Joint> joints() const;
  [[nodiscard]] std::span<const PaletteEntry> palette() const;
  [[nodiscard]] std::span<const Morph> morphs() const;
  [[nodiscard]] std::span<const ClipInfo> clips() const;
  [[nodiscard]] std::span<const Mesh> meshes() const;
  [[nodiscard]] std::span<const Material> materials() const;
  [[nodiscard]] std::span<const Texture> textures() const;

  /// The first of that name, or none.
  [[nodiscard]] JointId findJoint(std::string_view name) const;
  [[nodiscard]] ClipId findClip(std::string_view name) const;

  /// Poses one clip with no machine, or the rest pose for no clip. `time` is clamped to the clip.
  /// False, with nothing written, if the clip is not this model's or a buffer is too small.
  bool pose(ClipId clip, Ticks time, const PoseOutput& output) const;
  /// Multiplies out a local pose into the palette and the joints of `output`. False if a span is too small.
  bool pose(std::span<const Transform> locals, const PoseOutput& output) const;

 private:
  friend struct detail::ModelData;
  explicit Model(std::shared_ptr<const detail::ModelData> data);
  std::shared_ptr<const detail::ModelData> data_;
};

/// Takes the travel out of every clip, for `Puppet::rootMotion` to hand to the host.
struct RootMotionOptions {
  /// The parts of a joint's motion, in model space.
  struct Parts {
    bool x = false;
    bool y = false;
    bool z = false;
    bool yaw = false;
  };

  /// What one clip's root motion is.
  struct Travel {
    std::string clip{};
    glm::vec3 velocity{0};  ///< Metres a second, for a clip that was made in place. Its y is not used.
    Location where{};
    std::optional<Parts> take{};  ///< These are taken out of it, however small. None: that is worked out.
  };

  std::string joint{};  ///< Empty: no root motion.
  bool yaw = true;      ///< Whether turns are taken out too.
  std::vector<Travel> travels{};
  Location where{};
};

struct ModelOptions {
  /// How far compression may move the skin, in metres of model space. It is measured along each joint's axes,
  /// at 10 cm or as far as the joint's vertices reach. It must be from 0.00001 to 1.
  double tolerance = 0.001;
  RootMotionOptions rootMotion{};
  /// Where the model's arrays go. It must outlive the model. Null: the default resource.
  std::pmr::memory_resource* memory = nullptr;
  /// Hears what share of the work on the clips is done, which is retargeting and compressing: a rising
  /// number, at most once for each hundredth, and last 1.
  std::function<void(double)> onProgress{};
};

/// Checks a description and compresses its clips. This is load-time work.
Result<Model> buildModel(spec::Model description, const ModelOptions& options = {});

}  // namespace qam
