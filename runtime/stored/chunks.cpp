#include "stored/chunks.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace qam::detail {

void ChunkWriter::addBytes(std::string_view tag, std::span<const std::byte> bytes) {
  writer_.writeBytes(std::as_bytes(std::span(tag)));
  writer_.writeNumber(bytes.size());
  writer_.writeBytes(bytes);
}

ChunkReader::ChunkReader(std::span<const std::byte> payload) {
  const auto isLetter = [](char c) { return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z'); };
  RecordReader reader(payload);
  while (!reader.atEnd() && fault_ == RecordReader::Fault::None) {
    const std::span<const std::byte> letters = reader.take(4);
    const std::string_view tag(reinterpret_cast<const char*>(letters.data()), letters.size());
    const std::span<const std::byte> bytes = reader.take(reader.read<std::uint64_t>());
    if (!reader.ok() || !std::ranges::all_of(tag, isLetter) ||
        (tag[0] < 'a' && !unread_.emplace(tag, bytes).second))
      fault_ = RecordReader::Fault::Malformed;
  }
}

std::optional<std::span<const std::byte>> ChunkReader::take(std::string_view tag) {
  const auto chunk = unread_.extract(tag);
  return chunk && fault_ == RecordReader::Fault::None ? std::optional(chunk.mapped()) : std::nullopt;
}

void ChunkReader::note(std::string_view tag, RecordReader::Fault fault) {
  fault_ = fault;
  faultyTag_ = tag;
}

std::optional<Diagnostic> ChunkReader::finish(const EnvelopeKind& kind) const {
  using enum RecordReader::Fault;
  if (fault_ == Malformed) {
    return kind.malformed(faultyTag_.empty() ? "its list of chunks is broken"
                                             : concat("its chunk ", quote(faultyTag_), " is broken"));
  }
  if (fault_ == None && unread_.empty()) return std::nullopt;
  return Diagnostic{.cause = concat("this ", kind.name, " uses a feature that this qam lacks, in its chunk ",
                                    quote(fault_ == Newer ? faultyTag_ : unread_.begin()->first)),
                    .remedy = "use a newer qam"};
}

}  // namespace qam::detail
