#include "fbx/records.hpp"

#include <algorithm>
#include <cstring>

#include <zlib.h>

#include "io/numbers.hpp"

namespace qam::detail::fbx {
namespace {

template <class Number>
std::optional<std::vector<double>> unpackAs(const BinaryArray& array) {
  std::vector<Number> numbers(array.count);
  const std::size_t size = numbers.size() * sizeof(Number);
  if (array.deflated) {
    auto inflated = static_cast<uLongf>(size);
    const int status = uncompress(reinterpret_cast<Bytef*>(numbers.data()), &inflated,
                                  reinterpret_cast<const Bytef*>(array.bytes.data()),
                                  static_cast<uLong>(array.bytes.size()));
    if (status != Z_OK || inflated != size) return std::nullopt;
  } else {
    if (array.bytes.size() != size) return std::nullopt;
    std::ranges::copy(array.bytes, reinterpret_cast<char*>(numbers.data()));
  }
  return std::vector<double>(numbers.begin(), numbers.end());
}

std::optional<std::vector<double>> unpack(const BinaryArray& array, std::size_t count) {
  if (array.count != count) return std::nullopt;
  switch (array.type) {
    case 'd': return unpackAs<double>(array);
    case 'f': return unpackAs<float>(array);
    case 'l': return unpackAs<std::int64_t>(array);
    case 'i': return unpackAs<std::int32_t>(array);
    default: return std::nullopt;
  }
}

std::optional<std::vector<double>> unpack(const TextArray& array, std::size_t count) {
  constexpr std::string_view kGaps = ", \t\r\n";
  std::vector<double> numbers;
  for (std::size_t start = array.text.find_first_not_of(kGaps); start != std::string_view::npos;) {
    if (array.text[start] == ';') {
      start = array.text.find_first_not_of(kGaps, array.text.find_first_of("\r\n", start));
      continue;
    }
    const std::size_t end = array.text.find_first_of(";, \t\r\n", start);
    const std::optional<double> number = parseNumber(array.text.substr(start, end - start));
    if (!number || numbers.size() == count) return std::nullopt;
    numbers.push_back(*number);
    start = array.text.find_first_not_of(kGaps, end);
  }
  return numbers.size() == count ? std::optional(numbers) : std::nullopt;
}

template <class Kind>
const Kind* valueAt(const Record& record, std::size_t index) {
  return index < record.values.size() ? std::get_if<Kind>(&record.values[index]) : nullptr;
}

}  // namespace

const Record& Record::child(std::string_view childName) const {
  static const Record kEmpty;
  const auto found = std::ranges::find(children, childName, &Record::name);
  return found == children.end() ? kEmpty : *found;
}

std::int64_t Record::integer(std::size_t index) const {
  const auto* const value = valueAt<std::int64_t>(*this, index);
  return value ? *value : 0;
}

std::string_view Record::text(std::size_t index) const {
  const auto* const value = valueAt<std::string_view>(*this, index);
  return value ? *value : std::string_view();
}

std::optional<std::vector<double>> Record::numbers(std::size_t count) const {
  if (const auto* const array = valueAt<BinaryArray>(*this, 0)) return unpack(*array, count);
  if (const auto* const array = valueAt<TextArray>(*this, 0)) return unpack(*array, count);
  return std::nullopt;
}

// Text has "Class::name". A binary file has the name, the bytes 0 and 1, and the class.
std::string_view Record::objectName() const {
  const std::string_view whole = text(1);
  if (const std::size_t end = whole.find('\0'); end != std::string_view::npos) return whole.substr(0, end);
  const std::size_t colons = whole.find("::");
  return colons == std::string_view::npos ? whole : whole.substr(colons + 2);
}

std::optional<Record> readRecords(std::string_view bytes) {
  return bytes.starts_with("Kaydara FBX Binary") ? readBinaryRecords(bytes) : readTextRecords(bytes);
}

}  // namespace qam::detail::fbx
