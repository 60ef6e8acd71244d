// A binary record is the offset of its end, the count and size of its values, its name, the values, and its
// children. Each value starts with a letter for its type. A record of zeros ends a list.

#include <algorithm>
#include <array>
#include <bit>

#include "fbx/records.hpp"

namespace qam::detail::fbx {
namespace {

class BinaryReader {
 public:
  explicit BinaryReader(std::string_view bytes) : bytes_(bytes) {}

  RecordFile readFile() {
    constexpr std::size_t kMagicBytes = 22;
    constexpr std::int64_t kFirstWideVersion = 7500;
    take(kMagicBytes);
    bigEndian_ = read<std::uint8_t>() != 0;
    RecordFile file{.root = {}, .version = read<std::uint32_t>()};
    checkVersion(file.version);
    wide_ = file.version >= kFirstWideVersion;
    readChildren(file.root, bytes_.size(), 0);
    return file;
  }

 private:
  [[nodiscard]] ModelFault damage(std::string_view what) const {
    return ModelFault(concat("it is damaged at byte ", next_, ", where ", what));
  }

  std::string_view take(std::size_t size) {
    if (size > bytes_.size() - next_)
      throw inSection_ ? damage("a value is larger than the file") : cutShort("it ends inside a header");
    next_ += size;
    return bytes_.substr(next_ - size, size);
  }

  template <class Number>
  Number read() {
    std::array<char, sizeof(Number)> bytes{};
    std::ranges::copy(take(sizeof(Number)), bytes.begin());
    if (bigEndian_) std::ranges::reverse(bytes);
    return std::bit_cast<Number>(bytes);
  }

  std::uint64_t readSize() { return wide_ ? read<std::uint64_t>() : read<std::uint32_t>(); }

  Value readValue() {
    countItem(items_);
    switch (const char type = read<char>()) {
      case 'B':
      case 'C':
      case 'Z': return std::int64_t{read<std::uint8_t>()};
      case 'Y': return std::int64_t{read<std::int16_t>()};
      case 'I': return std::int64_t{read<std::int32_t>()};
      case 'L': return read<std::int64_t>();
      case 'F': return double{read<float>()};
      case 'D': return read<double>();
      case 'S':
      case 'R': return take(read<std::uint32_t>());
      default: return readArray(type);
    }
  }

  BinaryArray readArray(char type) {
    if (std::string_view("dflibc").find(type) == std::string_view::npos)
      throw damage("a value is of no known type");
    const auto count = read<std::uint32_t>();
    const bool deflated = read<std::uint32_t>() != 0;
    return {type, deflated, bigEndian_, count, take(read<std::uint32_t>())};
  }

  void readChildren(Record& parent, std::uint64_t parentEnd, int depth) {
    if (depth >= kDeepestRecord) throw damage("records nest too deep");
    while (next_ < parentEnd) {
      inSection_ = depth > 0;
      const std::uint64_t end = readSize();
      const std::uint64_t valueCount = readSize();
      readSize();
      const std::string_view name = take(read<std::uint8_t>());
      if (end == 0 && name.empty()) return;
      if (end > parentEnd && depth == 0)
        throw cutShort(concat("it has ", bytes_.size(), " bytes, and a section ends at byte ", end));
      if (end > parentEnd) throw damage("a record is larger than its parent");
      inSection_ = true;
      countItem(items_);
      Record& record = parent.children.emplace_back(name);
      for (std::uint64_t i = 0; i < valueCount; ++i) record.values.push_back(readValue());
      if (end == 0) continue;  // Some exporters state no end for a record with no children.
      readChildren(record, end, depth + 1);
      if (next_ != end) throw damage("a record does not end as it states");
    }
  }

  std::string_view bytes_;
  std::size_t next_ = 0;
  std::size_t items_ = 0;
  bool wide_ = false;
  bool bigEndian_ = false;
  bool inSection_ = false;  // One whose end is known to be in the file.
};

}  // namespace

RecordFile readBinaryRecords(std::string_view bytes) {
  return BinaryReader(bytes).readFile();
}

}  // namespace qam::detail::fbx
