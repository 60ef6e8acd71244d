// The install script, on a make-believe system whose PATH has stand-ins for apt.

#include <gmock/gmock.h>

#include "support/files.hpp"
#include "support/process.hpp"

namespace qam::test {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;
using testing::Not;

class InstallScript : public testing::Test {
 protected:
  InstallScript() {
    fs::create_directory(folder / "bin");
    for (const char* tool : {"bash", "awk", "dirname", "env", "grep"})
      fs::create_symlink(fs::path("/usr/bin") / tool, folder / "bin" / tool);
    give("id", "echo 0");
    folder.write("installed", "");
  }

  void give(const std::string& program, const std::string& script) const {
    fs::permissions(folder.write("bin/" + program, "#!/bin/sh\n" + script + "\n"), fs::perms::owner_all);
  }

  /// It has nothing installed, does not know `unknown`, and fails on `broken`.
  void giveApt(const std::string& unknown, const std::string& broken) const {
    give("dpkg", "echo amd64");
    give("dpkg-query", "exit 1");
    give("apt-cache", "[ $2 = " + unknown + " ] || echo '  Candidate: 1.0'");
    give("apt-get", "case \"$*\" in update* | *" + broken + "*) exit 100;; esac; echo \"$*\" >>" +
                        (folder / "installed").string());
  }

  [[nodiscard]] Finished install(const std::string& group) const {
    return runProgram(
        {"env", "PATH=" + (folder / "bin").string(), sourcePath("third_party/install.sh").string(), group});
  }

  ScratchFolder folder;
};

TEST_F(InstallScript, WithNoAptSaysWhatIsNeededAndGoesOn) {
  const Finished run = install("runtime");
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.err, testing::AllOf(HasSubstr("libglm-dev"), HasSubstr("SIMD"), Not(HasSubstr("assimp"))));
}

TEST_F(InstallScript, InstallsWhatAptCanAndNamesTheRest) {
  giveApt("libyaml-cpp-dev", "zlib1g-dev");
  const Finished run = install("formats");
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.err, testing::AllOf(HasSubstr("libyaml-cpp-dev"), HasSubstr("zlib1g-dev"),
                                      Not(HasSubstr("libassimp"))));
  EXPECT_THAT(
      readText(folder / "installed"),
      testing::AllOf(HasSubstr("libassimp-dev"), HasSubstr("libtinyxml2-dev"), Not(HasSubstr("yaml"))));
}

TEST_F(InstallScript, WithNoWayToBeRootSaysWhatIsNeededAndGoesOn) {
  giveApt("none", "none");
  give("id", "echo 1000");
  const Finished run = install("runtime");
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.err, testing::AllOf(HasSubstr("root"), HasSubstr("libhwy-dev")));
  EXPECT_EQ(readText(folder / "installed"), "");
}

TEST_F(InstallScript, RefusesAnUnknownGroup) {
  const Finished run = install("runtim");
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, HasSubstr("\"runtim\""));
}

}  // namespace
}  // namespace qam::test
