#pragma once

#include <map>
#include <string_view>

#include "base/records.hpp"
#include "stored/envelope.hpp"

/// The payload of a baked file or a snapshot, from version 2. It is a list of chunks, each of which is a tag
/// of four letters, a size, and a record or a list of them. A feature adds a chunk or a field, and no
/// version. A reader skips a chunk that it does not know if its tag starts in lower case, and otherwise
/// refuses the file.
namespace qam::detail {

class ChunkWriter {
 public:
  void addBytes(std::string_view tag, std::span<const std::byte> bytes);
  void add(std::string_view tag, const auto& value) { addBytes(tag, encodeRecord(value)); }

  [[nodiscard]] std::span<const std::byte> payload() const { return writer_.output; }

 private:
  RecordWriter writer_;
};

class ChunkReader {
 public:
  explicit ChunkReader(std::span<const std::byte> payload);

  /// A chunk that is absent leaves the value as it is.
  void read(std::string_view tag, auto& value) {
    if (const auto bytes = take(tag)) note(tag, decodeRecord(*bytes, value));
  }
  /// For a chunk whose record is private to another part. `decode` takes its bytes, and returns a fault.
  void readWith(std::string_view tag, const auto& decode) {
    if (const auto bytes = take(tag)) note(tag, decode(*bytes));
  }

  /// What is wrong, once every known chunk has been read.
  [[nodiscard]] std::optional<Diagnostic> finish(const EnvelopeKind& kind) const;

 private:
  std::optional<std::span<const std::byte>> take(std::string_view tag);
  void note(std::string_view tag, RecordReader::Fault fault);

  std::map<std::string_view, std::span<const std::byte>> unread_;
  RecordReader::Fault fault_ = RecordReader::Fault::None;
  std::string_view faultyTag_;
};

}  // namespace qam::detail
