// One file as people and their editors save it, and files past the limits.

#include <gmock/gmock.h>

#include "support/files.hpp"
#include "support/machines.hpp"
#include "support/process.hpp"

namespace qam::test {
namespace {

using testing::HasSubstr;

constexpr std::u16string_view kFile =
    uR"(<qam version="1">
<machine name="corps" start="Marché"><state name="Marché">
<playAnimation animation="pas" speed="2"/><event name="café" data="à gauche"/></state></machine>
<puppet name="p"><animation name="pas" duration="0.5"/></puppet></qam>)";

std::u16string replaced(std::u16string text, std::u16string_view from, std::u16string_view to) {
  for (auto at = text.find(from); at != std::u16string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

/// Each character in `width` bytes. One byte makes Latin-1.
std::string fixedWidth(std::u16string_view text, std::size_t width, bool bigEndian = false) {
  std::string bytes;
  for (const char32_t c : text) {
    for (std::size_t i = 0; i < width; ++i)
      bytes += static_cast<char>(c >> (8 * (bigEndian ? width - 1 - i : i)));
  }
  return bytes;
}

std::string utf8(const std::u16string& text) {
  return std::filesystem::path(text).string();
}

TEST(Spellings, EachGivesTheCleanFilesResult) {
  const std::u16string clean(kFile);
  const std::vector<std::string> spellings{
      utf8(clean),
      utf8(u"\uFEFF" + clean),
      fixedWidth(u"\uFEFF" + clean, 2),
      fixedWidth(u"\uFEFF<?xml version='1.0' encoding='UTF-16'?>" + clean, 2, true),
      fixedWidth(clean, 2),
      fixedWidth(clean, 2, true),
      fixedWidth(u"\uFEFF" + clean, 4),
      fixedWidth(u"<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n" + clean, 1),
      fixedWidth(u"<?xml version='1.0' encoding = 'windows-1252'?>" + clean, 1),
      utf8(u"<?xml version='1.0' encoding='utf-16'?>" + clean),
      utf8(u"\n\n<?xml version='1.0'?><!DOCTYPE qam><!-- note -->" + clean + u"\n\n<!-- end -->\x1A"),
      utf8(replaced(clean, u"\n", u"\r\n")),
      utf8(replaced(clean, u"\n", u"\r")),
      utf8(replaced(clean, u"\"", u"'")),
      utf8(replaced(replaced(clean, u"=\"", u" = \" \t"), u"\"/>", u"\u00A0\" />")),
      utf8(replaced(replaced(replaced(clean, u"0.5", u"+.5e0"), u"\"2\"", u"\"02.\""), u"\"1\"", u"\"1.0\"")),
      utf8(replaced(clean, u"é", u"&#233;")),
  };
  for (const std::string& bytes : spellings) {
    const Result<PuppetAsset> asset = loadPuppetFromMemory(bytes);
    ASSERT_TRUE(asset) << toText(asset.diagnostics()) << testing::PrintToString(bytes);
    EXPECT_THAT(trace(*asset, 1), testing::ElementsAre("0 corps state Marché", "0 corps play pas",
                                                       "0.25 corps event café à gauche"));
  }
}

TEST(Spellings, LinesAreCountedTheSameWithAnyLineEnd) {
  for (const std::u16string_view end : {u"\n", u"\r\n", u"\r"}) {
    const std::u16string broken = replaced(replaced(std::u16string(kFile), u"0.5", u"0,5"), u"\n", end);
    EXPECT_EQ(loadPuppetFromMemory(fixedWidth(u"\uFEFF" + broken, 2)).diagnostics().back().line, 4);
  }
}

TEST(Spellings, PathsMayHaveAnyLetters) {
  const ScratchFolder folder;
  folder.write("données/角色 1.qam", utf8(std::u16string(kFile)));
  EXPECT_EQ(toText(checkFile(
                folder.write("é.qam", R"(<qam version="1"><include file=".\données\角色 1.qam"/></qam>)"))),
            "");
}

std::string repeated(std::string_view pattern, std::size_t count) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i) {
    for (const char c : pattern)
      text += c == '#' || c == '+' ? std::to_string(c == '#' ? i : i + 1) : std::string(1, c);
  }
  return text;
}

Finished checkUnderMemoryCap(const std::filesystem::path& file) {
#ifdef __SANITIZE_ADDRESS__
  return runProgram({buildPath("bin/qam"), "check", file});  // The sanitiser reserves terabytes.
#else
  return runProgram({"prlimit", "--as=536870912", buildPath("bin/qam"), "check", file});
#endif
}

TEST(Limits, PastOneComesAClearRefusalUnderAMemoryCap) {
  const ScratchFolder folder;
  const auto machine = [](const std::string& inside) {
    return qamText("<machine name='m'>" + inside + "</machine>");
  };
  for (std::size_t i = 0; i < 1100; ++i) {
    folder.write(std::to_string(i) + ".qam", "<qam version='1'/>");
    folder.write("deep" + std::to_string(i) + ".qam",
                 "<qam version='1'><include file='deep" + std::to_string(i + 1) + ".qam'/></qam>");
  }
  std::filesystem::resize_file(folder.write("huge.glb", ""), std::uintmax_t{2} << 30U);
  std::filesystem::resize_file(folder.write("huge.qam", ""), std::uintmax_t{2} << 30U);
  const std::vector<std::pair<std::string, const char*>> cases{
      {machine(repeated("<state name='s#'/>", 100'001)), "more than 100000 states"},
      {machine(repeated("<machine name='s#'/>", 64)), "more than 64 machines"},
      {machine(repeated("<machine name='s#'>", 100'000)), "nest more than"},
      {machine(repeated("<state name='s#' extends='s+'/>", 300) + "<state name='s300'/>"),
       "more than 256 extends"},
      {machine("<state " + repeated("a#='' ", 200'000) + "/>"), "more than 256 attributes"},
      {machine(repeated("<a/>", 3'000'000)), "elements, which is the limit"},
      {"<qam version='1'>" + repeated("<include file='#.qam'/>", 1100) + "</qam>", "at most 1024 files"},
      {"<qam version='1'><include file='deep0.qam'/></qam>", "nest at most 64 deep"},
      {"<qam version='1'><include file='huge.qam'/></qam>", "larger than 32 MiB"},
      {"<qam version='1'><machine name='m'/><puppet name='p' model='huge.glb'/></qam>",
       "larger than 1024 MiB"},
  };
  for (const auto& [text, message] : cases) {
    const Finished check = checkUnderMemoryCap(folder.write("case.qam", text));
    EXPECT_EQ(check.status, 1) << message;
    EXPECT_THAT(check.err.substr(0, 1000), HasSubstr(message));
  }
}

TEST(Limits, IncludesThatRepeatEachOtherAreReadOnce) {
  const ScratchFolder folder;
  for (int i = 0; i < 60; ++i) {
    const std::string include = "<include file='" + std::to_string(i + 1) + ".qam'/>";
    folder.write(std::to_string(i) + ".qam", "<qam version='1'>" + repeated(include, 3) + "</qam>");
  }
  folder.write("60.qam", qamText("<machine name='m'/>"));
  EXPECT_EQ(toText(checkFile(folder / "0.qam")), "");  // Read each time, they would be 3^60 files.
}

}  // namespace
}  // namespace qam::test
