// A binary record is the offset of its end, the count and size of its values, its name, the values, and its
// children. Each value starts with a letter for its type. A record of zeros ends a list.

#include <algorithm>
#include <cstring>

#include "fbx/records.hpp"

namespace qam::detail::fbx {
namespace {

class BinaryReader {
 public:
  explicit BinaryReader(std::string_view bytes) : bytes_(bytes) {}

  std::optional<Record> readFile() {
    constexpr std::size_t kMagicBytes = 23;
    constexpr std::uint32_t kFirstWideVersion = 7500;
    take(kMagicBytes);
    wide_ = read<std::uint32_t>() >= kFirstWideVersion;
    Record root;
    readChildren(root, bytes_.size(), 0);
    return sound_ ? std::optional(std::move(root)) : std::nullopt;
  }

 private:
  std::string_view take(std::size_t size) {
    sound_ &= size <= bytes_.size() - next_;
    if (!sound_) return {};
    next_ += size;
    return bytes_.substr(next_ - size, size);
  }

  template <class Number>
  Number read() {
    Number number{};
    if (const std::string_view bytes = take(sizeof number); sound_)
      std::memcpy(&number, bytes.data(), sizeof number);
    return number;
  }

  std::uint64_t readSize() { return wide_ ? read<std::uint64_t>() : read<std::uint32_t>(); }

  Value readValue() {
    switch (const char type = read<char>()) {
      case 'C': return std::int64_t{read<std::uint8_t>()};
      case 'Y': return std::int64_t{read<std::int16_t>()};
      case 'I': return std::int64_t{read<std::int32_t>()};
      case 'L': return read<std::int64_t>();
      case 'F': return double{read<float>()};
      case 'D': return read<double>();
      case 'S':
      case 'R': return take(read<std::uint32_t>());
      default:
        sound_ &= std::string_view("dflibc").find(type) != std::string_view::npos;
        return BinaryArray{type, read<std::uint32_t>(), read<std::uint32_t>() != 0,
                           take(read<std::uint32_t>())};
    }
  }

  void readChildren(Record& parent, std::uint64_t parentEnd, int depth) {
    sound_ &= depth < kDeepestRecord;
    while (sound_ && next_ < parentEnd) {
      const std::uint64_t end = readSize();
      const std::uint64_t valueCount = readSize();
      readSize();
      const std::string_view name = take(read<std::uint8_t>());
      if (end == 0) return;
      Record& record = parent.children.emplace_back(name);
      for (std::uint64_t i = 0; i < valueCount && sound_; ++i) record.values.push_back(readValue());
      sound_ &= end <= parentEnd;
      readChildren(record, end, depth + 1);
      sound_ &= next_ == end;
    }
  }

  std::string_view bytes_;
  std::size_t next_ = 0;
  bool wide_ = false;
  bool sound_ = true;
};

}  // namespace

std::optional<Record> readBinaryRecords(std::string_view bytes) {
  return BinaryReader(bytes).readFile();
}

}  // namespace qam::detail::fbx
