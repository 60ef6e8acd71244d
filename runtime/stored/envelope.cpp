#include "stored/envelope.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "base/checksum.hpp"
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

}  // namespace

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

Result<Envelope> EnvelopeKind::open(std::span<const std::byte> bytes) const {
  const auto refuse = [&](std::string_view cause, std::string remedy = {}) {
    return Diagnostic{.cause = concat("this ", name, " ", cause), .remedy = std::move(remedy)};
  };
  if (!marks(bytes))
    return Diagnostic{.cause = concat("this is not a ", name), .remedy = concat("one is made by ", maker)};
  if (bytes.size() < sizeof(Header)) return refuse("is cut short");
  Header header;
  std::memcpy(static_cast<void*>(&header), bytes.data(), sizeof header);
  const std::span<const std::byte> payload = bytes.subspan(sizeof header);
  if (header.version > version) {
    return refuse(
        concat("has format version ", header.version, ", and this qam reads up to version ", version),
        "use a newer qam");
  }
  if (header.size != payload.size()) {
    return refuse(concat(header.size > payload.size() ? "is cut short" : "is too long", ": it has ",
                         bytes.size(), " bytes, and should have ",
                         std::min<std::uint64_t>(header.size, INT64_MAX) + sizeof header));
  }
  if (header.version == 0 || header.reserved != 0 || header.checksum != checksum(payload))
    return refuse("is damaged: it does not match its checksum");
  return Envelope{header.version, payload};
}

Diagnostic EnvelopeKind::malformed(std::string_view why) const {
  return {.cause = concat("this ", name, " is malformed: ", why)};
}

}  // namespace qam::detail
