#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include <qam/result.hpp>

namespace qam::detail {

struct Envelope {
  std::uint32_t version;
  std::span<const std::byte> payload;
};

/// What tells one kind of binary data from others. An envelope is its 8 bytes of magic, a 32-bit version, 32
/// bits of 0, the payload's 64-bit size and checksum, and then the payload.
struct EnvelopeKind {
  std::string_view magic;
  std::uint32_t version;   ///< The one that is written, and the newest that is read.
  std::string_view name;   ///< For messages.
  std::string_view maker;  ///< What a user makes one with.

  [[nodiscard]] bool marks(std::span<const std::byte> bytes) const;
  [[nodiscard]] std::vector<std::byte> seal(std::span<const std::byte> payload) const;
  /// It refuses bytes unless all of them are there as they were written.
  [[nodiscard]] Result<Envelope> open(std::span<const std::byte> bytes) const;
  /// For a payload that matches its checksum and still makes no sense.
  [[nodiscard]] Diagnostic malformed(std::string_view why) const;
};

inline constexpr std::size_t kEnvelopeBytes = 32;

}  // namespace qam::detail
