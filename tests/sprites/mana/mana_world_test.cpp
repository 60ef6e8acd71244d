#include <map>

#include "fixture.hpp"
#include "machine_file/writer.hpp"
#include "puppet_file.hpp"

namespace qam::test::mana {
namespace {

namespace fs = std::filesystem;
using std::chrono::milliseconds;
using testing::ElementsAre;
using testing::HasSubstr;

TEST_F(ManaWorld, FramesAndSequencesLoop) {
  Puppet puppet = stand(frame(7, 200) + "<sequence start='19' end='21' delay='100'/>");
  EXPECT_THAT(watch(puppet, 6), ElementsAre(7, 7, 19, 20, 21, 7));
}

TEST_F(ManaWorld, NoDelayOrZeroHolds) {
  for (const char* hold : {"<frame index='2'/>", "<frame index='2' delay='0'/>"}) {
    Puppet puppet = stand(frame(1, 100) + hold + frame(3, 100));
    EXPECT_THAT(watch(puppet, 4), ElementsAre(1, 2, 2, 2));
    EXPECT_TRUE(puppet.status().holding);
  }
}

TEST_F(ManaWorld, SequencesListDescendRepeatAndPause) {
  Puppet puppet = stand(
      "<sequence value='1-3, 5,p' delay='100'/><sequence start='9' end='8' repeat='2' delay='100'/>"
      "<pause delay='100'/>");
  EXPECT_THAT(watch(puppet, 11), ElementsAre(1, 2, 3, 5, kBlank, 9, 8, 9, 8, kBlank, 1));
}

TEST_F(ManaWorld, DelaysMayBeAList) {
  Puppet puppet = stand("<frame start='1' end='3' delay='100,300,100'/>");
  EXPECT_THAT(watch(puppet, 6), ElementsAre(1, 2, 2, 2, 3, 1));
}

TEST_F(ManaWorld, ImageSetAddsItsOffsetAndKeepsItsDye) {
  const Puppet puppet =
      play("<sprite><imageset name='base' src='graphics/row.pgm|W;B' width='1' offsetY='-4'/>" +
           action("stand", "<frame index='0' offsetX='+2' offsetY='-29'/>") + "</sprite>");
  EXPECT_EQ(offsetOf(puppet), glm::ivec2(2, -33));
  EXPECT_EQ(puppet.asset().sprite().sheets()[0].dye, "W;B");
  EXPECT_EQ(puppet.asset().sprite().sheets()[0].image.width, 100);
}

TEST_F(ManaWorld, VariantsShiftTheIndex) {
  EXPECT_EQ(cellOf(play(sprite(action("stand", frame(2)), "variants='10' variant_offset='5'")), 0, 3), 17);
}

TEST_F(ManaWorld, StartsInTheStatedActionElseStandElseTheFirst) {
  const std::string others = action("sit", frame(1)) + action("walk", frame(2));
  EXPECT_EQ(cellOf(play(sprite(others + action("stand", frame(3)), "action='walk'"))), 2);
  EXPECT_EQ(cellOf(play(sprite(others + action("stand", frame(3))))), 3);
  EXPECT_EQ(cellOf(play(sprite(others))), 1);
}

TEST_F(ManaWorld, AMissingDiagonalTakesUpOrDownAndAMissingSideTheDefault) {
  const std::string two = animation("left", frame(1)) + animation("up", frame(2));
  Puppet first = play(sprite(directed("stand", two + animation("upleft", frame(4)))));
  EXPECT_EQ(cellFacing(first, "upleft"), 4);
  EXPECT_EQ(cellFacing(first, "upright"), 2);
  Puppet stated = play(sprite(directed("stand", two + animation("default", frame(3)))));
  EXPECT_EQ(cellFacing(stated, "right"), 3);
}

TEST_F(ManaWorld, OneDirectionMayHoldWhileAnotherLoops) {
  Puppet puppet = play(
      sprite(directed("stand", animation("down", frame(1, 100) + frame(2, 100)) + animation("up", frame(3)) +
                                   animation("left", frame(4, 100) + frame(5)))));
  EXPECT_THAT(watch(puppet, 4), ElementsAre(1, 2, 1, 2));
  face(puppet, "up");
  EXPECT_THAT(watch(puppet, 3), ElementsAre(3, 3, 3));
  face(puppet, "left");
  puppet.setMode("walk");
  EXPECT_THAT(watch(puppet, 4), ElementsAre(4, 5, 5, 5));
}

TEST_F(ManaWorld, APieceMayBeAbsentInADirection) {
  const std::string loop = "<label name='a'/>" + frame(2, 100) + frame(3, 100) + "<goto label='a'/>";
  const std::string text =
      sprite(directed("stand", animation("down", loop) + animation("up", frame(1, 100) + loop)));
  Puppet down = play(text);
  EXPECT_THAT(watch(down, 3), ElementsAre(2, 3, 2));
  Puppet up = play(text);
  face(up, "up");
  EXPECT_THAT(watch(up, 4), ElementsAre(1, 2, 3, 2));
}

TEST_F(ManaWorld, AMissingActionTakesTheNextLowerInTheTree) {
  Puppet puppet =
      play(sprite("<action imageset='base'>" + animation("down", frame(9)) + "</action>" +
                  action("walk", frame(1)) + action("attack_stab", frame(3)) + action("attack", frame(2)) +
                  action("attack-throw", frame(4)) + action("sit", frame(5)) + action("hurt", frame(6))));
  const std::map<std::string, int> cells{{"stand", 9},      {"run", 1},        {"attack-swing", 2},
                                         {"attack-bow", 3}, {"attack_bow", 3}, {"use-item", 4},
                                         {"cast-magic", 4}, {"sleeping", 5},   {"hurt", 6}};
  for (const auto& [mode, cell] : cells) EXPECT_EQ(cellIn(puppet, mode), cell) << mode;
}

TEST_F(ManaWorld, EndGoesBackToStandAndJumpToItsAction) {
  Puppet puppet = play(sprite(action("stand", frame(0)) + action("attack", frame(1, 100) + "<end/>") +
                              action("spawn", frame(2, 100) + "<jump action='attack'/>")));
  puppet.setMode("spawn");
  EXPECT_THAT(watch(puppet, 4), ElementsAre(2, 1, 0, 0));
  EXPECT_EQ(puppet.asset().name(puppet.status().mode), "stand");
  EXPECT_EQ(cellIn(puppet, "attack"), 1);
}

TEST_F(ManaWorld, GotoIsTakenByItsPercentage) {
  Puppet puppet = stand("<label name='top'/><goto label='rest' rand='80'/>" + frame(1, 100) +
                        "<goto label='top'/><label name='rest'/>" + frame(2, 100));
  for (const char* mode : {"stand", "walk"}) {
    puppet.setMode(mode);
    EXPECT_NEAR(static_cast<double>(std::ranges::count(watch(puppet, 5000), 2)), 4050, 120);
  }
}

TEST_F(ManaWorld, AFrameShowsByItsPercentage) {
  Puppet puppet = stand(frame(1, 100) + "<frame index='2' delay='100' rand='25'/>");
  EXPECT_NEAR(static_cast<double>(std::ranges::count(watch(puppet, 5000), 2)), 5000 * 0.26 / 1.26, 100);
}

TEST_F(ManaWorld, RandomRepeatsAFrameUnlessItExcludesTheCurrentOne) {
  Puppet free = stand("<random start='1' end='3' delay='100'/>");
  std::vector<int> cells = watch(free, 300);
  EXPECT_NE(std::ranges::adjacent_find(cells), cells.end());
  Puppet excluding = stand(
      "<random delay='100' exclude_current_frame='true'><frame index='1'/>"
      "<sequence start='2' end='3'/></random>");
  cells = watch(excluding, 3000);
  EXPECT_EQ(std::ranges::adjacent_find(cells), cells.end());
  for (const int cell : {1, 2, 3})
    EXPECT_NEAR(static_cast<double>(std::ranges::count(cells, cell)), 1000, 80);
}

TEST_F(ManaWorld, AHundredFramesMayExcludeEachOther) {
  EXPECT_NE(cellOf(stand("<random start='0' end='99' delay='100' exclude_current_frame='true'/>")), kBlank);
}

TEST_F(ManaWorld, AnActionWithHpIsAModeOfItsOwn) {
  Puppet puppet = play(sprite(action("stand", frame(1)) + "<action name='stand' hp='50'>" +
                              animation("down", frame(2)) + "</action>"));
  EXPECT_EQ(cellOf(puppet), 1);
  EXPECT_EQ(cellIn(puppet, "stand-hp50"), 2);
}

TEST_F(ManaWorld, TheFirstImageSetWinsAndLaterActionsRedefine) {
  write("base.xml", "<sprite><imageset name='base' src='graphics/red.pgm'/>" + action("stand", frame(1)) +
                        action("walk", frame(2)) + "</sprite>");
  for (const std::string& text : {sprite("<include file='base.xml'/>" + action("walk", frame(3))),
                                  sprite(action("walk", frame(3)), "extends='base.xml'")}) {
    Puppet puppet = play(text);
    EXPECT_THAT(puppet.asset().sprite().sheets()[0].file, HasSubstr("row.pgm"));
    EXPECT_EQ(cellOf(puppet), 1);
    EXPECT_EQ(cellIn(puppet, "walk"), 3);
  }
}

TEST_F(ManaWorld, BeingsPassImageSets) {
  const std::string walker =
      "<sprite name='walker'><imageset name='base'/>" + action("stand", frame(4)) + "</sprite>";
  const auto being = [](const std::string& name) {
    return "<being name='" + name + "'><sprite ref='walker'><with-imageset name='base' src='graphics/" +
           name + ".pgm' width='1' height='1'/></sprite></being>";
  };
  const Puppet red = play("<beings>" + walker + being("row") + being("red") + "</beings>", {.puppet = "red"});
  EXPECT_THAT(red.asset().sprite().sheets()[0].file, HasSubstr("red.pgm"));
  EXPECT_EQ(cellOf(red), 4);
  write("walker.xml", walker);
  EXPECT_EQ(cellOf(play(being("row"))), 4);
}

TEST_F(ManaWorld, TheRootCanBeGiven) {
  const ScratchFolder elsewhere;
  const fs::path file = elsewhere.write("a.xml", sprite(action("stand", frame(1))));
  EXPECT_THAT(toText(loadPuppet(file).diagnostics()), HasSubstr("does not exist"));
  EXPECT_EQ(toText(loadPuppet(file, {.spriteRoot = folder / ""}).diagnostics()), "");
}

TEST_F(ManaWorld, LayersPlayInStep) {
  const fs::path hair =
      write("hair.xml", sprite(action("stand", frame(10)) + action("walk", frame(11, 90) + frame(12, 90))));
  Puppet puppet = play(sprite(action("stand", frame(0)) + action("walk", frame(1, 100) + frame(2, 100)) +
                              action("sit", frame(3))),
                       {.spriteLayers = {hair}});
  EXPECT_EQ(puppet.asset().machineCount(), 1);
  puppet.setMode("walk");
  puppet.advance(milliseconds(1000));
  EXPECT_THAT(watch(puppet, 3, 1), ElementsAre(11, 12, 11));
  EXPECT_EQ(cellIn(puppet, "sit"), 3);
  EXPECT_EQ(cellOf(puppet, 1), 10);
}

TEST_F(ManaWorld, ASubstituteStopsBesideAStillActionToStayInStep) {
  const fs::path hair =
      write("hair.xml", sprite(action("stand", frame(10)) + action("walk", frame(11, 90) + frame(12, 90))));
  Puppet puppet = play(sprite(action("stand", frame(0)) + action("walk", frame(1, 100) + frame(2, 100)) +
                              action("ride", frame(3))),
                       {.spriteLayers = {hair}});
  EXPECT_EQ(puppet.asset().machineCount(), 1);
  EXPECT_EQ(cellIn(puppet, "ride"), 3);
  EXPECT_THAT(watch(puppet, 3, 1), ElementsAre(12, 12, 12));
  Puppet statue = play(sprite(action("stand", frame(0))), {.spriteLayers = {hair}});
  statue.setMode("walk");
  statue.advance(milliseconds(10));
  EXPECT_THAT(watch(statue, 3, 1), ElementsAre(11, 12, 11));
}

class ManaWorldHair : public ManaWorld {
 protected:
  ManaWorldHair() {
    write("offsets.xml", R"(<sprite>
      <action name="stand"><animation><offset offsetY="-29"/></animation></action>
      <action name="walk"><animation><offset offsetY="-28" delay="100"/><offset offsetY="-27" delay="100"/></animation></action>
    </sprite>)");
  }

  const std::string body = sprite(action("stand", frame(0)) + action("walk", frame(1, 100) + frame(2, 100)));
};

TEST_F(ManaWorldHair, LayersShareOffsets) {
  write("frames.xml", "<sprite>" + animation("down", "<frame index='5' offsetX='3'/>") + "</sprite>");
  const std::string hair = sprite("", "offsetfile='offsets.xml' framefile='frames.xml'");
  Puppet puppet = play("<being>" + body + hair + hair + "</being>");
  EXPECT_EQ(puppet.asset().sprite().layerCount(), 4);
  EXPECT_EQ(offsetOf(puppet, 1), glm::ivec2(3, -29));
  puppet.setMode("walk");
  puppet.advance(milliseconds(100));
  EXPECT_EQ(offsetOf(puppet, 2), glm::ivec2(3, -27));
  EXPECT_EQ(cellOf(puppet, 2), 5);
}

TEST_F(ManaWorldHair, FramesRollOnWhileOffsetsStayInStep) {
  const std::string medusa =
      sprite(animation("down", "<sequence start='0' end='2' delay='100'/>") + action("dead", frame(12)),
             "offsetfile='offsets.xml' framefile='0'");
  for (const auto& [text, layer] :
       {std::pair("<being>" + body + medusa + "</being>", 1U), std::pair(medusa, 0U)}) {
    Puppet puppet = play(text);
    EXPECT_THAT(watch(puppet, 2, layer), ElementsAre(0, 1));
    puppet.setMode("walk");
    EXPECT_EQ(offsetOf(puppet, layer).y, -28);
    EXPECT_THAT(watch(puppet, 3, layer), ElementsAre(2, 0, 1));
    EXPECT_EQ(offsetOf(puppet, layer).y, -27);
    puppet.setMode("dead");
    EXPECT_THAT(watch(puppet, 2, layer), ElementsAre(12, 12));
  }
}

TEST_F(ManaWorld, WhatTheGameToleratesIsAWarning) {
  const std::map<std::string, std::string> faults{
      {"unknown attribute \"dealy\"", action("stand", "<frame index='1' dealy='5'/>")},
      {"<sound> has no meaning", action("stand", "<sound/>")},
      {"image set \"other\"", "<action name='stand' imageset='other'/>"},
      {"none.png", "<imageset name='b' src='none.png'/>" + action("stand", "")},
      {"none.xml", "<include file='none.xml'/>"},
      {"is a parameter", "<imageset name='b'/>"},
      {"outside sheet", action("stand", frame(100))},
      {"image set \"fx\"", action("stand", "<frame index='1' imageset='fx'/>")},
      {"names no frame", action("stand", "<frame index='-1'/>")},
      {"no action", ""},
      {"replaces", directed("stand", animation("up", frame(1)) + animation("up", frame(2)))},
      {"no direction \"north\"", directed("stand", animation("north", frame(1)))},
      {"label \"x\"", action("stand", frame(1, 100) + "<goto label='x'/>")},
      {"action \"x\"", action("walk", frame(1, 100) + "<jump action='x'/>")},
      {"cycle", "<include file='monsters/main.xml'/>"},
      {"ends unlike",
       directed("attack", animation("up", frame(1, 9) + "<end/>") + animation("down", frame(1, 9)))},
      {"no time passing", action("stand", "<label name='x'/><goto label='x'/>")},
      {"so it holds", action("stand", "<jump action='walk'/>") + action("walk", "<end/>")}};
  for (const auto& [cause, content] : faults) {
    const Result<PuppetAsset> asset = load(sprite(content));
    EXPECT_TRUE(asset) << cause;
    EXPECT_THAT(toText(asset.diagnostics()), HasSubstr(cause));
  }
}

TEST_F(ManaWorld, BadValuesAreErrorsWithTheirLine) {
  const std::map<std::string, std::string> faults{
      {"\"1x\" is not", "<frame index='1x'/>"},
      {"\"1.5\" is not", "<frame index='1' offsetX='1.5'/>"},
      {"\"-5\" is not", "<frame index='1' delay='-5'/>"},
      {"\"\" is not", "<sequence value='1-,2'/>"},
      {"2 delays for 3", "<sequence start='1' end='3' delay='1,2'/>"},
      {"true or false", "<random value='1' exclude_current_frame='y'/>"},
      {"limit", "<sequence value='0-9999' repeat='100' delay='1'/>"}};
  for (const auto& [cause, step] : faults) {
    const Result<PuppetAsset> asset = load(sprite(action("stand", "\n" + step)));
    ASSERT_FALSE(asset) << cause;
    EXPECT_THAT(toString(asset.error()), testing::AllOf(HasSubstr("main.xml:2"), HasSubstr(cause)));
  }
}

/// What the first layer shows, through every mode and direction.
std::vector<std::string> tour(const PuppetAsset& asset) {
  std::vector<std::string> shown;
  Puppet puppet(asset, 7);
  for (std::size_t i = 0; i < asset.modeCount() * 8; ++i) {
    puppet.setDirection(DirectionId(i / asset.modeCount()));
    puppet.setMode(ModeId(i % asset.modeCount()));
    for (int step = 0; step < 20; ++step) {
      const SpriteFrame f = puppet.frame().value_or(SpriteFrame());
      shown.push_back(detail::concat(asset.name(f.animation), " ", f.origin.x, " ", f.origin.y, " ", f.size.x,
                                     " ", f.offset.x, " ", f.offset.y));
      puppet.advance(milliseconds(45));
    }
  }
  return shown;
}

void expectRoundTrips(const fs::path& root) {
  const ScratchFolder folder;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(root)) {
    const fs::path& file = entry.path();
    if (file.extension() != ".xml") continue;
    detail::Report report;
    const detail::Document document = detail::openDocument(file, report).value_or(detail::Document());
    const fs::path written = folder.write("out.qam", detail::writeDocument(document, folder / "out.qam"));
    EXPECT_EQ(tour(unwrap(loadPuppet(written))), tour(unwrap(loadPuppet(file)))) << file;
  }
}

TEST(ManaWorldFiles, EveryFeatureSurvivesTheWriter) {
  expectRoundTrips(sourcePath("tests/sprites/mana/seeds"));
}

TEST(ManaWorldFiles, TheGamesFilesLoadAndSurviveTheWriter) {
  QAM_SKIP_WITHOUT(sharedPath("sprites/mana-world"));
  expectRoundTrips(sharedPath("sprites/mana-world"));
}

}  // namespace
}  // namespace qam::test::mana
