#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <span>

/// Numbers of up to 32 bits, at any bit of an array of bytes.
namespace qam::detail {

static_assert(std::endian::native == std::endian::little, "a number's lowest bit comes first");

constexpr std::size_t bytesFor(std::size_t bits) {
  return (bits + 7) / 8;
}

inline std::uint32_t readBits(std::span<const std::uint8_t> bytes, std::size_t first, unsigned count) {
  std::uint64_t word = 0;
  if (first / 8 + sizeof word <= bytes.size()) {
    std::memcpy(&word, &bytes[first / 8], sizeof word);
  } else {
    for (std::size_t i = bytes.size(); i-- > first / 8;) word = word << 8U | bytes[i];
  }
  return static_cast<std::uint32_t>(word >> first % 8 & ((std::uint64_t{1} << count) - 1));
}

/// Its place must hold zeros.
inline void writeBits(std::span<std::uint8_t> bytes, std::size_t first, std::uint32_t number) {
  std::size_t next = first / 8;
  for (std::uint64_t word = std::uint64_t{number} << first % 8; word != 0; word >>= 8U)
    bytes[next++] |= static_cast<std::uint8_t>(word);
}

}  // namespace qam::detail
