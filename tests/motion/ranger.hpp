#pragma once

#include "support/files.hpp"
#include "support/machines.hpp"

namespace qam::test {

/// The inside of a `<machine>` that starts in the state A, and of its `<puppet>`. With no model, none is
/// loaded.
inline Result<PuppetAsset> tryAsset(const std::string& machine, const std::string& puppet,
                                    const std::filesystem::path& model = {}) {
  return loadPuppetFromMemory("<qam version='1'><machine name='body' start='A'>" + machine +
                                  "</machine><puppet name='p'>" + puppet + "</puppet></qam>",
                              "f", {.model = model});
}

inline std::filesystem::path rangerFile() {
  return buildPath("samples/ranger.glb");
}

inline PuppetAsset ranger(const std::string& machine, const std::string& puppet = "") {
  return unwrap(tryAsset(machine, puppet, rangerFile()));
}

inline PuppetAsset everything() {
  return unwrap(loadPuppet(sourcePath("tests/motion/everything.qam"), {.model = rangerFile()}));
}

inline std::string looping(const std::string& state, const std::string& animation,
                           const std::string& transitions = "") {
  return "<state name='" + state + "'><playAnimation animation='" + animation + "'/><loop/>" + transitions +
         "</state>";
}

inline std::string withSteps(const std::string& clip, double left, double right) {
  const auto marker = [](double time, const std::string& foot) {
    return "<marker name='footstep' time='" + std::to_string(time) + "' data='" + foot + "'/>";
  };
  return "<animation name='" + clip + "'>" + marker(left, "left") + marker(right, "right") + "</animation>";
}

inline Pose poseOf(const Puppet& puppet) {
  Pose pose(puppet.asset().model());
  puppet.pose(pose);
  return pose;
}

inline Pose poseAfter(const PuppetAsset& asset, double seconds) {
  Puppet puppet(asset);
  puppet.advance(seconds);
  return poseOf(puppet);
}

}  // namespace qam::test
