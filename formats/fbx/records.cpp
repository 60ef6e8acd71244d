#include "fbx/records.hpp"

#include <algorithm>
#include <cmath>

#include <zlib.h>

#include "io/encoding.hpp"
#include "io/numbers.hpp"

namespace qam::detail::fbx {
namespace {

bool inflateInto(std::span<char> bytes, std::string_view packed) {
  auto size = static_cast<uLongf>(bytes.size());
  const int status =
      uncompress(reinterpret_cast<Bytef*>(bytes.data()), &size, reinterpret_cast<const Bytef*>(packed.data()),
                 static_cast<uLong>(packed.size()));
  return status == Z_OK && size == bytes.size();
}

template <class Number>
std::vector<double> unpackAs(const BinaryArray& array, const Record& record, ModelBudget& budget) {
  constexpr std::size_t kBestDeflation = 1032;
  const std::size_t size = std::size_t{array.count} * sizeof(Number);
  if (array.deflated ? size > kBestDeflation * array.bytes.size() : size != array.bytes.size())
    throw record.fault("is not of the size that it states");
  if (size == 0) return {};
  budget.spendNumbers(array.count);
  std::vector<Number> numbers(array.count);
  const std::span bytes(reinterpret_cast<char*>(numbers.data()), size);
  if (!array.deflated) {
    std::ranges::copy(array.bytes, bytes.begin());
  } else if (!inflateInto(bytes, array.bytes)) {
    throw record.fault("has damaged compressed data");
  }
  for (std::size_t i = 0; array.bigEndian && i < size; i += sizeof(Number))
    std::ranges::reverse(bytes.subspan(i, sizeof(Number)));
  return std::vector<double>(numbers.begin(), numbers.end());
}

std::vector<double> unpack(const BinaryArray& array, const Record& record, ModelBudget& budget) {
  switch (array.type) {
    case 'd': return unpackAs<double>(array, record, budget);
    case 'f': return unpackAs<float>(array, record, budget);
    case 'l': return unpackAs<std::int64_t>(array, record, budget);
    case 'i': return unpackAs<std::int32_t>(array, record, budget);
    default: return unpackAs<std::uint8_t>(array, record, budget);
  }
}

/// As C libraries print them: "nan", "-inf", "1.#IND".
bool namesNoFiniteNumber(std::string_view word) {
  const std::string lower = lowerCase(word);
  return std::ranges::any_of(std::array{"nan", "inf", ".#"},
                             [&](const char* sign) { return lower.find(sign) != std::string::npos; });
}

std::vector<double> unpack(const TextArray& array, const Record& record, ModelBudget& budget) {
  constexpr std::string_view kGaps = ", \t\r\n";
  std::vector<double> numbers;
  for (std::size_t start = array.text.find_first_not_of(kGaps); start != std::string_view::npos;) {
    if (array.text[start] == ';') {
      start = array.text.find_first_not_of(kGaps, array.text.find_first_of("\r\n", start));
      continue;
    }
    const std::size_t end = array.text.find_first_of(";, \t\r\n", start);
    const std::string_view word = array.text.substr(start, end - start);
    const std::optional<double> number = parseNumber(word);
    if (!number && !namesNoFiniteNumber(word))
      throw record.fault(concat("holds ", quote(toUtf8(word)), ", which is not a number"));
    budget.spendNumbers(1);
    numbers.push_back(number.value_or(NAN));
    start = array.text.find_first_not_of(kGaps, end);
  }
  return numbers;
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

std::optional<double> Record::number(std::size_t index) const {
  if (const auto* const whole = valueAt<std::int64_t>(*this, index)) return static_cast<double>(*whole);
  const auto* const real = valueAt<double>(*this, index);
  return real ? std::optional(*real) : std::nullopt;
}

std::string_view Record::text(std::size_t index) const {
  const auto* const value = valueAt<std::string_view>(*this, index);
  return value ? *value : std::string_view();
}

std::vector<double> Record::numbers(ModelBudget& budget) const {
  if (const auto* const array = valueAt<BinaryArray>(*this, 0)) return unpack(*array, *this, budget);
  if (const auto* const array = valueAt<TextArray>(*this, 0)) return unpack(*array, *this, budget);
  return {};
}

ModelFault Record::fault(std::string_view what) const {
  return ModelFault(concat("the record ", quote(toUtf8(name)), " ", what), {}, line);
}

RecordFile readRecords(std::string_view bytes) {
  return bytes.starts_with(kBinaryMagic) ? readBinaryRecords(bytes) : readTextRecords(bytes);
}

void checkVersion(std::int64_t version) {
  if (version <= 0 || version >= 7000) return;
  throw ModelFault(concat("it is FBX ", version / 1000, ".", version / 100 % 10, ", and qam reads FBX 7"),
                   "export it again as FBX 2011 or later, or as glTF");
}

void countItem(std::size_t& count) {
  if (++count > limits::kModelItems)
    throw ModelFault(
        concat("it has more than ", limits::kModelItems, " records and values, which is the limit"));
}

}  // namespace qam::detail::fbx
