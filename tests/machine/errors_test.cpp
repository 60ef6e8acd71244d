#include <gmock/gmock.h>

#include "support/machines.hpp"

namespace qam::test {
namespace {

using testing::HasSubstr;

std::string problemsOf(std::string_view machine) {
  return toText(loadPuppetFromMemory(qamText(machine), "f.qam").diagnostics());
}

/// `body` is on line 2, in a machine that has the modes "walk" and "run" and a sub-machine "arms".
std::string problemsIn(std::string_view body) {
  return problemsOf("<machine name='body' start='Walk'><mode name='walk'/><mode name='run'/>\n" +
                    std::string(body) +
                    "\n<state name='Walk'><playAnimation animation='half'/><loop/></state>"
                    "<machine name='arms'><state name='Fire'/><machine name='hand'/></machine></machine>");
}

TEST(MachineErrors, EachHasItsLineCauseAndRemedy) {
  const std::vector<std::pair<std::string_view, std::string_view>> cases{
      {"<state name='A'><transition to='Wlak'/></state>",
       R"(state "A" goes to "Wlak", which does not exist; did you mean "Walk"?)"},
      {"<state name='A' extends='walk'/>",
       R"(state "A" extends "walk", which does not exist; did you mean "Walk"? Letter case)"},
      {"<state name='A'><changeMode mode='rnu'/></state>", R"(does not list; did you mean "run"?)"},
      {"<state name='A'><playAnimation animation='hlaf'/></state>",
       R"(which has no model; did you mean "half"?)"},
      {"<state name='A'><branch machine='arm'/></state>",
       R"(not a direct sub-machine of "body"; did you mean "arms"?)"},
      {"<state name='A'><branch machine='hand'/></state>", R"(the nearest valid name is "arms")"},
      {"<state name='A'><branch machine='arms'/></state>", "which has no start state"},
      {"<state name='A'><branch machine='arms' state='Fir'/></state>", R"(did you mean "Fire"?)"},
      {"<state name='A' extends='B'/><state name='B' extends='A'/>", R"(in a cycle: "A" -> "B" -> "A")"},
      {"<state name='A' extends='A'/>", R"(in a cycle: "A" -> "A")"},
      {"<state name='A'><merge/><event name='e'/></state>", "has an action after changeState, loop or merge"},
      {"<state name='A'><transition to='Walk'><merge/></transition></state>",
       "keep either the to attribute or that action"},
      {"<state name='A'><transition tween='-1' to='Walk'/></state>", "has a tween of -1 s"},
      {"<state name='A'><playAnimation animation='half' speed='0'/></state>", "so it would never end"},
      {"<state name='A'><playAnimation animation='half' speed='1e9'/></state>",
       "a segment takes from 0.0001"},
      {"<state name='A'/><state name='A'/>", R"(state "A" is already defined at line 2)"},
      {"<mode name='run'/>", R"(mode "run" is listed twice)"},
      {"<mode name='default'/>", "marks default transitions"},
      {"<machine name='body'/>", R"(machine "body" is already defined at line 1)"},
      {"<machine name='slow' speed='-1'/>", "has the speed -1, which is negative"},
      {"<machine name='lost' start='Nowhere'/>", R"(starts in "Nowhere", which does not exist)"},
      {"<machine name='empty'><binding/></machine>", R"(the binding of machine "empty" is empty)"},
      {"<machine name='e'><binding><add markup='a'/><subtract markup='a'/></binding></machine>", "is empty"},
      {"<state name='A'><event name='e'/><loop/></state>", "is in a loop that takes no time"},
      {"<state name='A'><playAnimation animation='instant'/><loop/></state>",
       "is in a loop that takes no time"},
      {"<state name='A'><transition to='B'/></state><state name='B'><changeState state='A'/></state>",
       R"("A" -> "B" -> "A")"},
      {"<state name='A'><transition mode='run'><loop/></transition></state>",
       R"(takes no time in mode "run")"},
  };
  for (const auto& [body, message] : cases) {
    const std::string problems = problemsIn(body);
    EXPECT_THAT(problems, testing::StartsWith("f.qam:2: error: ")) << body;
    EXPECT_THAT(problems, HasSubstr(std::string(message))) << body;
    EXPECT_EQ(std::ranges::count(problems, '\n'), 1) << problems;
  }
}

TEST(MachineErrors, AllAreReportedInOrderOfLine) {
  EXPECT_THAT(
      problemsIn(
          "<state name='A'><playAnimation animation='x'/></state>\n<state name='B' extends='y'/>\n<stat/>"),
      testing::MatchesRegex("f.qam:2: error[^\n]*\nf.qam:3: error[^\n]*\nf.qam:4: error[^\n]*\n"));
}

TEST(InstantLoops, AreLegalWhereTheyCanEndOrAreNeverEntered) {
  for (const std::string_view body : {
           "<state name='A'><transition><loop/></transition><transition to='Walk'/></state>",
           "<state name='A'><transition mode='run'><changeMode mode='walk'/><loop/></transition></state>",
           "<state name='Base'><transition><loop/></transition></state>"
           "<state name='A' extends='Base'><playAnimation animation='half'/></state>",
           "<state name='A'><playAnimation animation='half'/><transition mode='run' to='Router'/></state>"
           "<state name='Router'><transition mode='run' to='Walk'/><transition><loop/></transition></state>",
       }) {
    EXPECT_EQ(problemsIn(body), "") << body;
  }
}

}  // namespace
}  // namespace qam::test
