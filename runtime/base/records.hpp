#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <variant>
#include <vector>

#include "base/archive.hpp"

/// Binary records that can grow. A record is its fields that differ from their defaults, each after its
/// number, and then a 0. So a new field changes no bytes of a value that does not use it. Whole numbers take
/// 7 bits a byte, and a list starts with its count.
namespace qam::detail {

/// A record's fields, as a tuple of pointers to members. Their places are their numbers, from 1: add only at
/// the end, and never change a default.
template <class Record>
inline constexpr auto kFields = nullptr;

/// The last value of an enumeration that starts at 0.
template <class Enum>
inline constexpr auto kLastValue = nullptr;

class RecordWriter {
 public:
  template <class T>
  void write(const T& value) {
    if constexpr (std::is_enum_v<T> || std::is_unsigned_v<T>) {
      writeNumber(static_cast<std::uint64_t>(value));
    } else if constexpr (std::is_integral_v<T>) {
      // The sign goes into the lowest bit, so that a small negative number is short too.
      writeNumber(static_cast<std::uint64_t>(value) << 1U ^ (value < 0 ? UINT64_MAX : 0));
    } else if constexpr (kPlain<T>) {
      writeBytes(std::as_bytes(std::span(&value, 1)));
    } else {
      const T defaults{};
      std::uint64_t number = 0;
      std::apply([&](auto... field) { (this->writeField(++number, value.*field, defaults.*field), ...); },
                 kFields<T>);
      writeNumber(0);
    }
  }

  void write(Ticks time) { write(time.count()); }
  void write(const std::string& text) { writeList(text); }

  template <class Tag>
  void write(Id<Tag> id) {
    write(id ? id.index() + 1 : 0);
  }

  template <class T, class Allocator>
  void write(const std::vector<T, Allocator>& items) {
    writeList(items);
  }

  template <class T>
  void write(const std::optional<T>& value) {
    write(value.has_value());
    if (value) write(*value);
  }

  template <class... Kinds>
  void write(const std::variant<Kinds...>& value) {
    write(value.index());
    std::visit([this](const auto& held) { this->write(held); }, value);
  }

  void writeNumber(std::uint64_t number) {
    for (; number >= 0x80; number >>= 7U) output.push_back(static_cast<std::byte>(number | 0x80U));
    output.push_back(static_cast<std::byte>(number));
  }

  void writeBytes(std::span<const std::byte> bytes) {
    output.resize(output.size() + bytes.size());
    if (!bytes.empty()) std::memcpy(&output[output.size() - bytes.size()], bytes.data(), bytes.size());
  }

  std::vector<std::byte> output;

 private:
  template <class Items>
  void writeList(const Items& items) {
    writeNumber(items.size());
    if constexpr (kPlain<typename Items::value_type>) {
      writeBytes(std::as_bytes(std::span(items)));
    } else {
      for (const auto& item : items) write(item);
    }
  }

  /// The two are compared as they are written, so that no type needs an operator for it.
  template <class T>
  void writeField(std::uint64_t number, const T& value, const T& byDefault) {
    const std::size_t before = output.size();
    writeNumber(number);
    const std::size_t start = output.size();
    write(value);
    const std::size_t size = output.size() - start;
    write(byDefault);
    const bool same =
        output.size() == start + 2 * size && std::memcmp(&output[start], &output[start + size], size) == 0;
    output.resize(same ? before : start + size);
  }
};

/// It trusts nothing, and reads into default values. After a fault it reads nothing more.
class RecordReader {
 public:
  enum class Fault {
    None,
    Malformed,
    Newer,  ///< A field, a value of an enumeration or a kind that this release does not know.
  };

  explicit RecordReader(std::span<const std::byte> input)
      : input_(input), budget_(std::uint64_t{64} * input.size() + kLeastBudget) {}

  template <class T>
  void read(T& value) {
    if constexpr (std::is_enum_v<T>) {
      value = static_cast<T>(readNumber(static_cast<std::uint64_t>(kLastValue<T>), Fault::Newer));
    } else if constexpr (std::is_unsigned_v<T>) {
      value = static_cast<T>(readNumber(std::numeric_limits<T>::max(), Fault::Malformed));
    } else if constexpr (std::is_integral_v<T>) {
      const std::uint64_t number =
          readNumber(std::numeric_limits<std::make_unsigned_t<T>>::max(), Fault::Malformed);
      value = static_cast<T>(number >> 1U ^ (0 - (number & 1U)));
    } else if constexpr (kPlain<T>) {
      readBytes(&value, sizeof value);
    } else {
      readRecord(value);
    }
  }

  void read(Ticks& time) { time = Ticks{read<Ticks::rep>()}; }
  void read(std::string& text) { readList(text); }

  template <class Tag>
  void read(Id<Tag>& id) {
    const auto number = read<std::uint32_t>();
    id = number > 0 ? Id<Tag>(number - 1) : Id<Tag>();
  }

  template <class T, class Allocator>
  void read(std::vector<T, Allocator>& items) {
    readList(items);
  }

  template <class T>
  void read(std::optional<T>& value) {
    value = read<bool>() ? std::optional(read<T>()) : std::nullopt;
  }

  template <class... Kinds>
  void read(std::variant<Kinds...>& value) {
    const std::uint64_t index = readNumber(sizeof...(Kinds) - 1, Fault::Newer);
    std::uint64_t kind = 0;
    ((index == kind++ ? this->read(value.template emplace<Kinds>()) : void()), ...);
  }

  template <class T>
  T read() {
    T value{};
    read(value);
    return value;
  }

  /// Empty if there are not so many.
  std::span<const std::byte> take(std::uint64_t size) {
    if (size > input_.size()) fail(Fault::Malformed);
    if (!ok()) return {};
    const std::span<const std::byte> taken = input_.first(static_cast<std::size_t>(size));
    input_ = input_.subspan(taken.size());
    return taken;
  }

  [[nodiscard]] bool ok() const { return fault_ == Fault::None; }
  [[nodiscard]] bool atEnd() const { return input_.empty(); }
  /// Input that is left over is a fault too.
  [[nodiscard]] Fault finish() const { return ok() && !atEnd() ? Fault::Malformed : fault_; }

 private:
  static constexpr int kDeepest = 80;
  /// An empty record is one byte here and hundreds in memory, so all lists together have a limit.
  static constexpr std::uint64_t kLeastBudget = std::uint64_t{512} << 20U;

  void fail(Fault fault) {
    if (ok()) fault_ = fault;
  }

  /// 0 after a fault.
  std::uint64_t readNumber(std::uint64_t most, Fault ifMore) {
    std::uint64_t number = 0;
    for (unsigned shift = 0;; shift += 7) {
      const std::span<const std::byte> next = take(1);
      if (next.empty()) return 0;
      const auto byte = std::to_integer<std::uint64_t>(next[0]);
      if (shift == 63 && byte > 1) fail(Fault::Malformed);
      number |= (byte & 0x7FU) << shift;
      if (byte < 0x80) break;
    }
    if (number > most) fail(ifMore);
    return ok() ? number : 0;
  }

  void readBytes(void* to, std::size_t size) {
    if (const std::span<const std::byte> bytes = take(size); !bytes.empty())
      std::memcpy(to, bytes.data(), size);
  }

  template <class Record>
  void readRecord(Record& record) {
    if (++depth_ > kDeepest) fail(Fault::Malformed);
    constexpr std::size_t kCount = std::tuple_size_v<decltype(kFields<Record>)>;
    std::uint64_t last = 0;
    while (const std::uint64_t wanted = readNumber(kCount, Fault::Newer)) {
      if (wanted <= last) fail(Fault::Malformed);
      last = wanted;
      std::uint64_t number = 0;
      std::apply([&](auto... field) { ((++number == wanted ? this->read(record.*field) : void()), ...); },
                 kFields<Record>);
    }
    --depth_;
  }

  template <class Items>
  void readList(Items& items) {
    using Item = Items::value_type;
    const auto count = static_cast<std::size_t>(
        readNumber(input_.size() / (kPlain<Item> ? sizeof(Item) : 1), Fault::Malformed));
    if (count > budget_ / sizeof(Item)) fail(Fault::Malformed);
    if (!ok()) return;
    budget_ -= std::uint64_t{count} * sizeof(Item);
    if constexpr (kPlain<Item>) {
      items.resize(count);
      readBytes(items.data(), count * sizeof(Item));
    } else {
      for (std::size_t i = 0; i < count && ok(); ++i) read(items.emplace_back());
    }
  }

  std::span<const std::byte> input_;
  std::uint64_t budget_;
  int depth_ = 0;
  Fault fault_ = Fault::None;
};

template <class T>
std::vector<std::byte> encodeRecord(const T& value) {
  RecordWriter writer;
  writer.write(value);
  return std::move(writer.output);
}

template <class T>
RecordReader::Fault decodeRecord(std::span<const std::byte> bytes, T& value) {
  RecordReader reader(bytes);
  reader.read(value);
  return reader.finish();
}

}  // namespace qam::detail
