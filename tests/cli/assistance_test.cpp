#include <sstream>

#include <gmock/gmock.h>

#include "cli/qam_program.hpp"

namespace qam::test {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;
using testing::Not;

/// Runs a script in `folder`, with the built programs on the PATH. It stops at the first failure.
Finished runBash(const std::string& script, const fs::path& folder) {
  return runProgram({"bash", "-ec", "PATH=$1:$PATH; cd \"$2\"\n" + script, "bash", buildPath("bin"), folder});
}

/// What bash offers at the end of `line`, one to a line.
std::string complete(const std::string& line) {
  return runBash("source <(qam completion bash); COMP_LINE='" + line +
                     "'; COMP_POINT=${#COMP_LINE}; set +e; _qam\n"
                     "printf '%s\\n' \"${COMPREPLY[@]}\"",
                 sourcePath("samples/characters"))
      .out;
}

TEST(Completion, KnowsCommandsOptionsAddressesAndAttributes) {
  EXPECT_EQ(complete("qam foo"), "footsteps\n");
  EXPECT_EQ(complete("qam check --lat"), "--latency\n");
  EXPECT_EQ(complete("qam check "), "\n");
  EXPECT_EQ(complete("qam set ranger.qam machine:g").substr(0, 5), "gaze\n");
  EXPECT_EQ(complete("qam set --also x ranger.qam state:Idle/transition:idle#1 tw"), "tween=\n");
  EXPECT_EQ(complete("qam add ranger.qam state:Idle/userA"), "Idle/userAction:\n");
}

TEST(Help, EveryCommandHasAnExample) {
  std::istringstream commands(complete("qam "));
  for (std::string command; commands >> command;) {
    if (command.starts_with('-')) continue;
    EXPECT_THAT(runQam({command, "--help"}).out, testing::ContainsRegex("Examples?:\n.*qam " + command));
  }
}

TEST(Help, AnUnknownCommandSuggestsTheNearest) {
  const Finished result = runQam({"chekc"});
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.err, HasSubstr("did you mean \"check\"?"));
}

TEST(Console, ColourAndProgressAreForTerminalsOnly) {
  const ScratchFolder folder;
  const auto onTerminal = [&](const std::string& variables) {
    return runBash("TERM=xterm " + variables + " script -qc 'qam info absent.glb' log", folder / "").out;
  };
  EXPECT_THAT(onTerminal("NO_COLOR="),
              testing::AllOf(HasSubstr("loading absent.glb..."), HasSubstr("\x1B[31merror")));
  EXPECT_THAT(onTerminal("NO_COLOR=1"), Not(HasSubstr("\x1B[31m")));
  EXPECT_THAT(runQam({"info", "absent.glb"}).err, Not(HasSubstr("\x1B")));
}

TEST(Console, ShowsHowFarTheClipsArePrepared) {
  const ScratchFolder folder;
  const std::string puppet = sourcePath("tests/stored/figure-1.qam").string();
  for (const std::string command : {"qam bake -o out.qamb ", "qam check ", "qam info "}) {
    EXPECT_THAT(runBash(std::string("TERM=xterm script -qc '").append(command).append(puppet).append("' log"),
                        folder / "")
                    .out,
                testing::ContainsRegex("preparing the clips: [0-9]+%"))
        << command;
    EXPECT_THAT(runBash(command + puppet, folder / "").err, Not(HasSubstr("preparing"))) << command;
  }
}

TEST(Xsd, IsUpToDate) {
  EXPECT_EQ(runQam({"schema"}).out, readText(sourcePath("docs/qam.xsd"))) << "run: qam schema > docs/qam.xsd";
}

TEST(Xsd, AcceptsGoodFilesAndRejectsBadOnes) {
  const std::string validate = "xmllint --noout --schema docs/qam.xsd ";
  const Finished good =
      runBash(validate + "tests/conformance/*.qam samples/characters/*.qam", sourcePath(""));
  EXPECT_EQ(good.status, 0) << good.err;
  for (const std::string bad : {"<state name='a'/>", "<machine/>", "<machine name='a' speed='fast'/>",
                                "<machine name='a' sped='1'/>"}) {
    const ScratchFolder folder;
    const fs::path file = folder.write("bad.qam", "<qam version='1'>" + bad + "</qam>");
    EXPECT_THAT(runBash(validate + file.string(), sourcePath("")).err, HasSubstr("fails to validate")) << bad;
  }
}

TEST(ScriptingPage, ItsCommandsRun) {
  std::istringstream page(readText(sourcePath("docs/scripting.md")));
  std::string script;
  bool inBlock = false;
  for (std::string line; std::getline(page, line);) {
    if (line.starts_with("```")) {
      inBlock = line == "```sh";
    } else if (inBlock) {
      script += line + '\n';
    }
  }
  const ScratchFolder folder;
  fs::copy_file(buildPath("samples/ranger.glb"), folder / "ranger.glb");
  const Finished result = runBash(script, folder / "");
  EXPECT_EQ(result.status, 0) << result.err;
  EXPECT_THAT(result.out, HasSubstr("refused, as it should be"));
  EXPECT_TRUE(fs::exists(folder / "hero.svg") && fs::exists(folder / "hero.png"));
}

}  // namespace
}  // namespace qam::test
