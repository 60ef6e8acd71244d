#pragma once

#include <functional>

#include "build/model/progress.hpp"
#include "machine_file/document.hpp"
#include "model/imported_model.hpp"

namespace qam::detail {

/// Reads a model file that was named at `asker`, or reports why it cannot.
using ModelReader =
    std::function<std::optional<ImportedModel>(const std::filesystem::path& file, const Location& asker)>;

/// Adds the clips that animations take from other files to `model`, retargeted to its skeleton, and points
/// those animations at them. False if one could not be had.
bool addSourceClips(PuppetEntry& entry, ImportedModel& model, const ModelReader& read,
                    const Progress& progress, Report& report);

}  // namespace qam::detail
