// What the manual says of the code, checked against it.

#include <map>
#include <regex>
#include <set>

#include <gmock/gmock.h>

#include "support/files.hpp"

namespace qam::test {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> filesBelow(const std::string& folder, const std::set<std::string>& extensions) {
  std::vector<fs::path> files;
  for (const auto& entry : fs::recursive_directory_iterator(sourcePath(folder))) {
    if (extensions.contains(entry.path().extension())) files.push_back(entry.path());
  }
  return files;
}

/// The first group of each match, line by line.
std::set<std::string> matchesIn(const fs::path& file, const std::regex& pattern) {
  std::set<std::string> found;
  std::istringstream text(readText(file));
  for (std::string line; std::getline(text, line);) {
    for (std::sregex_iterator match(line.begin(), line.end(), pattern); match != std::sregex_iterator();
         ++match)
      found.insert((*match)[1]);
  }
  return found;
}

TEST(Manual, ReferencesNameEveryPublicHeaderAndFunction) {
  // A declaration starts its line with a type, and is not a statement of an inline body.
  const std::regex function(
      R"(^ {0,2}(?!return|static_assert|explicit|friend|using)[\w\[][\w\[\]:<>*&, ]*[ *&]([a-z]\w*)\()");
  const std::set<std::string> idioms{"begin", "end", "size", "empty", "bool"};
  std::size_t checked = 0;
  for (const char* part : {"runtime", "formats"}) {
    for (const fs::path& header : filesBelow(part, {".hpp", ".h"})) {
      if (header.string().find("/include/qam/") == std::string::npos) continue;
      const std::string page =
          readText(sourcePath(header.extension() == ".h" ? "docs/c-api.md" : "docs/api.md"));
      EXPECT_NE(page.find(header.filename()), std::string::npos) << header;
      for (const std::string& name : matchesIn(header, function)) {
        EXPECT_TRUE(idioms.contains(name) || std::regex_search(page, std::regex("[`:]" + name + "\\b")))
            << name << " of " << header;
        ++checked;
      }
    }
  }
  EXPECT_GT(checked, 100);
}

TEST(Manual, LinksLeadToFiles) {
  std::vector<fs::path> pages = filesBelow("docs", {".md"});
  pages.push_back(sourcePath("README.md"));
  std::size_t checked = 0;
  for (const fs::path& page : pages) {
    for (const std::string& target : matchesIn(page, std::regex(R"(\]\(([^):#]+)[)#])"))) {
      EXPECT_TRUE(fs::exists(page.parent_path() / target)) << page << " links to " << target;
      ++checked;
    }
  }
  EXPECT_GT(checked, 30);
}

std::set<std::string> includesOf(const fs::path& file) {
  return matchesIn(file, std::regex(R"(^#include [<"](.+/.+)[>"])"));
}

TEST(Architecture, IncludesPointOnlyDownwards) {
  const std::map<std::string, std::set<std::string>> mayUse{
      {"base", {}},
      {"machine", {"base"}},
      {"pose", {"base", "glm", "hwy"}},
      {"sprite", {"base", "glm"}},
      {"puppet", {"base", "machine", "pose", "sprite", "glm", "hwy"}},
      {"build", {"base", "machine", "pose", "sprite", "puppet", "glm"}},
      {"stored", {"base", "machine", "pose", "sprite", "puppet", "build", "glm"}},
      {"inspection", {"base", "machine", "pose", "sprite", "puppet", "build"}},
      {"gl", {"base", "pose", "sprite", "glm", "glad"}},
      {"c", {"base", "machine", "pose", "puppet", "stored", "glm"}},
      {"web", {"c"}}};
  const auto partOf = [&](const std::string& name) {
    for (const auto& [part, others] : mayUse) {
      if (fs::exists(sourcePath("runtime") / part / "include" / name)) return part;
    }
    return name.substr(0, name.find('/'));
  };
  std::size_t checked = 0;
  for (const auto& folder : fs::directory_iterator(sourcePath("runtime"))) {
    if (!folder.is_directory()) continue;
    const std::string part = folder.path().filename();
    ASSERT_TRUE(mayUse.contains(part)) << part;
    for (const fs::path& file : filesBelow("runtime/" + part, {".cpp", ".hpp"})) {
      if (file.filename() == "qam.hpp") continue;  // It gathers whichever parts there are.
      for (const std::string& name : includesOf(file)) {
        EXPECT_TRUE(partOf(name) == part || mayUse.at(part).contains(partOf(name)))
            << file << " includes " << name;
        ++checked;
      }
    }
  }
  EXPECT_GT(checked, 200);
}

/// What the sources in a folder include from another folder, other than its public headers.
std::set<std::string> privateIncludes(const std::string& folder, const std::string& owner) {
  std::set<std::string> found;
  for (const fs::path& file : filesBelow(folder, {".cpp", ".hpp", ".c", ".h"})) {
    for (const std::string& name : includesOf(file)) {
      if (fs::exists(sourcePath(owner) / name) || name.starts_with("../")) found.insert(name);
    }
  }
  return found;
}

TEST(Architecture, ToolsAndSamplesKeepOutOfPrivateHeaders) {
  EXPECT_THAT(privateIncludes("editor-cli", "runtime"),
              testing::ElementsAre("gl/objects.hpp", "inspection/inspection.hpp"));
  for (const char* owner : {"runtime", "formats", "editor-cli"})
    EXPECT_THAT(privateIncludes("samples", owner), testing::IsEmpty()) << owner;
  EXPECT_THAT(privateIncludes("runtime/c", "runtime"),
              testing::Each(testing::AnyOf(testing::StartsWith("c/"), "puppet/scattered_crowd.hpp")));
  EXPECT_THAT(privateIncludes("runtime/gl", "runtime"), testing::Each(testing::StartsWith("gl/")));
}

}  // namespace
}  // namespace qam::test
