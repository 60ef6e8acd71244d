#pragma once

#include <string>

#include <qam/model.hpp>

#include "inspection/inspection.hpp"

namespace qam::cli {

/// What the puppet of a first machine says, as it is to be written.
struct FirstPuppet {
  std::string name;
  std::string modelPath;
  std::string rootMotionJoint{};  ///< Empty: none. The model must have been built with it, less its yaw.
};

/// The text of a commented machine and puppet for a model that has clips, with no indentation yet. What had
/// to be left out is reported as warnings at `where`.
std::string writeFirstMachine(const Model& model, const FirstPuppet& puppet, const Location& where,
                              detail::Report& report);

}  // namespace qam::cli
