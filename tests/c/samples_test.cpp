#include <gmock/gmock.h>

#include "support/files.hpp"
#include "support/process.hpp"

namespace qam::test {
namespace {

std::vector<std::vector<std::string>> samplesFor(const std::string& file) {
  return {{buildPath("bin/footsteps-c"), file},
          {buildPath("bin/footsteps-c-1"), file},
          {QAM_PYTHON, sourcePath("samples/python/footsteps.py"), file, QAM_C_LIBRARY}};
}

TEST(Samples, InCAndPythonPrintWhatTheCppOneDoes) {
  const std::string expected = runProgram({buildPath("bin/footsteps")}).out;
  ASSERT_THAT(expected, testing::HasSubstr("left  foot at"));
  for (const auto& command : samplesFor(buildPath("samples/ranger.qam"))) {
    const Finished run = runProgram(command);
    EXPECT_EQ(run.status, 0) << run.err;
    EXPECT_EQ(run.out, expected) << command.front();
  }
}

TEST(Samples, InCAndPythonReportABadFile) {
  const ScratchFolder folder;
  for (const auto& command : samplesFor(folder.write("bad.qam", "<qam version='1'>\n<mashine/></qam>"))) {
    const Finished run = runProgram(command);
    EXPECT_EQ(run.status, 1);
    EXPECT_THAT(run.err, testing::HasSubstr("bad.qam:2: error:")) << command.front();
  }
}

}  // namespace
}  // namespace qam::test
