#include <fmt/core.h>
#include <gmock/gmock.h>

#include <qam/baked.hpp>

#include "build/puppet/description.hpp"
#include "cli/qam_program.hpp"
#include "machine_file/writer.hpp"
#include "puppet_file.hpp"
#include "support/machines.hpp"
#include "support/random_assets.hpp"

namespace qam::test {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;

constexpr std::string_view kHero = R"(<qam version="1"><machine name="m" start="Walk">
    <fallback animation="walk" use="stand"/>
    <state name="Walk"><playAnimation animation="walk"/><event name="lap"/><loop/>
      <transition mode="back" tween="0" to="Back"/><transition mode="wave"><branch machine="wind"/></transition></state>
    <state name="Back"><playAnimation animation="walk" speed="-1"/></state>
    <machine name="wind" start="Wave"><binding><add markup="hair"/></binding>
      <state name="Wave"><playAnimation animation="wave"/><merge/></state></machine></machine>
  <puppet name="p">
    <sheet name="s" image="sheet.pgm" width="10" height="20" offsetY="1" variants="2" variantStride="4"/>
    <direction name="down"/><direction name="left"/><direction name="downleft" fallback="left"/><direction name="up"/>
    <layer name="body">
      <strip animation="walk" direction="down" sheet="s"><frame index="2" count="2"/>
        <frame index="0" duration="0.2" offsetX="3"><property name="power" value="7" type="integer"/><property name="say" value=" a&lt;"/></frame></strip>
      <strip animation="walk" direction="left" sheet="s" duration="0.5"><frame index="1"/></strip></layer>
    <layer name="cape"><strip animation="walk" sheet="s" duration="1"><frame count="2"/></strip></layer>
    <layer name="hair" offsets="body"><strip animation="stand" sheet="s"><frame index="5"/></strip>
      <strip animation="wave" sheet="s" duration="0.15"><frame index="6" count="2"/></strip></layer>
  </puppet></qam>)";

class Sprites : public testing::Test {
 protected:
  void SetUp() override {
    folder.write("sheet.pgm", "P5 35 60 255\n" + std::string(std::size_t{35} * 60, 'x'));
  }

  static std::string shown(const Puppet& puppet, std::size_t layer = 0, std::size_t variant = 0) {
    const SpriteFrame f = puppet.frame(LayerId(layer), variant).value();
    return fmt::format("{},{} {}x{} {:+}{:+}", f.origin.x, f.origin.y, f.size.x, f.size.y, f.offset.x,
                       f.offset.y);
  }

  ScratchFolder folder;
  std::filesystem::path file = folder.write("hero.qam", kHero);
};

TEST_F(Sprites, FramesWrapToTheNextRowAndChangeAtExactTimes) {
  Puppet puppet(unwrap(loadPuppet(file)));
  EXPECT_EQ(shown(puppet), "20,0 10x20 +0+1");
  EXPECT_EQ(shown(puppet, 0, 1), "0,40 10x20 +0+1");
  puppet.setSpeed(0.5);
  EXPECT_EQ(puppet.nextFrameTime(), 200ms);
  puppet.advance(200ms - Ticks{1});
  EXPECT_EQ(puppet.frame()->index, 0);
  puppet.advance(Ticks{1});
  EXPECT_EQ(shown(puppet), "0,20 10x20 +0+1");
  puppet.advance(200ms);
  EXPECT_EQ(shown(puppet), "0,0 10x20 +3+1");
  EXPECT_EQ(std::get<std::int64_t>(puppet.frame()->properties[0].value), 7);
}

TEST_F(Sprites, PlayBackwardsAndHoldTheirLastFrame) {
  Puppet puppet(unwrap(loadPuppet(file)));
  puppet.setMode("back");
  std::string order;
  for (int i = 0; i < 6; ++i, puppet.advance(100ms)) order += std::to_string(puppet.frame()->index);
  EXPECT_EQ(order, "221000");
  EXPECT_EQ(puppet.nextFrameTime(), std::nullopt);
}

TEST_F(Sprites, DirectionsFallBackAndHaveDurationsOfTheirOwn) {
  const PuppetAsset asset = unwrap(loadPuppet(file));
  Puppet puppet(asset);
  puppet.setDirection(asset.sprite().findDirection("downleft"));
  EXPECT_EQ(shown(puppet), "10,0 10x20 +0+1");
  puppet.setDirection(asset.sprite().findDirection("up"));
  EXPECT_EQ(shown(puppet), "20,0 10x20 +0+1");
  EXPECT_FALSE(puppet.setDirection(DirectionId(4)));
  EXPECT_THAT(trace(asset, 1, {"0.1:direction=left"}, "lap"),
              testing::ElementsAre("0.4 m event lap", "0.9 m event lap"));
}

TEST_F(Sprites, LayersPlayInStepOrOnTheirOwnAndShareOffsets) {
  Puppet puppet(unwrap(loadPuppet(file)));
  EXPECT_EQ(shown(puppet, 2), "20,20 10x20 +0+2");
  puppet.advance(50ms);
  puppet.setMode("wave");
  puppet.advance(150ms);
  EXPECT_EQ(puppet.frame(LayerId(1))->index, 1);
  EXPECT_EQ(shown(puppet, 2), "10,40 10x20 +3+2");
  puppet.advance(150ms);
  EXPECT_EQ(shown(puppet, 2), "20,20 10x20 +3+2");
}

TEST_F(Sprites, AFrameCanBeSetByHand) {
  Puppet puppet(unwrap(loadPuppet(file)));
  EXPECT_TRUE(puppet.setFrame(2));
  EXPECT_EQ(puppet.frame()->index, 2);
  EXPECT_EQ(puppet.nextFrameTime(), 200ms);
  EXPECT_FALSE(puppet.setFrame(3));
}

TEST_F(Sprites, RunReportsTheSameFramesAtAnyRateBakedOrImported) {
  const auto run = [](const std::string& path, const char* fps) {
    return runQam({"run", path, "--json", "--seconds", "1", "--fps", fps, "--at", "0.25:mode=wave", "--at",
                   "0.33:speed=1.5"})
        .out;
  };
  const std::string expected = run(file, "1");
  EXPECT_THAT(
      expected,
      HasSubstr(
          R"({"t":0.2,"kind":"frame","layer":"body","name":"walk","index":2,"sheet":"s","rect":[0,0,10,20],)"
          R"("offset":[3,1],"properties":{"power":7,"say":"a<"}})"));
  EXPECT_EQ(run(file, "997"), expected);
  runQam({"bake", file, "-o", folder / "hero.qamb"});
  EXPECT_EQ(run(folder / "hero.qamb", "60"), expected);
  folder.write("other/keep", "");
  runQam({"import", file, "-o", folder / "other/copy.qam"});
  EXPECT_EQ(run(folder / "other/copy.qam", "60"), expected);
}

TEST_F(Sprites, FaultsAreErrorsAndWhatStillRunsIsAWarning) {
  const auto problems = [&](std::string_view from, std::string_view to) {
    return toText(
        checkFile(folder.write("a.qam", std::string(kHero).replace(kHero.find(from), from.size(), to))));
  };
  EXPECT_THAT(problems("index=\"5\"", "index='9'"),
              HasSubstr(R"(a.qam:16: warning: a strip of "stand" has frame 9, which is outside)"));
  EXPECT_THAT(problems("sheet.pgm", "shet.pgm"), HasSubstr("a.qam:9: warning: the image"));
  EXPECT_THAT(problems("sheet=\"s\"", "sheet='z'"), HasSubstr(R"(a.qam:12: error: there is no sheet "z")"));
  EXPECT_THAT(problems("value=\"7\"", "value='7.5'"), HasSubstr("is not of the type integer"));
  EXPECT_THAT(problems("count=\"2\"", "count='4000000000'"), HasSubstr("frames, which is the limit"));
  EXPECT_THAT(problems("animation=\"wave\"", "animation='wvae'"),
              HasSubstr(R"(has no strip in any layer; did you mean "wave"?)"));
  folder.write("wide.pgm", "P5 16385 1 255\n" + std::string(16'385, 'x'));
  EXPECT_THAT(problems("sheet.pgm", "wide.pgm"), HasSubstr("the limit is 16384"));
}

TEST(Writer, RandomMachinesReadBackTheSame) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    Dice dice(seed);
    detail::Document written;
    written.machines.push_back(randomMachine(dice, 5));
    detail::Report report;
    const auto read = detail::openDocument(detail::writeDocument(written, "a.qam"), "a.qam", report);
    ASSERT_EQ(toText(report.take()), "");
    EXPECT_EQ(detail::encodeDescription(read->machines[0]), detail::encodeDescription(written.machines[0]));
  }
}

}  // namespace
}  // namespace qam::test
