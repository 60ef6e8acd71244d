// Loads any bytes as a baked puppet, and runs, poses and skins what is accepted.

#include <array>
#include <cstdlib>

#include <qam/baked.hpp>
#include <qam/ik.hpp>
#include <qam/puppet.hpp>
#include <qam/skinning.hpp>

#include "stored/baked_file.hpp"
#include "support/resealed.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const auto bytes = std::as_bytes(std::span(data, size));
  if (const auto raw = qam::loadBakedPuppet(bytes); !raw && raw.error().cause.empty()) std::abort();

  // The checksum would stop nearly every input at the door, so it is made right.
  const auto asset = qam::loadBakedPuppet(qam::test::resealed(qam::detail::kBakedFile, bytes));
  if (!asset) return 0;
  if (!qam::loadBakedPuppet(qam::bakePuppet(*asset))) std::abort();
  qam::Puppet puppet(*asset);
  qam::Pose pose(asset->model());
  std::vector<qam::Transform> locals(pose.joints.size());
  for (std::size_t i = 0; i < 8; ++i) {
    puppet.setState(qam::StateId(i % (asset->stateCount() + 1)), std::chrono::milliseconds(100));
    puppet.setParameter(qam::ParameterId(i % 2), static_cast<double>(i) / 4);
    puppet.advance(0.002 * static_cast<double>(i * i));
    if (!puppet.pose(pose) || !puppet.poseLocals(locals)) std::abort();
    const std::array targets{qam::IkTarget{qam::IkId(i % 3), {0.1, -0.2, 0.3}}};
    if (qam::solveIk(*asset, targets, locals) != puppet.pose(pose, {targets})) std::abort();
    asset->model().pose(qam::ClipId(i), std::chrono::milliseconds(150 * i), pose);
  }
  static_cast<void>(qam::measureBounds(asset->model(), asset->visibleMeshes(), pose));
  return 0;
}
