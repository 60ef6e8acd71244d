#pragma once

#include <span>
#include <string>

#include <qam/model.hpp>

#include "script.hpp"

namespace qam::cli {

/// An array, with null for what is not finite.
std::string jsonNumbers(std::span<const float> numbers);

/// An object with the matrix of each joint that has a name.
std::string jsonJoints(const Model& model, const Pose& pose);

/// The fields "position" and "yaw", for the root motion so far.
std::string jsonTravel(const Host& host);

}  // namespace qam::cli
