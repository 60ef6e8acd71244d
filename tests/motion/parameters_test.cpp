#include <cmath>

#include <gmock/gmock.h>

#include "motion/ranger.hpp"

namespace qam::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr const char* kSecond = "<animation name='second' duration='1'/>";

TEST(Parameters, SetBeforeTheFirstTickAreTheInitialOnes) {
  Puppet puppet(machineFrom(R"(<machine name="m" start="Begin"><parameter name="dead" type="boolean"/>
    <state name="Begin"><transition to="Dead"><when parameter="dead" is="true"/></transition><transition to="Spawn"/></state>
    <state name="Spawn"><event name="spawned"/></state><state name="Dead"/></machine>)"));
  const Recorder heard(puppet);
  ASSERT_TRUE(puppet.setParameter("dead", 1));
  EXPECT_EQ(puppet.status().state, puppet.asset().findState("Dead"));
  puppet.advance(1.0);
  EXPECT_EQ(heard.lines, (std::vector<std::string>{"0 m state Begin", "0 m state Dead"}));
}

TEST(Parameters, AreRoundedToTheirTypeAndRefuseWhatIsNotFinite) {
  Puppet puppet(
      unwrap(tryAsset("<parameter name='n' value='0.5'/><parameter name='i' type='integer'/><parameter "
                      "name='b' type='boolean' value='true'/>" +
                          looping("A", "second"),
                      kSecond)));
  const auto read = [&](const char* name) { return puppet.parameter(puppet.asset().findParameter(name)); };
  EXPECT_EQ(read("b"), 1);
  EXPECT_FALSE(puppet.setParameter("n", NAN));
  EXPECT_FALSE(puppet.setParameter("unknown", 1));
  EXPECT_EQ(read("n"), 0.5);
  puppet.setParameter("i", 2.6);
  puppet.setParameter("b", -7);
  EXPECT_EQ(read("i"), 3);
  EXPECT_EQ(read("b"), 1);
}

TEST(SpeedParameter, ChangesASegmentWhileItPlays) {
  const PuppetAsset asset =
      unwrap(tryAsset("<parameter name='p' value='1'/><state name='A'><playAnimation animation='second' "
                      "speedParameter='p'/><event name='lap'/><loop/></state>",
                      kSecond));
  EXPECT_THAT(trace(asset, 1.3, {"0.5:param.p=2"}, "lap"),
              ElementsAre("0.75 body event lap", "1.25 body event lap"));
  EXPECT_THAT(trace(asset, 9, {"0.5:param.p=0"}, "lap"), ElementsAre());
}

TEST(SpeedParameter, ThatIsSmoothedChangesThePaceGradually) {
  Puppet puppet(
      unwrap(tryAsset("<parameter name='p' value='1' smoothing='0.4'/><state name='A'><playAnimation "
                      "animation='second' speedParameter='p'/></state>",
                      kSecond)));
  puppet.advance(0.1);
  puppet.setParameter("p", 0);
  puppet.advance(0.2);
  EXPECT_NEAR(puppet.segments()[0].progress, 0.1 + 0.2 * 0.75, 1e-5);
  puppet.advance(1.0);
  EXPECT_NEAR(puppet.segments()[0].progress, 0.1 + 0.4 / 2, 1e-4);
}

TEST(Parameters, ThatAreMisnamedAreErrors) {
  const auto result =
      tryAsset("<parameter name='speed'/>" +
                   looping("A", "second",
                           "<transition mode='m' to='A'><when parameter='sped' above='1'/></transition>"),
               kSecond);
  ASSERT_FALSE(result);
  EXPECT_THAT(toString(result.error()),
              testing::AllOf(HasSubstr("f:1"), HasSubstr("\"sped\""), HasSubstr("\"speed\"")));
}

}  // namespace
}  // namespace qam::test
