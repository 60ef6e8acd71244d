#include <gmock/gmock.h>

#include "motion/ranger.hpp"

namespace qam::test {
namespace {

using testing::ElementsAre;

PuppetAsset marked(const std::string& speed, const std::string& marks) {
  return unwrap(tryAsset(
      "<state name='A'><playAnimation animation='a' speed='" + speed +
          "'/><loop/><transition mode='cut' tween='0.5' to='B'/></state>" + looping("B", "b"),
      "<animation name='a' duration='1'>" + marks + "</animation><animation name='b' duration='1'/>"));
}

constexpr const char* kMarkers =
    "<marker name='m' time='0' data='start'/><marker name='m' time='0.25' data='early'/>";
constexpr const char* kWindow = "<window name='w' from='0.2' to='0.4'/>";

TEST(Markers, FireOnceALapOverOneLongStep) {
  EXPECT_THAT(trace(marked("1", kMarkers), 2.1, {}, " m "),
              ElementsAre("0 body event m start", "0.25 body event m early", "1 body event m start",
                          "1.25 body event m early", "2 body event m start"));
}

TEST(Markers, FireInReverseOrderBackwards) {
  EXPECT_THAT(trace(marked("-2", kMarkers), 1.1, {}, " m "),
              ElementsAre("0.375 body event m early", "0.5 body event m start", "0.875 body event m early",
                          "1 body event m start"));
}

TEST(Markers, OfASegmentThatFadesOutAreSilent) {
  EXPECT_THAT(trace(marked("1", kMarkers), 2, {"0.1:mode=cut"}, " m "), ElementsAre("0 body event m start"));
}

TEST(Windows, OpenAndCloseInEitherDirection) {
  EXPECT_THAT(trace(marked("1", kWindow), 1, {}, " w"), ElementsAre("0.2 body open w", "0.4 body close w"));
  EXPECT_THAT(trace(marked("-1", kWindow), 1, {}, " w"), ElementsAre("0.6 body open w", "0.8 body close w"));
}

TEST(Windows, CloseWhenTheyAreCut) {
  for (const char* cut : {"0.3:mode=cut", "0.3:state=B"})
    EXPECT_THAT(trace(marked("1", kWindow), 2, {cut}, " w"),
                ElementsAre("0.2 body open w", "0.3 body close w"));
}

TEST(Windows, AreNotOpenedByASeekAndCloseAtTheStepAfterOne) {
  using namespace std::chrono_literals;
  Puppet puppet(marked("1", kWindow));
  Recorder heard(puppet);
  const auto after = [&](Ticks place, Ticks step) {
    heard.lines.clear();
    puppet.seek(place);
    EXPECT_THAT(heard.lines, ElementsAre());
    puppet.advance(step);
    return heard.lines;
  };
  puppet.advance(100ms);
  EXPECT_THAT(after(300ms, 200ms), ElementsAre());
  EXPECT_THAT(after(100ms, 200ms), ElementsAre("0.4 body open w"));
  EXPECT_THAT(after(250ms, 100ms), ElementsAre());
  EXPECT_THAT(after(800ms, 100ms), ElementsAre("0.6 body close w"));
}

TEST(Windows, ThatTwoPointsShareStayOpenAndOpenOnceAsTheLeadChanges) {
  const PuppetAsset asset =
      unwrap(tryAsset("<parameter name='p'/><state name='A'><playAnimation animation='both'/></state>",
                      "<animation name='a' duration='1'><window name='w' from='0.1' to='0.4'/><window "
                      "name='own' from='0' to='1'/></animation>"
                      "<animation name='b' duration='1'><window name='w' from='0.3' to='0.8'/></animation>"
                      "<blend name='both' x='p'><point animation='a'/><point animation='b' x='1'/></blend>"));
  EXPECT_THAT(trace(asset, 1, {"0.35:param.p=1"}, " w"), ElementsAre("0.1 body open w", "0.8 body close w"));
  EXPECT_THAT(trace(asset, 1, {"0.6:param.p=1"}, " w"), ElementsAre("0.1 body open w", "0.4 body close w"));
  EXPECT_THAT(trace(asset, 1, {"0.6:param.p=1"}, " own"),
              ElementsAre("0 body open own", "0.6 body close own"));
}

TEST(Markers, ThatPointsShareInDifferentStridesComeOnceALap) {
  const auto animation = [](const char* name, const char* left, const char* right, const char* marker) {
    return std::string("<animation name='") + name +
           "' duration='1'><marker name='footstep' data='l' time='" + left +
           "'/><marker name='footstep' data='r' time='" + right + "'/><marker name='m' time='" + marker +
           "'/></animation>";
  };
  const PuppetAsset asset = unwrap(
      tryAsset("<parameter name='p'/>" + looping("A", "both"),
               animation("a", "0", "0.6", "0.3") + animation("b", "0.15", "0.5", "0.85") +
                   "<blend name='both' x='p'><point animation='a'/><point animation='b' x='1'/></blend>"));
  for (const char* change : {"0.02:param.p=1", "0.7:param.p=1"}) {
    std::vector<std::string> lines = trace(asset, 2, {change});
    const auto has = [](const char* text) {
      return [text](const std::string& line) { return line.find(text) != std::string::npos; };
    };
    const auto secondLap = std::find_if(lines.begin() + 1, lines.end(), has(" state "));
    EXPECT_EQ(std::count_if(lines.begin(), secondLap, has("event m")), 1) << change;
  }
}

TEST(Markers, OutsideTheirAnimationAreErrors) {
  const auto result =
      tryAsset(looping("A", "a"), "<animation name='a' duration='1'><marker name='m' time='2'/></animation>");
  ASSERT_FALSE(result);
  EXPECT_THAT(toString(result.error()), testing::HasSubstr("is not inside animation \"a\""));
}

}  // namespace
}  // namespace qam::test
