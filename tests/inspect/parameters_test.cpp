#include <gmock/gmock.h>

#include "cli/qam_program.hpp"

namespace qam::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

constexpr std::string_view kSentry = R"(<qam version="1">
  <machine name="m" start="Rest">
    <parameter name="alarm" type="boolean"/>
    <parameter name="pace" value="2"/>
    <mode name="calm"/>
    <state name="Rest">
      <playAnimation animation="rest"/><loop/>
      <transition tween="0.2" ease="smooth" to="Swing"><when parameter="alarm" is="true"/><when parameter="pace" above="0.3"/></transition>
    </state>
    <state name="Swing">
      <playAnimation animation="swing" speedParameter="pace"/><loop/>
      <transition mode="flinch"><branch machine="jolt"/></transition>
      <transition mode="halt" to="Rest"/>
    </state>
    <machine name="jolt" start="Jolt" blend="additive">
      <state name="Jolt"><playAnimation animation="rest"/><merge/></state>
    </machine>
  </machine>
  <puppet name="p">
    <animation name="rest" duration="1"/>
    <animation name="swing" duration="3"><window name="hit" from="1" to="2" data="blade"/></animation>
  </puppet>
</qam>)";

class Parameters : public testing::Test {
 protected:
  ScratchFolder folder;
  std::string file = folder.write("a.qam", std::string(kSentry));
};

TEST_F(Parameters, AWitnessSetsThemAndWaitsPastMarkers) {
  const Finished check = runQam({"check", "--strict", "--latency", file});
  EXPECT_EQ(check.err, "");
  EXPECT_THAT(check.out, AllOf(HasSubstr("halt: 1.500 s"), HasSubstr("--seconds 1.5 --at 0:param.alarm=1 ")));
}

TEST_F(Parameters, RunSetsThemAndPrintsWindows) {
  const Finished run = runQam(
      {"run", file, "--json", "--seconds", "3", "--at", "0:param.pace=1", "--at", "0.5:param.alarm=true"});
  EXPECT_THAT(run.out, HasSubstr(R"({"t":1.5,"machine":"m","kind":"open","name":"hit","data":"blade"})"));
  EXPECT_THAT(run.out, HasSubstr(R"({"t":2.5,"machine":"m","kind":"close","name":"hit","data":"blade"})"));
}

TEST_F(Parameters, ABadNameOrValueIsBadUsage) {
  for (const auto& [input, message] : {std::pair("0:param.pase=1", R"(did you mean "pace")"),
                                       {"0:param.pace=fast", "a number, true or false"},
                                       {"0:pace=1", "write param.pace"}}) {
    const Finished run = runQam({"run", file, "--seconds", "1", "--at", input});
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.err, HasSubstr(message));
  }
}

std::string warningsFor(const std::string& states) {
  const ScratchFolder folder;
  return runQam({"check",
                 folder.write(
                     "a.qam",
                     "<qam version='1'><machine name='m' start='A'><parameter name='v'/>" + states +
                         "</machine><puppet name='p'><animation name='a' duration='1'/></puppet></qam>")})
      .err;
}

std::string leaving(const std::string& state, const std::string& transition, const std::string& condition) {
  return "<state name='" + state + "'><playAnimation animation='a'/><loop/><transition " + transition +
         "><when parameter='v' " + condition + "/></transition></state>";
}

TEST(Check, WarnsOfStatesThatChaseEachOther) {
  const std::string a = leaving("A", "tween='0.1' to='B'", "above='1'");
  EXPECT_THAT(warningsFor(a + leaving("B", "tween='0.1' to='A'", "below='2'")),
              testing::ContainsRegex(R"(state "[AB]" and state "[AB]" chase each other when v = 1.5)"));
  EXPECT_EQ(warningsFor(a + leaving("B", "tween='0.1' to='A'", "below='1'")), "");
}

TEST(Check, WarnsOfAConditionThatWaitsForTheEndOfALoop) {
  EXPECT_THAT(warningsFor(leaving("A", "to='A'", "above='1'")),
              HasSubstr("the transition for v > 1 never runs"));
}

TEST(Check, WarnsOfARequestThatAConditionCanDrop) {
  const std::string loop = "<playAnimation animation='a'/><loop/>";
  EXPECT_THAT(warningsFor("<mode name='calm'/><mode name='hit'/><transition tween='0.1' to='Fall'><when "
                          "parameter='v' above='1'/></transition>"
                          "<state name='A'>" +
                          loop + "<transition mode='hit' to='Hit'/></state><state name='Hit'>" + loop +
                          "</state>" + leaving("Fall", "tween='0.1' to='A'", "below='1'")),
              HasSubstr("drops the transition that was held"));
}

TEST(Check, RefusesTwoBlendsOfOneNameWhichStillLoad) {
  const ScratchFolder folder;
  const std::string blend = "<blend name='move' x='v'><point animation='walk'/></blend>\n";
  const std::string file =
      folder.write("a.qam",
                   "<qam version='1'><machine name='m' start='A'><parameter name='v'/><state name='A'>"
                   "<playAnimation animation='move'/><loop/></state></machine>\n"
                   "<puppet name='p'><animation name='walk' duration='1'/>" +
                       blend + blend + "</puppet></qam>");
  const Finished checked = runQam({"check", file});
  EXPECT_EQ(checked.status, 1);
  EXPECT_THAT(checked.err, HasSubstr("a.qam:3: error: blend \"move\" is defined twice"));
  const Finished played = runQam({"run", file, "--seconds", "1"});
  EXPECT_EQ(played.status, 0);
  EXPECT_THAT(played.err, HasSubstr("a.qam:3: warning: blend \"move\" is defined twice"));
}

TEST_F(Parameters, ShowAndGraphGiveConditionsEaseAndBlend) {
  EXPECT_THAT(runQam({"show", file}).out,
              AllOf(HasSubstr("by default when alarm and pace > 0.3, tween 0.2 s, ease smooth: go to Swing"),
                    HasSubstr("parameter pace, at first 2"), HasSubstr("starts in Jolt, additive")));
  const std::string dot = folder.write("a.dot", "");
  runQam({"graph", file, "-o", dot});
  EXPECT_THAT(readText(dot), AllOf(HasSubstr("0.3, 0.2 s smooth"), HasSubstr("when alarm and pace"),
                                   HasSubstr("jolt (additive)")));
}

}  // namespace
}  // namespace qam::test
