#include "base/envelope.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "base/text.hpp"

namespace qam::detail {
namespace {

struct Header {
  std::array<char, 8> magic{};
  std::uint32_t version = 0;
  std::uint32_t reserved = 0;
  std::uint64_t size = 0;
  std::uint64_t checksum = 0;
};
static_assert(sizeof(Header) == kEnvelopeBytes);

/// One to one in each argument, so no single change can cancel out.
std::uint64_t absorb(std::uint64_t state, std::uint64_t word) {
  return std::rotl((state ^ word) * 0x9E37'79B9'7F4A'7C15, 29);
}

}  // namespace

std::uint64_t checksum(std::span<const std::byte> bytes) {
  // Four sums at once keep the multiplier busy.
  using Words = std::array<std::uint64_t, 4>;
  Words sums{1, 2, 3, 4};
  const auto add = [&](const std::byte* from, std::size_t size) {
    Words words{};
    std::memcpy(words.data(), from, size);
    for (std::size_t i = 0; i < words.size(); ++i) sums[i] = absorb(sums[i], words[i]);
  };
  std::uint64_t total = bytes.size();
  for (; bytes.size() >= sizeof(Words); bytes = bytes.subspan(sizeof(Words)))
    add(bytes.data(), sizeof(Words));
  if (!bytes.empty()) add(bytes.data(), bytes.size());
  for (const std::uint64_t sum : sums) total = absorb(total, sum);
  return total;
}

bool EnvelopeKind::marks(std::span<const std::byte> bytes) const {
  return std::ranges::equal(bytes.first(std::min(bytes.size(), magic.size())),
                            std::as_bytes(std::span(magic)));
}

std::vector<std::byte> EnvelopeKind::seal(std::span<const std::byte> payload) const {
  Header header{.version = version, .size = payload.size(), .checksum = checksum(payload)};
  magic.copy(header.magic.data(), header.magic.size());
  std::vector<std::byte> bytes(sizeof header + payload.size());
  std::ranges::copy(payload, std::ranges::copy(std::as_bytes(std::span(&header, 1)), bytes.begin()).out);
  return bytes;
}

Result<std::span<const std::byte>> EnvelopeKind::open(std::span<const std::byte> bytes) const {
  const auto refuse = [&](std::string_view cause, std::string remedy = {}) {
    return Diagnostic{.cause = concat("this ", name, " ", cause), .remedy = std::move(remedy)};
  };
  if (!marks(bytes)) return Diagnostic{.cause = concat("this is not a ", name)};
  if (bytes.size() < sizeof(Header)) return refuse("is cut short");
  Header header;
  std::memcpy(static_cast<void*>(&header), bytes.data(), sizeof header);
  const std::span<const std::byte> payload = bytes.subspan(sizeof header);
  if (header.version > version) {
    return refuse(
        concat("has format version ", header.version, ", and this qam reads up to version ", version),
        "use a newer qam");
  }
  if (header.size > payload.size())
    return refuse(concat("is cut short: ", header.size - payload.size(), " bytes are missing"));
  if (header.size < payload.size() || header.version == 0 || header.reserved != 0 ||
      header.checksum != checksum(payload)) {
    return refuse("is damaged: it does not match its checksum");
  }
  return payload;
}

}  // namespace qam::detail
