#include <regex>

#include <gmock/gmock.h>

#include "support/files.hpp"
#include "support/process.hpp"

namespace qam::test {
namespace {

/// Configures the runtime with a make-believe Highway. Like most packages, it would refuse a request for
/// another major version.
Finished configureWithHighway(const std::string& version) {
  const ScratchFolder folder;
  folder.write("hwy/hwy-config.cmake", "add_library(hwy::hwy INTERFACE IMPORTED)");
  folder.write("hwy/hwy-config-version.cmake", "set(PACKAGE_VERSION " + version + ")");
  Finished run =
      runProgram({QAM_CMAKE, "-S", sourcePath("").string(), "-B", (folder / "build").string(), "-GNinja",
                  "-DQAM_BUILD_FORMATS=OFF", "-DQAM_BUILD_GL=OFF", "-Dhwy_DIR=" + (folder / "hwy").string()});
  run.err = std::regex_replace(run.err, std::regex("\\s+"), " ");  // CMake wraps its messages.
  return run;
}

TEST(Versions, AnOlderOneIsRefusedByName) {
  const Finished run = configureWithHighway("0.17.0");
  EXPECT_NE(run.status, 0);
  EXPECT_THAT(run.err, testing::ContainsRegex("needs hwy 1.0.3 or later.*found 0.17.0.*libhwy-dev"));
}

TEST(Versions, ANewerMajorOneIsTaken) {
  const Finished run = configureWithHighway("2.0.0");
  EXPECT_EQ(run.status, 0) << run.err;
}

}  // namespace
}  // namespace qam::test
