#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

/// The tree of records that an FBX 7 file is made of, whether it is binary or text. It points into the file's
/// bytes, and its arrays stay packed until they are asked for.
namespace qam::detail::fbx {

struct BinaryArray {
  char type;  ///< 'd', 'f', 'l' or 'i', or another for one of bytes.
  std::uint32_t count;
  bool deflated;
  std::string_view bytes;
};

/// Numbers with commas between them.
struct TextArray {
  std::string_view text;
};

using Value = std::variant<std::int64_t, double, std::string_view, BinaryArray, TextArray>;

struct Record {
  std::string_view name;
  std::vector<Value> values{};
  std::vector<Record> children{};

  /// The first child of that name, or an empty record.
  [[nodiscard]] const Record& child(std::string_view childName) const;
  /// 0 or empty if that value is absent or of another type.
  [[nodiscard]] std::int64_t integer(std::size_t index) const;
  [[nodiscard]] std::string_view text(std::size_t index) const;
  /// Its first value, if that is a sound array of so many numbers.
  [[nodiscard]] std::optional<std::vector<double>> numbers(std::size_t count) const;
  /// An object's name, without the class that is stored with it.
  [[nodiscard]] std::string_view objectName() const;
};

inline constexpr int kDeepestRecord = 64;

/// A record whose children are the file's sections. Nothing if the file is malformed.
std::optional<Record> readRecords(std::string_view bytes);

std::optional<Record> readBinaryRecords(std::string_view bytes);
std::optional<Record> readTextRecords(std::string_view text);

}  // namespace qam::detail::fbx
