#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include <qam/id.hpp>
#include <qam/time.hpp>

/// Fields in a fixed order with no tags, as hashes and version 1 of the stored formats take them. One
/// function, `transfer(archive, value)`, lists a type's fields for both writing and reading, so the two
/// cannot drift apart.
namespace qam::detail {

static_assert(std::endian::native == std::endian::little,
              "archives are little-endian, and copy numbers as they are");

/// Whether a type is stored as its bytes. Such a type has no padding, and every bit pattern is a value.
template <class T>
inline constexpr bool kPlain = std::is_arithmetic_v<T> && !std::is_same_v<T, bool>;
template <class Tag>
inline constexpr bool kPlain<Id<Tag>> = true;
template <>
inline constexpr bool kPlain<Ticks> = true;
template <>
inline constexpr bool kPlain<std::byte> = true;

template <class Derived>
class Archive {
  friend Derived;
  Archive() = default;

 public:
  template <class... Fields>
  void operator()(Fields&... fields) {
    (field(fields), ...);
  }

  /// An enumeration whose values run from 0 to `last`.
  template <class Enum>
  void choice(Enum& value, Enum last) {
    auto number = static_cast<std::uint8_t>(value);
    field(number);
    if (number > static_cast<std::uint8_t>(last)) self().fail();
    if (Derived::kReads && self().ok()) value = static_cast<Enum>(number);
  }

 private:
  Derived& self() { return static_cast<Derived&>(*this); }

  template <class T>
  void field(T& value) {
    if constexpr (kPlain<T>) {
      self().bytes(&value, sizeof value);
    } else {
      transfer(self(), value);
    }
  }

  void field(bool& value) { choice(value, true); }
  void field(std::string& text) { sequence(text); }

  template <class T, class Allocator>
  void field(std::vector<T, Allocator>& items) {
    sequence(items);
  }

  template <class T>
  void field(std::optional<T>& value) {
    bool present = value.has_value();
    field(present);
    if (present && !value) value.emplace();
    if (value) field(*value);
  }

  template <class... Kinds>
  void field(std::variant<Kinds...>& value) {
    std::size_t index = value.index();
    choice(index, sizeof...(Kinds) - 1);
    std::size_t kind = 0;
    if (index != value.index()) ((index == kind++ ? void(value = Kinds()) : void()), ...);
    std::visit([this](auto& held) { this->field(held); }, value);
  }

  /// A count is believed only as far as there are bytes for it.
  template <class Items>
  void sequence(Items& items) {
    using Item = Items::value_type;
    std::uint64_t stated = items.size();
    field(stated);
    if (!self().enter(stated, kPlain<Item> ? sizeof(Item) : 1)) return;
    const auto count = static_cast<std::size_t>(stated);
    if constexpr (kPlain<Item>) {
      if (Derived::kReads) items.resize(count);
      self().bytes(items.data(), count * sizeof(Item));
    } else {
      for (std::size_t i = 0; i < count && self().ok(); ++i)
        field(Derived::kReads ? items.emplace_back() : items[i]);
    }
    self().leave();
  }
};

class Writer : public Archive<Writer> {
 public:
  static constexpr bool kReads = false;

  /// Writing changes nothing, but shares its code with reading.
  template <class... Fields>
  void write(const Fields&... fields) {
    (*this)(const_cast<Fields&>(fields)...);
  }

  void bytes(const void* from, std::size_t size) {
    output.resize(output.size() + size);
    if (size > 0) std::memcpy(&output[output.size() - size], from, size);
  }
  static bool enter(std::uint64_t /*count*/, std::size_t /*size*/) { return true; }
  static void leave() {}
  static void fail() {}
  static bool ok() { return true; }

  std::vector<std::byte> output;
};

}  // namespace qam::detail
