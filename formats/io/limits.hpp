#pragma once

#include "base/limits.hpp"

/// The limits on files, beside those of the runtime. The table in docs/limits.md states them for users.
namespace qam::limits {

inline constexpr std::size_t kTextBytes = std::size_t{32} << 20U;
inline constexpr std::size_t kXmlElements = 1'000'000;
inline constexpr std::size_t kIncludes = 1024;
inline constexpr std::size_t kIncludeDepth = 64;
inline constexpr std::size_t kModelBytes = std::size_t{1024} << 20U;
inline constexpr std::size_t kVertices = 5'000'000;
inline constexpr std::size_t kModelNumbers = 200'000'000;
inline constexpr std::size_t kModelItems =
    20'000'000;  // The values of JSON, or the records and values of FBX.
inline constexpr std::size_t kFbxLayers = 256;
inline constexpr int kJsonDepth = 200;

}  // namespace qam::limits
