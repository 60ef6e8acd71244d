#include "assimp/bvh.hpp"

#include <algorithm>
#include <cmath>

#include "io/numbers.hpp"

namespace qam::detail {
namespace {

constexpr char kSpaceInName = '\x1F';

class Words {
 public:
  explicit Words(std::string_view text) : text_(text) {}

  /// Empty at the end.
  std::string_view next() {
    for (; end < text_.size() && isBlank(text_[end]); ++end) line += text_[end] == '\n' ? 1 : 0;
    const std::size_t begin = end;
    while (end < text_.size() && !isBlank(text_[end])) ++end;
    return text_.substr(begin, end - begin);
  }

  std::size_t end = 0;  ///< Of the last word.
  int line = 1;

 private:
  static bool isBlank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

  std::string_view text_;
};

}  // namespace

bool BvhFile::recognises(std::string_view bytes) {
  return Words(bytes.substr(0, 64)).next() == "HIERARCHY";
}

BvhFile::BvhFile(std::string_view bytes) : text_(bytes) {
  Words words(text_);
  const auto field = [&] { return Field{parseNumber(words.next()).value_or(NAN), words.line}; };
  for (std::string_view word = words.next(); !word.empty(); word = words.next()) {
    if (frameTime_.line > 0) {
      ++numbers_;
    } else if (word == "ROOT" || word == "JOINT") {
      joinName(words.end);
      words.next();
    } else if (word == "CHANNELS") {
      channels_ += field().value;
    } else if (word == "Frames:") {
      frames_ = field();
    } else if (word == "Time:") {
      frameTime_ = field();
    }
  }
}

void BvhFile::restoreNames(spec::Model& model) {
  for (Joint& joint : model.joints) std::ranges::replace(joint.name, kSpaceInName, ' ');
}

bool BvhFile::isCutShort() const {
  return frameTime_.line == 0 || numbers_ < channels_ * frames_.value;
}

void BvhFile::warnOfHeader(const Location& file, Report& report) const {
  if (frameTime_.value == 0 && frames_.value > 1) {
    report.warning({file.file, frameTime_.line}, "the time of a frame is 0, so a usual one is taken",
                   "write the seconds from one frame to the next");
  }
  if (const double rows = std::floor(numbers_ / channels_); channels_ > 0 && rows > frames_.value) {
    report.warning({file.file, frames_.line},
                   concat("the file has ", rows, " rows, but only its ", frames_.value, " frames are read"),
                   "correct the number of frames");
  }
}

// A name is the rest of its line, up to a brace that stands by itself.
void BvhFile::joinName(std::size_t from) {
  std::size_t last = from;
  Words words(std::string_view(text_).substr(from));
  for (std::string_view word = words.next(); !word.empty() && word != "{"; word = words.next()) {
    const std::size_t begin = from + words.end - word.size();
    const std::span gap = std::span(text_).subspan(last, begin - last);
    if (last > from && std::ranges::any_of(gap, [](char c) { return c == '\r' || c == '\n'; })) return;
    if (last > from) std::ranges::fill(gap, kSpaceInName);
    last = from + words.end;
  }
}

}  // namespace qam::detail
