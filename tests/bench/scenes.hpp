#pragma once

#include <memory>
#include <string>
#include <vector>

#include <hwy/aligned_allocator.h>

#include <qam/crowd.hpp>

namespace qam::test {

inline constexpr Ticks kFrame{kTicksPerSecond / 60};

/// A model as it was authored, and as qam builds it with the default tolerance.
struct Subject {
  spec::Model description;
  Model model;
};

/// The Knight with its 69 moving clips. It throws if the file is absent.
const Subject& knight();
/// 65 s of a captured jog. It throws if the file is absent.
const Subject& capture();
/// A random rig of 250 joints.
const Subject& largeRig();

/// Without its tangents, if it is a spline's.
inline glm::vec4 valueOfKey(const spec::Channel& channel, std::size_t key) {
  return channel.values[channel.interpolation == spec::Interpolation::CubicSpline ? 3 * key + 1 : key];
}

/// What a crowd plays. A puppet's time starts at `phaseOf` its index.
enum class Scene {
  OneClip,      ///< Walking_A, or the first clip, in a loop with two footsteps.
  Reverse,      ///< The same backwards.
  Mixed,        ///< Each puppet loops one of all the clips, in turn.
  ThreeLayers,  ///< Walking_A and Running_A, each fading in throughout, and a chop on the upper body.
  Additive,     ///< An even blend of those two, the chop, and Hit_A added to the whole body.
  Hero,         ///< The same with IK for two feet and a look-at, whose targets go to `updateCrowd`.
  HeroByHand,   ///< The same through `poseLocals`, `solveIk` and `Model::pose`.
};

/// A hero's left foot, right foot and gaze. They differ from puppet to puppet.
std::array<IkTarget, 3> targetsOf(std::size_t puppet);

inline Ticks phaseOf(std::size_t puppet) {
  return std::chrono::seconds(2) +
         Ticks(static_cast<std::int64_t>(puppet * 2'654'435'761U % (2 * kTicksPerSecond)));
}

ClipId clipOf(const Subject& subject, Scene scene, std::size_t puppet);

/// Advances a crowd by a frame at a time, and leaves its skin palettes in memory.
class Crowd {
 public:
  Crowd(const Subject& subject, std::size_t count);
  virtual ~Crowd() = default;
  virtual void step() = 0;

  [[nodiscard]] std::span<glm::mat4> palettes() const {
    return {reinterpret_cast<glm::mat4*>(memory_.get()), size_};
  }

 private:
  std::size_t size_;
  hwy::AlignedFreeUniquePtr<float[]> memory_;  // NOLINT(modernize-avoid-c-arrays): Highway's type.
};

/// Through the public API, with the machine and its events.
class QamCrowd : public Crowd {
 public:
  QamCrowd(const Subject& subject, Scene scene, std::size_t count);
  void step() override;

  std::vector<Puppet> puppets;
  EventLog events;
  CrowdFrame frame;
  std::size_t eventsHeard = 0;

 private:
  void stepByHand();

  Scene scene_;
  std::vector<std::array<IkTarget, 3>> targets_;
  std::vector<PoseInput> inputs_;
  std::vector<Transform> locals_;
};

/// Null in a build with no ozz-animation.
std::unique_ptr<Crowd> makeOzzCrowd(const Subject& subject, Scene scene, std::size_t count);

}  // namespace qam::test
