#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "model/model_fault.hpp"

/// The tree of records that an FBX 7 file is made of, whether it is binary or text. It points into the file's
/// bytes, and its arrays stay packed until they are asked for.
namespace qam::detail::fbx {

struct BinaryArray {
  char type;  ///< 'd', 'f', 'l' or 'i', or another for one of bytes.
  bool deflated;
  bool bigEndian;
  std::uint32_t count;
  std::string_view bytes;
};

/// Numbers with commas between them.
struct TextArray {
  std::string_view text;
};

using Value = std::variant<std::int64_t, double, std::string_view, BinaryArray, TextArray>;

struct Record {
  std::string_view name;
  int line = 0;  ///< 0 in a binary file.
  std::vector<Value> values{};
  std::vector<Record> children{};

  /// The first child of that name, or an empty record.
  [[nodiscard]] const Record& child(std::string_view childName) const;
  explicit operator bool() const { return !name.empty(); }

  /// 0, nothing or empty if that value is absent or of another type.
  [[nodiscard]] std::int64_t integer(std::size_t index) const;
  [[nodiscard]] std::optional<double> number(std::size_t index) const;
  [[nodiscard]] std::string_view text(std::size_t index) const;
  /// The array that is its first value. Empty if it has none.
  [[nodiscard]] std::vector<double> numbers(ModelBudget& budget) const;

  [[nodiscard]] ModelFault fault(std::string_view what) const;
};

struct RecordFile {
  Record root;               ///< Its children are the file's sections.
  std::int64_t version = 0;  ///< Such as 7400.
  bool isText = false;
};

inline constexpr std::string_view kBinaryMagic = "Kaydara FBX Binary";
inline constexpr int kDeepestRecord = 64;

/// These throw a `ModelFault`.
RecordFile readRecords(std::string_view bytes);
RecordFile readBinaryRecords(std::string_view bytes);
RecordFile readTextRecords(std::string_view text);

/// Refuses the versions before 7, which are laid out in another way.
void checkVersion(std::int64_t version);

/// Counts a record or a value, each of which takes far more memory than it does in a file.
void countItem(std::size_t& count);

}  // namespace qam::detail::fbx
