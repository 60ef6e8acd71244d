#pragma once

#include "stored/baked_file.hpp"

namespace qam::detail::v1 {

/// Returns what is wrong with the payload, if anything.
std::optional<Diagnostic> readBakedFile(std::span<const std::byte> payload, BakedParts& parts);

}  // namespace qam::detail::v1
