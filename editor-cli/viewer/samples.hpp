#pragma once

#include <array>
#include <filesystem>
#include <string_view>

#include <qam/result.hpp>

namespace qam::viewer {

/// The first is the one that opens by default.
inline constexpr auto kSamples = std::to_array<std::string_view>({"ranger", "raptor", "slime", "playground"});

/// Looks for a sample's file from where the running program is, so an installation may be moved.
Result<std::filesystem::path> findSample(std::string_view name);

}  // namespace qam::viewer
