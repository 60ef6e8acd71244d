// A binary that was built against a released header has its layouts, values and signatures compiled in.

#include <regex>

#include <gmock/gmock.h>

#include "support/files.hpp"

namespace qam::test {
namespace {

/// With no comments and no spaces.
std::string codeOf(const std::string& header) {
  std::string text = readText(sourcePath(header));
  for (std::size_t start = 0; (start = text.find("/*", start)) != std::string::npos;)
    text.erase(start, text.find("*/", start) + 2 - start);
  std::erase_if(text, [](char c) { return c == ' ' || c == '\n'; });
  return text;
}

TEST(ReleasedHeader, EachOfItsDeclarationsStands) {
  const std::string released = codeOf("tests/stored/c-1/qam/qam.h");
  const std::string present = codeOf("runtime/c/include/qam/qam.h");
  // An enumeration, and the structs that may grow, are matched without their ends.
  const std::regex declaration(
      R"(typedef(enum\w+|structqam_(load_options|event|diagnostic))\{[^}]*|typedefstruct\w+\{[^}]*\})"
      R"(|typedef[^{;]*;|QAM_API(?!_|#)[^;#]*;|#defineQAM_(NONE|ROOT|TICKS)[A-Z_]*\d*)");
  std::size_t checked = 0;
  for (std::sregex_iterator match(released.begin(), released.end(), declaration);
       match != std::sregex_iterator(); ++match) {
    EXPECT_NE(present.find(match->str()), std::string::npos) << match->str();
    ++checked;
  }
  EXPECT_GT(checked, 70);
}

}  // namespace
}  // namespace qam::test
