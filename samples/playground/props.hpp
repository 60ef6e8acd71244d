#pragma once

#include <qam/qam.hpp>

/// The models that are made in code. Each has one joint, and `qam::gl` draws and shadows it as it does a
/// character.
namespace playground {

/// One tile of the ground, centred on the origin.
qam::Result<qam::Model> buildTile();
/// The mark of a boot whose ankle is over the origin.
qam::Result<qam::Model> buildFootprint();
qam::Result<qam::Model> buildBall();

}  // namespace playground
