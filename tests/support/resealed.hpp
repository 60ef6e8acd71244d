#pragma once

#include <algorithm>

#include "stored/envelope.hpp"

namespace qam::test {

/// The bytes of a file, forged or not, with a header that fits them. The version is kept if it is a known
/// one.
inline std::vector<std::byte> resealed(detail::EnvelopeKind kind, std::span<const std::byte> bytes) {
  constexpr std::size_t kVersionByte = 8;
  if (bytes.size() > kVersionByte)
    kind.version = std::clamp(std::to_integer<std::uint32_t>(bytes[kVersionByte]), 1U, kind.version);
  return kind.seal(bytes.subspan(std::min(bytes.size(), detail::kEnvelopeBytes)));
}

}  // namespace qam::test
