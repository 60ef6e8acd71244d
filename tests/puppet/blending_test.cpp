#include <gmock/gmock.h>

#include "machine_file/document.hpp"
#include "support/machines.hpp"
#include "support/random_assets.hpp"

namespace qam::test {
namespace {

using namespace std::chrono_literals;
using testing::FloatNear;
using testing::HasSubstr;
using testing::Pointwise;

/// A chain root > hips > chest > head, and an arm on the chest. A clip moves every joint but the first along
/// x by the same amount, so a joint's local x tells what is blended into it. At rest it is -1.
Model gauges() {
  const Transform rest{.translation = {-1, 0, 0}};
  spec::Model model{.joints = {{"root"},
                               {"hips", JointId(0), rest},
                               {"chest", JointId(1), rest},
                               {"head", JointId(2), rest},
                               {"arm", JointId(2), rest}}};
  const auto addClip = [&](const char* name, double length, const std::vector<float>& times,
                           const std::vector<float>& xs) {
    spec::Clip& clip = model.clips.emplace_back(name, length);
    for (std::size_t joint = 1; joint < model.joints.size(); ++joint) {
      spec::Channel& channel =
          clip.channels.emplace_back(spec::Channel{.joint = JointId(joint), .times = times});
      for (const float x : xs) channel.values.emplace_back(x, 0, 0, 0);
    }
  };
  addClip("zero", 1, {0}, {0});
  addClip("one", 1, {0}, {1});
  addClip("two", 1, {0}, {2});
  addClip("ramp", 1, {0, 1}, {0, 1});
  addClip("saw", 1, {0, 0.5f, 1}, {0, 1, 0});
  addClip("still", 0, {0}, {3});
  return unwrap(buildModel(model));
}

Result<PuppetAsset> build(const std::string& machine, const std::string& puppet = "") {
  detail::Report report;
  const auto document = detail::readDocument("<qam version='1'><machine name='body' start='A'>" + machine +
                                                 "</machine><puppet name='p'>" + puppet + "</puppet></qam>",
                                             "f", report);
  if (report.failed()) return report.take();
  return buildPuppet(document->machines[0], document->puppets[0].puppet, gauges());
}

/// The local x of hips, chest, head and arm.
std::vector<float> read(const Puppet& puppet) {
  const Model& model = puppet.asset().model();
  Pose pose(model);
  puppet.pose(pose);
  std::vector<float> values;
  for (std::size_t i = 1; i < pose.joints.size(); ++i)
    values.push_back(pose.joints[i][3].x - pose.joints[model.joints()[i].parent.index()][3].x);
  return values;
}

auto are(float hips, float chest, float head, float arm) {
  return Pointwise(FloatNear(2e-3f), std::vector{hips, chest, head, arm});
}

auto allAre(float value) {
  return are(value, value, value, value);
}

std::string looping(const std::string& state, const std::string& clip, const std::string& more = "") {
  return "<state name='" + state + "'><playAnimation animation='" + clip + "'/><loop/>" + more + "</state>";
}

const std::string kToZero = "<transition mode='go' tween='1' to='Zero'/>";

TEST(Segments, PlayTheirPartOfAClipInEitherDirection) {
  Puppet puppet(unwrap(build(
      "<state name='A'><playAnimation animation='part'/><playAnimation animation='part' speed='-2'/></state>",
      "<animation name='part' clip='ramp' from='0.2' to='0.6'/>")));
  EXPECT_THAT(read(puppet), allAre(0.2f));
  puppet.advance(300ms);
  EXPECT_THAT(read(puppet), allAre(0.5f));
  puppet.advance(150ms);
  EXPECT_THAT(read(puppet), allAre(0.5f));
  puppet.advance(5s);
  EXPECT_THAT(read(puppet), allAre(0.2f));
}

TEST(Segments, PoseLastsItsDurationOrAThirtiethAndOthersStretch) {
  const auto asset = unwrap(build(
      "<state name='A'><playAnimation animation='still'/><playAnimation animation='long'/>"
      "<playAnimation animation='slow'/><event name='end'/></state>",
      "<animation name='long' clip='still' duration='2'/><animation name='slow' clip='ramp' duration='4'/>"));
  EXPECT_THAT(trace(asset, 7, {}, "event"), testing::ElementsAre("6.03333333 body event end"));
  Puppet puppet(asset);
  puppet.advance(1s);
  EXPECT_THAT(read(puppet), allAre(3));
  puppet.advance(2.0 + 1.0 / 30);
  EXPECT_THAT(read(puppet), allAre(0.25f));
}

TEST(Tweens, FadeLinearlyAndCarryOnIntoTheNextSegment) {
  Puppet puppet(
      unwrap(build(looping("A", "two", kToZero) +
                   "<state name='Zero'><playAnimation animation='zero' speed='10'/><loop/></state>")));
  puppet.setMode("go");
  puppet.advance(250ms);
  EXPECT_THAT(read(puppet), allAre(1.5f));
  ASSERT_EQ(puppet.segments().size(), 2);
  EXPECT_FLOAT_EQ(puppet.segments()[1].weight, 0.25f);
  EXPECT_FLOAT_EQ(puppet.segments()[1].progress, 0.5f);
  puppet.setSpeed(0);
  puppet.advance(9s);
  EXPECT_THAT(read(puppet), allAre(1.5f));
}

TEST(Tweens, WhatFadesOutWrapsInACycleAndHoldsOtherwise) {
  for (const auto& [clip, value] : {std::pair{"saw", 0.6f}, {"ramp", 1.0f}}) {
    Puppet puppet(unwrap(build(looping("A", clip, kToZero) + looping("Zero", "zero"))));
    puppet.advance(800ms);
    puppet.setMode("go");
    puppet.advance(500ms);
    EXPECT_THAT(read(puppet), allAre(value / 2)) << clip;
  }
}

TEST(Tweens, RunOnPastASegmentOnlyIfTheMachineComesRoundToItAgain) {
  const auto halfwayOut = [](const std::string& afterZero) {
    Puppet puppet(unwrap(
        build("<state name='A'><playAnimation animation='part'/><transition tween='1' to='Zero'/></state>"
              "<state name='Zero'><playAnimation animation='zero'/>" +
                  afterZero + "</state>",
              "<animation name='part' clip='ramp' to='0.2'/>")));
    puppet.advance(700ms);
    return read(puppet);
  };
  EXPECT_THAT(halfwayOut("<transition to='A'/>"), allAre(0.35f));
  EXPECT_THAT(halfwayOut("<loop/>"), allAre(0.1f));
}

TEST(Tweens, HeldPoseFadesOutWithoutMoving) {
  Puppet puppet(unwrap(build(
      "<state name='A'><playAnimation animation='part'/>" + kToZero + "</state>" + looping("Zero", "zero"),
      "<animation name='part' clip='ramp' to='0.4'/>")));
  puppet.advance(3s);
  puppet.setMode("go");
  puppet.advance(500ms);
  EXPECT_THAT(read(puppet), allAre(0.2f));
}

TEST(Tweens, InterruptionsNeverJumpByMoreThanTheFaintestLayer) {
  Puppet puppet(unwrap(build(looping("A", "zero") + looping("B", "one") + looping("C", "saw"))));
  Dice dice(1);
  std::size_t deepest = 0;
  for (int i = 0; i < 2000; ++i) {
    puppet.advance(Ticks(dice.below(kTicksPerSecond / 40)));
    const SegmentList layers = puppet.segments();
    const float faintest = std::ranges::min(layers, {}, &SegmentStatus::weight).weight;
    const float before = read(puppet)[0];
    puppet.setState(StateId(dice.below(3)), 500ms);
    ASSERT_NEAR(read(puppet)[0], before, 1e-5f + (layers.size() == SegmentList::kCapacity ? faintest : 0))
        << i;
    deepest = std::max(deepest, layers.size());
  }
  EXPECT_EQ(deepest, SegmentList::kCapacity);
}

std::string sub(const std::string& name, const std::string& binding, const std::string& body) {
  return "<machine name='" + name + "' start='A'>" +
         (binding.empty() ? "" : "<binding>" + binding + "</binding>") + body + "</machine>";
}

std::string branching(const std::string& branches) {
  return "<state name='A'>" + branches + "<playAnimation animation='zero'/></state>";
}

TEST(Bindings, AreBuiltFromMarkupsInOrder) {
  const auto shown = [](const std::string& binding) {
    return read(
        Puppet(unwrap(build(branching("<branch machine='s'/>") + sub("s", binding, looping("A", "one")),
                            "<markup name='ends' joint='head'/><markup name='ends' joint='arm'/>"))));
  };
  EXPECT_THAT(shown(""), allAre(1));
  EXPECT_THAT(shown("<add markup='chest'/><subtract markup='head'/>"), are(0, 1, 0, 1));
  EXPECT_THAT(shown("<add markup='chest' subtree='false'/>"), are(0, 1, 0, 0));
  EXPECT_THAT(shown("<add markup='root' subtree='false'/><subtract markup='chest'/><add markup='ends'/>"),
              are(1, 0, 1, 1));
}

TEST(Bindings, OfTheRootLeaveOtherJointsAtRest) {
  const Puppet puppet(unwrap(build("<binding><add markup='chest'/></binding>" + looping("A", "one"))));
  EXPECT_THAT(read(puppet), are(-1, 1, 1, 1));
  EXPECT_EQ(puppet.controller(JointId(1)), MachineId());
  EXPECT_EQ(puppet.controller(JointId(2)), kRootMachine);
}

TEST(Bindings, LaterSiblingOverridesAnEarlierOne) {
  const Puppet puppet(unwrap(build(branching("<branch machine='late'/><branch machine='early'/>") +
                                   sub("early", "<add markup='chest'/>", looping("A", "one")) +
                                   sub("late", "<add markup='arm'/>", looping("A", "two")))));
  EXPECT_THAT(read(puppet), are(0, 1, 1, 2));
  EXPECT_EQ(puppet.asset().name(puppet.controller(JointId(4))), "late");
}

TEST(Bindings, SubMachineThatPlaysNothingLetsItsParentShow) {
  const std::string inner =
      sub("inner", "<add markup='hips' subtree='false'/><add markup='arm'/>", looping("A", "two"));
  const Puppet puppet(unwrap(
      build(branching("<branch machine='s'/>") +
            sub("s", "<add markup='chest'/>", "<state name='A'><branch machine='inner'/></state>" + inner))));
  EXPECT_THAT(read(puppet), are(0, 0, 0, 2));
}

Puppet nestedFades() {
  return Puppet(unwrap(
      build(looping("A", "zero",
                    "<transition mode='on' tween='1'><branch machine='s'/></transition><transition "
                    "mode='end' tween='0'><merge/></transition>") +
            sub("s", "<add markup='chest'/>",
                "<state name='A'><branch machine='inner'/><playAnimation animation='ramp' speed='0.1'/>"
                "<transition mode='off' tween='2'><merge/></transition></state>" +
                    sub("inner", "<add markup='arm'/>", looping("A", "two"))))));
}

TEST(SubMachineFades, TakeTheirTransitionsTweenAndCarryDescendantsAlong) {
  Puppet puppet = nestedFades();
  puppet.setMode("on");
  puppet.advance(500ms);
  EXPECT_THAT(read(puppet), are(0, 0.025f, 0.025f, 1));
  puppet.advance(3500ms);
  puppet.setMode("off");
  puppet.advance(1s);
  EXPECT_THAT(read(puppet), are(0, 0.25f, 0.25f, 1));
  EXPECT_FLOAT_EQ(puppet.status(MachineId(2)).weight, 0.5f);
  puppet.advance(1s);
  EXPECT_THAT(read(puppet), allAre(0));
}

TEST(SubMachineFades, BranchDuringTheFadeOutStartsFromWhatIsLeft) {
  Puppet puppet = nestedFades();
  puppet.setMode("on");
  puppet.advance(4s);
  puppet.setMode("off");
  puppet.advance(1s);
  puppet.setMode("on");
  EXPECT_NEAR(read(puppet)[1], 0.25f, 2e-3f);
  EXPECT_FLOAT_EQ(puppet.status(MachineId(1)).weight, 0.5f);
  puppet.advance(1s);
  EXPECT_THAT(read(puppet), are(0, 0.1f, 0.1f, 2));
}

TEST(SubMachineFades, RootMergeKeepsTheWholePose) {
  Puppet puppet = nestedFades();
  puppet.setMode("on");
  puppet.advance(500ms);
  const std::vector<float> before = read(puppet);
  puppet.setMode("end");
  puppet.advance(5s);
  EXPECT_FALSE(puppet.status().active);
  EXPECT_EQ(read(puppet), before);
  puppet.setState(StateId(0), 1s);
  EXPECT_THAT(read(puppet), Pointwise(FloatNear(1e-5f), before));
  puppet.advance(1s);
  EXPECT_THAT(read(puppet), allAre(0));
}

TEST(PuppetErrors, NameTheNearestClipOrJoint) {
  const auto problems = [](const std::string& machine, const std::string& puppet) {
    return toText(build(looping("A", "zero") + machine, puppet).diagnostics());
  };
  EXPECT_THAT(problems("", "<animation name='a' clip='rmap'/>"),
              HasSubstr(R"(does not have; did you mean "ramp"?)"));
  EXPECT_THAT(problems(looping("B", "swa"), ""), HasSubstr(R"(no clip of its model; did you mean "saw"?)"));
  EXPECT_THAT(problems("", "<animation name='ramp' to='1.5'/>"),
              HasSubstr(R"(reaches 1.5 s, but clip "ramp" ends at 1 s)"));
  EXPECT_THAT(problems("", "<animation name='ramp' from='0.5' to='0.2'/>"),
              HasSubstr("ends before it starts"));
  EXPECT_THAT(problems("", "<animation name='ramp' from='-1'/>"), HasSubstr(R"(has from="-1")"));
  EXPECT_THAT(problems("", "<markup name='m' joint='chset'/>"), HasSubstr(R"(did you mean "chest"?)"));
  EXPECT_THAT(problems("", "<hide node='haed'/>"), HasSubstr(R"(did you mean "head"?)"));
  EXPECT_THAT(problems("<binding><add markup='amr'/></binding>", ""), HasSubstr(R"(did you mean "arm"?)"));
  EXPECT_THAT(problems("<binding><add markup='arm'/><subtract markup='chest'/></binding>", ""),
              HasSubstr("is empty; its steps"));
  EXPECT_THAT(problems("<binding><add markup='arm'/></binding>" +
                           sub("s", "<add markup='head'/>", "<state name='A'/>"),
                       ""),
              HasSubstr("is empty; its parent's binding"));
}

}  // namespace
}  // namespace qam::test
