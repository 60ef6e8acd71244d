#pragma once

#include <string>

#include <qam/model.hpp>

#include "figure/figure.hpp"
#include "scaffold/clip_files.hpp"
#include "scaffold/lines.hpp"

namespace qam::cli {

/// All that a first machine is written from.
struct FirstPuppet {
  std::filesystem::path file;  ///< Where it is to be written.
  std::filesystem::path modelFile;
  Model model;
  detail::Figure figure;
  std::vector<OfferedClip> clips;  ///< One for each of the model's.
  std::string rootMotionJoint{};   ///< Empty: none. The model must have been built with it, less its yaw.
  Lines secondaryMotion{};
};

/// The text of a commented machine and puppet for a model that has clips, with no indentation yet. What had
/// to be left out is reported as warnings.
std::string writeFirstMachine(const FirstPuppet& puppet, detail::Report& report);

}  // namespace qam::cli
