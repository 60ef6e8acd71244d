// A record in text is `Name: value, value { children }`, and an array is `*3 { a: 1,2,3 }`. A semicolon
// starts a comment.

#include <algorithm>
#include <array>

#include "fbx/records.hpp"
#include "io/encoding.hpp"
#include "io/numbers.hpp"

namespace qam::detail::fbx {
namespace {

class TextReader {
 public:
  explicit TextReader(std::string_view text) : rest_(text), counted_(text.data()) {}

  RecordFile readFile() {
    skip("\xEF\xBB\xBF");
    // The first comment is all that tells the version of the oldest files.
    const std::int64_t stated = rest_.starts_with("; FBX ") ? versionIn(rest_.substr(6)) : 0;
    RecordFile file{.root = {}, .isText = true};
    readChildren(file.root, 0);
    if (!rest_.empty()) throw ModelFault("a closing brace has no opening one", {}, line());
    file.version = file.root.child("FBXHeaderExtension").child("FBXVersion").integer(0);
    if (file.version == 0) file.version = stated;
    checkVersion(file.version);
    return file;
  }

 private:
  static std::int64_t versionIn(std::string_view dotted) {
    if (dotted.size() < 3) return 0;
    return 1000 * parseWhole<std::int64_t>(dotted.substr(0, 1)).value_or(0) +
           100 * parseWhole<std::int64_t>(dotted.substr(2, 1)).value_or(0);
  }

  int line() {
    line_ += static_cast<int>(std::count(counted_, rest_.data(), '\n'));
    counted_ = rest_.data();
    return line_;
  }

  std::string_view takeUntil(std::string_view stops) {
    const std::string_view taken = rest_.substr(0, rest_.find_first_of(stops));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  bool skip(std::string_view sign) {
    if (!rest_.starts_with(sign)) return false;
    rest_.remove_prefix(sign.size());
    return true;
  }

  void close(std::string_view sign, const Record& record) {
    if (skip(sign)) return;
    throw cutShort(concat("it ends inside the record ", quote(toUtf8(record.name))), record.line);
  }

  void skipGaps() {
    while (true) {
      rest_.remove_prefix(std::min(rest_.find_first_not_of(", \t\r\n"), rest_.size()));
      if (!rest_.starts_with(';')) return;
      takeUntil("\r\n");
    }
  }

  /// Goes to the next such sign, or closing brace, that is in no comment.
  void skipTo(char sign) {
    const std::array stops{sign, ';', '}'};
    for (takeUntil({stops.data(), stops.size()}); skip(";"); takeUntil({stops.data(), stops.size()}))
      takeUntil("\r\n");
  }

  static Value valueOf(std::string_view word) {
    if (const std::optional<std::int64_t> whole = parseWhole<std::int64_t>(word)) return *whole;
    // Some exporters print their ids with no sign.
    if (const std::optional<std::uint64_t> id = parseWhole<std::uint64_t>(word))
      return static_cast<std::int64_t>(*id);
    if (const std::optional<double> number = parseNumber(word)) return *number;
    return word;
  }

  /// Reads up to the brace that ends the list, or the end of the file.
  void readChildren(Record& parent, int depth) {
    if (depth >= kDeepestRecord) throw parent.fault("nests too deep");
    for (skipGaps(); !rest_.empty() && !rest_.starts_with('}'); skipGaps()) {
      countItem(items_);
      const bool bare = std::string_view("{\"*").find(rest_.front()) == std::string_view::npos;
      const std::string_view word = bare ? takeUntil(":{}\";, \t\r\n") : std::string_view();
      if (bare && skip(":")) {
        parent.children.emplace_back(word, line());
      } else if (parent.children.empty()) {
        if (rest_.empty() && depth > 0) return;
        throw ModelFault("a record must start with a name and a colon", {}, line());
      } else if (bare) {
        parent.children.back().values.push_back(valueOf(word));
      } else {
        readEnclosed(parent.children.back(), depth);
      }
    }
  }

  void readEnclosed(Record& record, int depth) {
    if (skip("\"")) {
      record.values.emplace_back(takeUntil("\""));
      close("\"", record);
    } else if (skip("*")) {
      skipTo(':');
      skip(":");
      const std::string_view array = rest_;
      skipTo('}');
      record.values.emplace_back(TextArray{array.substr(0, array.size() - rest_.size())});
      close("}", record);
    } else if (skip("{")) {
      readChildren(record, depth + 1);
      close("}", record);
    }
  }

  std::string_view rest_;
  const char* counted_;  // Lines have been counted up to here.
  int line_ = 1;
  std::size_t items_ = 0;
};

}  // namespace

RecordFile readTextRecords(std::string_view text) {
  return TextReader(text).readFile();
}

}  // namespace qam::detail::fbx
