#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include <qam/model_spec.hpp>

#include "inspection/inspection.hpp"

namespace qam::cli {

/// A clip that a first machine may use.
struct OfferedClip {
  std::string name;              ///< What to call it: its own name, or its file's if that says nothing.
  std::string clip;              ///< Its name in its file.
  std::filesystem::path file{};  ///< Empty: the model.
  bool isStill = false;          ///< It is a pose, or moves nothing.
};

/// The files among `paths`, and the model files in the folders among them and below, in order of name.
std::vector<std::filesystem::path> listModelFiles(std::span<const std::filesystem::path> paths);

/// The model's own clips in order, and then those that move in the other files. One that is named and cannot
/// be read is an error, and one in a folder a warning.
std::vector<OfferedClip> offerClips(const spec::Model& model, const std::filesystem::path& modelFile,
                                    std::span<const std::filesystem::path> paths, detail::Report& report);

}  // namespace qam::cli
