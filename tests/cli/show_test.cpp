#include <regex>

#include <gmock/gmock.h>

#include "cli/qam_program.hpp"
#include "machine_file/schema.hpp"

namespace qam::test {
namespace {

const char* const kSample = "tests/cli/every_attribute.qam";

TEST(Show, HasASampleWithAllOfTheFormat) {
  const std::string text = readText(sourcePath(kSample));
  for (const detail::ElementRule& element : detail::qamSchema()) {
    const std::string tag = "<" + std::string(element.name) + "\\b";
    EXPECT_TRUE(std::regex_search(text, std::regex(tag))) << element.name;
    for (const detail::AttributeRule& attribute : element.attributes) {
      if (attribute.isForEditor) continue;
      EXPECT_TRUE(std::regex_search(text, std::regex(tag + "[^>]*\\s" + std::string(attribute.name) + "=")))
          << element.name << " " << attribute.name;
    }
  }
}

// Without an attribute, the file is either faulty or has another outline.
TEST(Show, OmitsNoAttribute) {
  const ScratchFolder folder;
  std::filesystem::create_directory_symlink(sourcePath("tests/stored"), folder / "stored");
  std::filesystem::create_directory(folder / "cli");
  const auto show = [&](const std::string& text) {
    return runQam({"show", folder.write("cli/a.qam", text)});
  };
  const std::string text = readText(sourcePath(kSample));
  const Finished whole = show(text);
  ASSERT_EQ(whole.status, 0) << whole.err;

  const std::regex attribute(R"re(\s(?!version)\w+="(?:\.\./)?([^"]*)")re");
  for (std::sregex_iterator match(text.begin(), text.end(), attribute); match != std::sregex_iterator();
       ++match) {
    const Finished without = show(std::string(text).erase(static_cast<std::size_t>(match->position()),
                                                          static_cast<std::size_t>(match->length())));
    if (without.status == 0) {
      EXPECT_NE(without.out, whole.out) << match->str();
    } else {
      EXPECT_THAT(whole.out, testing::HasSubstr(match->str(1))) << match->str();
    }
  }
}

}  // namespace
}  // namespace qam::test
