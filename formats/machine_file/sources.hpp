#pragma once

#include "machine_file/document.hpp"
#include "model/imported_model.hpp"

namespace qam::detail {

/// Adds the clips that animations take from other files to `model`, retargeted to its skeleton, and points
/// those animations at them. False if one could not be had.
bool addSourceClips(PuppetEntry& entry, ImportedModel& model, const FileSystem& files, Report& report);

}  // namespace qam::detail
