#include <array>

#include <gmock/gmock.h>

#include "machine_file/writer.hpp"
#include "puppet_file.hpp"
#include "sheet.hpp"
#include "support/files.hpp"
#include "support/machines.hpp"

namespace qam::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using Rectangle = std::array<int, 4>;
using Names = std::vector<std::string_view>;

const std::string kSquares = "source: 'sheet.ppm'; frameWidth: 40; frameHeight: 40; ";

std::string seed(const std::string& name) {
  return readText(sourcePath("tests/sprites/qt/seeds") / name);
}

std::string animated(const std::string& properties) {
  return "AnimatedSprite { " + kSquares + properties + " }";
}

Rectangle rectangleOf(const Puppet& puppet) {
  const SpriteFrame frame = puppet.frame().value_or(SpriteFrame());
  return {frame.origin.x, frame.origin.y, frame.size.x, frame.size.y};
}

std::uint32_t indexOf(const Puppet& puppet) {
  return puppet.frame().value_or(SpriteFrame{.index = UINT32_MAX}).index;
}

/// What `read` gives now, and after each further step.
auto sample(Puppet& puppet, int count, double step, auto read) {
  std::vector<decltype(read(puppet))> values;
  for (int i = 0; i < count; ++i, puppet.advance(step)) values.push_back(read(puppet));
  return values;
}

/// The next sprites of a puppet whose sprites take a second each.
Names nextSprites(Puppet& puppet, int count) {
  Names names;
  for (int i = 0; i < count; ++i) {
    puppet.advance(1.0);
    names.push_back(puppet.asset().name(puppet.status().state));
  }
  return names;
}

class Qt : public testing::Test {
 protected:
  Qt() { folder.write("sheet.ppm", sheetImage()); }

  Result<PuppetAsset> load(const std::string& text, const std::string& puppet = {}) const {
    return loadPuppet(folder.write("a.qml", text), {.puppet = puppet});
  }
  std::string problems(const std::string& text) const { return toText(load(text).diagnostics()); }
  Puppet start(const std::string& text) const { return Puppet(unwrap(load(text))); }

  std::vector<std::uint32_t> indices(const std::string& properties, int count) const {
    Puppet puppet = start(animated("frameCount: 3; frameRate: 10; " + properties));
    return sample(puppet, count, 0.1, indexOf);
  }

  std::vector<Rectangle> rectangles(const std::string& text, std::string_view sprite) const {
    Puppet puppet = start(text);
    EXPECT_TRUE(puppet.setState(puppet.asset().findState(sprite)));
    std::vector<Rectangle> all;
    while (puppet.setFrame(all.size())) all.push_back(rectangleOf(puppet));
    return all;
  }

  /// The shortest and the longest of many passes, in seconds.
  std::pair<double, double> durations(const std::string& properties) const {
    Puppet puppet = start(animated("frameCount: 1; " + properties));
    const std::vector<double> all = sample(puppet, 1000, 0, [](Puppet& p) {
      const Ticks left = p.nextFrameTime().value_or(Ticks{}) - p.time();
      p.advance(left);
      return toSeconds(left);
    });
    return {std::ranges::min(all), std::ranges::max(all)};
  }

  ScratchFolder folder;
};

TEST_F(Qt, StandingWaitsOneTimeInFourAndNeverWalks) {
  Puppet puppet = start(seed("character.qml"));
  const Names names = nextSprites(puppet, 10'000);
  const auto count = [&](std::string_view name) {
    return static_cast<double>(std::ranges::count(names, name));
  };
  EXPECT_NEAR(count("wait") / count("stand"), 0.25, 0.02);
  EXPECT_EQ(count("wait") + count("stand"), 10'000);
}

TEST_F(Qt, GoalsAndJumpsFollowTheWorkedExample) {
  Puppet puppet = start(seed("character.qml"));
  const PuppetAsset& asset = puppet.asset();
  puppet.setState(asset.findState("wait"));
  puppet.setGoal(asset.findState("walk"));
  EXPECT_THAT(nextSprites(puppet, 4), ElementsAre("stand", "walk", "walk", "walk"));
  puppet.setGoal(asset.findState("jump"));
  EXPECT_EQ(asset.name(puppet.status().state), "walk");
  EXPECT_THAT(nextSprites(puppet, 2), ElementsAre("jump", "jump"));
  puppet.clearGoal();
  EXPECT_THAT(nextSprites(puppet, 2), ElementsAre("jump", "jump"));
  EXPECT_FALSE(puppet.status().holding);
  puppet.advance(0.3);
  puppet.setState(asset.findState("walk"));
  EXPECT_EQ(rectangleOf(puppet), (Rectangle{160, 0, 40, 40}));
  EXPECT_THAT(nextSprites(puppet, 1), ElementsAre("stand"));
}

TEST_F(Qt, ClearingTheGoalLeavesIt) {
  Puppet puppet = start(seed("character.qml"));
  puppet.setGoal(puppet.asset().findState("walk"));
  EXPECT_THAT(nextSprites(puppet, 2), ElementsAre("walk", "walk"));
  puppet.clearGoal();
  EXPECT_THAT(nextSprites(puppet, 1), ElementsAre("stand"));
}

TEST_F(Qt, BlackRedAndBlueFramesFollowTheWorkedExample) {
  const auto sprite = [](const std::string& own) {
    return "Sprite { frameRate: 20; " + kSquares + own + " }\n";
  };
  const std::string text = sprite("name: 'black'; frameCount: 8") +
                           sprite("name: 'red'; frameX: 120; frameCount: 5") +
                           sprite("name: 'blue'; frameX: 40; frameY: 40; frameCount: 2");
  const auto at = [](int x, int y) { return Rectangle{x, y, 40, 40}; };
  EXPECT_THAT(rectangles(text, "black"), ElementsAre(at(0, 0), at(40, 0), at(80, 0), at(120, 0), at(160, 0),
                                                     at(0, 40), at(40, 40), at(80, 40)));
  EXPECT_THAT(rectangles(text, "red"),
              ElementsAre(at(120, 0), at(160, 0), at(0, 40), at(40, 40), at(80, 40)));
  EXPECT_THAT(rectangles(text, "blue"), ElementsAre(at(40, 40), at(80, 40)));
  EXPECT_EQ(start(text).nextFrameTime(), std::chrono::milliseconds(50));
  EXPECT_EQ(start(text).asset().sprite().sheets().size(), 1);
}

TEST_F(Qt, ASizeOrCountLeftOutTakesTheWholeImage) {
  EXPECT_EQ(rectangles(animated(""), "a").size(), 10);
  EXPECT_EQ(rectangles(animated("frameX: 120"), "a").size(), 7);
  folder.write("row.ppm", sheetImage(32, 16));
  EXPECT_THAT(rectangles("AnimatedSprite { source: 'row.ppm'; frameCount: 2 }", "a"),
              ElementsAre(Rectangle{0, 0, 16, 16}, Rectangle{16, 0, 16, 16}));
}

TEST_F(Qt, FractionalWeightsKeepTheirRatio) {
  Puppet puppet = start("Sprite { name: 'a'; " + kSquares + "to: { a: 0.9, b: 0.1 } } Sprite { name: 'b'; " +
                        kSquares + "to: { a: 9e9, b: 1e9 } }");
  EXPECT_NEAR(static_cast<double>(std::ranges::count(nextSprites(puppet, 10'000), "b")), 1000, 100);
}

TEST_F(Qt, InstancesRunIndependently) {
  const PuppetAsset asset = unwrap(load(seed("character.qml")));
  Puppet first(asset, 1);
  Puppet second(asset, 2);
  Puppet twin(asset, 1);
  const Names names = nextSprites(first, 50);
  EXPECT_NE(nextSprites(second, 50), names);
  second.setGoal(asset.findState("jump"));
  EXPECT_EQ(nextSprites(twin, 50), names);
}

TEST_F(Qt, VariationsSpanTheirRange) {
  const auto spans = [](double least, double most) {
    return testing::Pair(testing::DoubleNear(least, 1e-6), testing::DoubleNear(most, 1e-6));
  };
  EXPECT_THAT(durations("frameDuration: 100; frameDurationVariation: 20"), spans(0.08, 0.12));
  EXPECT_THAT(durations("frameRate: 15; frameRateVariation: 5"), spans(1.0 / 20, 1.0 / 10));
  EXPECT_THAT(durations("duration: 300; durationVariation: 100"), spans(0.2, 0.4));
  EXPECT_THAT(durations("frameRate: 4; frameDuration: 100; duration: 7"), spans(0.25, 0.25));
}

TEST_F(Qt, AnimatedSpriteLoopsAndFinishes) {
  EXPECT_THAT(indices("loops: AnimatedSprite.Infinite", 7), ElementsAre(0, 1, 2, 0, 1, 2, 0));
  EXPECT_THAT(indices("loops: 2", 8), ElementsAre(0, 1, 2, 0, 1, 2, 0, 0));
  EXPECT_THAT(indices("loops: 1; reverse: true", 5), ElementsAre(2, 1, 0, 2, 2));
  EXPECT_THAT(indices("loops: 1; finishBehavior: AnimatedSprite.FinishAtFinalFrame", 5),
              ElementsAre(0, 1, 2, 2, 2));
}

TEST_F(Qt, AStillSpriteShowsItsCurrentFrame) {
  EXPECT_THAT(indices("running: false", 2), ElementsAre(0, 0));
  EXPECT_THAT(indices("running: false; currentFrame: 1", 2), ElementsAre(1, 1));
  EXPECT_THAT(indices("paused: true; reverse: true; currentFrame: 2", 2), ElementsAre(0, 0));
}

TEST_F(Qt, APausedSpriteTakesAManualFrameAndResumes) {
  Puppet puppet = start(animated("frameCount: 3; frameRate: 10; paused: true"));
  ASSERT_TRUE(puppet.setFrame(2));
  EXPECT_THAT(sample(puppet, 2, 0.1, indexOf), ElementsAre(2, 2));
  puppet.setSpeed(1);
  EXPECT_THAT(sample(puppet, 3, 0.1, indexOf), ElementsAre(2, 0, 1));
}

TEST_F(Qt, ASheetAboveTheLimitIsToldTheLimit) {
  folder.write("wide.ppm", sheetImage(16'385, 1));
  EXPECT_THAT(problems("AnimatedSprite { source: 'wide.ppm' }"), HasSubstr("the limit is 16384"));
}

TEST_F(Qt, ConvertedEnginesGiveTheSameTraceAndFrames) {
  for (const auto& [file, name] : {std::pair{"character.qml", "hero"},
                                   {"engines.qml", "coin"},
                                   {"engines.qml", "a"},
                                   {"engines.qml", "sparks"}}) {
    EXPECT_EQ(problems(seed(file)), "");
    Puppet original(unwrap(load(seed(file), name)));
    detail::Report report;
    const detail::Document document =
        detail::openDocument(folder / "a.qml", report).value_or(detail::Document());
    const std::string text = detail::writeDocument(document, folder / "a.qam");
    Puppet converted(unwrap(loadPuppetFromMemory(text, folder / "a.qam", {.puppet = name})));
    EXPECT_EQ(trace(converted.asset(), 20), trace(original.asset(), 20));
    EXPECT_EQ(sample(converted, 99, 0.07, rectangleOf), sample(original, 99, 0.07, rectangleOf));
  }
}

TEST_F(Qt, ScriptsAroundTheSpritesAreSkipped) {
  for (const std::string member :
       {"onFinished: { if (a) { b('}') } }", "onFinished: if (a) b(); else c()", "x: a ? b\n : c", "x: i++",
        "onFinished: function(a)\n{ }", "onFinished: (a) => a / 2", "onFinished: if (a) return",
        "enum E { A, B }", "readonly property var p: ({ a: [1, f()] })", "required property int index",
        "component C: Item { }", "Behavior on x { }", "Keys.onPressed: new Date", "x: 'a'\n + b",
        "transform: [Scale { }, Rotation { }]"}) {
    EXPECT_EQ(rectangles(animated(member + "\nframeCount: 3"), "a").size(), 3) << member;
  }
}

TEST_F(Qt, FaultsGiveTheirLineAndCause) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {animated("\nframeCount: 2 * 4"), "a.qml:2: error: frameCount is a script expression"},
      {animated("\nframeCount: 2\n + 4"), "a.qml:2: error: frameCount is a script expression"},
      {animated("\nrunning: mouse.pressed"), "a.qml:2: error: running is a script expression"},
      {animated("\nframeCount: 2.5"), "a.qml:2: error: frameCount has a wrong value"},
      {"Sprite {\nname: 'a\\x01' }", "a.qml:2: error: name has a control character"},
      {animated("\nframeCuont: 2"), "did you mean \"frameCount\"?"},
      {"Sprite {\nframeX: 40\nframeX: 40", "a.qml:3: error: \"frameX\" is set twice, first at line 2"},
      {"Sprite { " + kSquares + "\nto: { b: odds } }", "a.qml:2: error: the weight of \"b\""},
      {"Sprite { " + kSquares + "\nto: { b: 1 } }", "goes to \"b\", which does not exist"},
      {"SpriteSequence {\nsprites: [other] }", "a.qml:2: error: \"other\" is not a Sprite"},
      {"SpriteSequence { goalSprite: 'b'; Sprite { " + kSquares + "} }", "--at 0:goal=b"},
      {"\nSprite { }", "a.qml:2: error: sprite \"sprite1\" has no source"},
      {"Item {\n/* }", "a.qml:2: error: this comment is never closed"},
      {"Item { x: " + std::string(100'000, '['), "nests more than 100 deep"},
      {"Item { }", "the file has no Sprite"}};
  for (const auto& [text, message] : cases) EXPECT_THAT(problems(text), HasSubstr(message));
}

}  // namespace
}  // namespace qam::test
