// A record in text is `Name: value, value { children }`, and an array is `*3 { a: 1,2,3 }`. A semicolon
// starts a comment.

#include <algorithm>
#include <array>

#include "fbx/records.hpp"
#include "io/numbers.hpp"

namespace qam::detail::fbx {
namespace {

class TextReader {
 public:
  explicit TextReader(std::string_view text) : rest_(text) {}

  std::optional<Record> readFile() {
    skip("\xEF\xBB\xBF");
    Record root;
    readChildren(root, 0);
    return sound_ && rest_.empty() ? std::optional(std::move(root)) : std::nullopt;
  }

 private:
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

  void skipGaps() {
    while (true) {
      rest_.remove_prefix(std::min(rest_.find_first_not_of(", \t\r\n"), rest_.size()));
      if (!rest_.starts_with(';')) return;
      takeUntil("\r\n");
    }
  }

  std::string_view takeEnclosed(std::string_view end) {
    const std::string_view taken = takeUntil(end);
    sound_ &= skip(end);
    return taken;
  }

  /// Goes past the next such sign that is in no comment.
  void skipTo(char sign) {
    const std::array stops{sign, ';', '}'};
    for (takeUntil({stops.data(), stops.size()}); skip(";"); takeUntil({stops.data(), stops.size()}))
      takeUntil("\r\n");
    sound_ &= skip({&sign, 1}) || (sign == ':' && rest_.starts_with('}'));
  }

  static Value valueOf(std::string_view word) {
    if (const std::optional<std::int64_t> whole = parseWhole<std::int64_t>(word)) return *whole;
    if (const std::optional<double> number = parseNumber(word)) return *number;
    return word;
  }

  /// Reads up to the brace that ends the list, or the end of the file.
  void readChildren(Record& parent, int depth) {
    sound_ &= depth < kDeepestRecord;
    for (skipGaps(); sound_ && !rest_.empty() && !rest_.starts_with('}'); skipGaps()) {
      const bool bare = std::string_view("{\"*").find(rest_.front()) == std::string_view::npos;
      const std::string_view word = bare ? takeUntil(":{}\";, \t\r\n") : std::string_view();
      if (bare && skip(":")) {
        parent.children.emplace_back(word);
      } else if (parent.children.empty()) {
        sound_ = false;
      } else if (bare) {
        parent.children.back().values.push_back(valueOf(word));
      } else {
        readEnclosed(parent.children.back(), depth);
      }
    }
  }

  void readEnclosed(Record& record, int depth) {
    if (skip("\"")) {
      record.values.emplace_back(takeEnclosed("\""));
    } else if (skip("*")) {
      skipTo(':');
      const std::string_view array = rest_;
      skipTo('}');
      if (sound_) record.values.emplace_back(TextArray{array.substr(0, array.size() - rest_.size() - 1)});
    } else if (skip("{")) {
      readChildren(record, depth + 1);
      sound_ &= skip("}");
    }
  }

  std::string_view rest_;
  bool sound_ = true;
};

}  // namespace

std::optional<Record> readTextRecords(std::string_view text) {
  return TextReader(text).readFile();
}

}  // namespace qam::detail::fbx
