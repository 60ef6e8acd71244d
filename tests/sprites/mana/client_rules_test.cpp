// Each expected value follows from the source of the ManaPlus client, 2.1.3.17. A comment names the function.

#include <map>

#include "fixture.hpp"

namespace qam::test::mana {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class ManaPlus : public ManaWorld {
 protected:
  /// For a file that must load with this warning.
  [[nodiscard]] Puppet playDespite(const std::string& warning, const std::string& text) const {
    const Result<PuppetAsset> asset = load(text);
    EXPECT_THAT(toText(asset.diagnostics()), HasSubstr(warning));
    return Puppet(unwrap(asset), 1);
  }

  static std::string atHealth(int hp, const std::string& name, const std::string& steps) {
    return detail::concat("<action imageset='base' name='", name, "' hp='", hp, "'>", animation("", steps),
                          "</action>");
  }

  const std::string idle = action("stand", frame(0));
  const std::string fall = "<sequence start='1' end='3' delay='100'/>";
};

// SpriteDef::fixDeadAction and Animation::setLastFrameDelay.
TEST_F(ManaPlus, DeadHoldsItsLastPictureWhateverFollows) {
  for (const char* after : {"", "<end/>", "<pause delay='100'/>", "<jump action='stand'/>"}) {
    Puppet puppet = play(sprite(idle + action("dead", fall + after)));
    for (const char* mode : {"dead", "deadwater"}) {
      puppet.setMode(mode);
      EXPECT_THAT(watch(puppet, 6), ElementsAre(1, 2, 3, 3, 3, 3)) << after << mode;
      EXPECT_TRUE(puppet.status().holding);
    }
  }
}

TEST_F(ManaPlus, DeadHoldsOnlyAfterItsRepeatsAndInEveryDirection) {
  Puppet puppet = play(sprite(
      idle + directed("dead", animation("down", fall) +
                                  animation("up", "<sequence start='5' end='6' repeat='2' delay='100'/>"))));
  face(puppet, "up");
  puppet.setMode("dead");
  EXPECT_THAT(watch(puppet, 6), ElementsAre(5, 6, 5, 6, 6, 6));
}

TEST_F(ManaPlus, DeadHoldsInEveryLayer) {
  const auto hat = write("hat.xml", sprite(idle + action("dead", frame(7, 300) + frame(8, 100))));
  Puppet puppet = play(sprite(idle + action("dead", fall)), {.spriteLayers = {hat}});
  puppet.setMode("dead");
  puppet.advance(0.3);
  EXPECT_THAT(watch(puppet, 8, 1), testing::Each(8));
}

TEST_F(ManaPlus, DeadLoopsWhereItIsAlsoStandAndItsKinAreNotHeld) {
  const std::map<std::string, std::string> sprites{{"dead", action("dead", fall)},
                                                   {"deadsky", idle + action("deadsky", fall)},
                                                   {"deadride", action("stand", fall)}};
  for (const auto& [mode, actions] : sprites) {
    Puppet puppet = play(sprite(actions));
    puppet.setMode(mode);
    EXPECT_THAT(watch(puppet, 4), ElementsAre(1, 2, 3, 1)) << mode;
  }
}

// SpriteDef::substituteActions.
TEST_F(ManaPlus, EachOfItsActionsHasASubstitute) {
  const std::string basic = idle + action("walk", frame(1)) + action("attack", frame(2)) +
                            action("sit", frame(3)) + action("hurt", frame(9));
  Puppet few = play(sprite(basic));
  Puppet many =
      play(sprite(basic + action("cast", frame(4)) + action("spawn", frame(5)) + action("dead", frame(6))));
  const auto expectCells = [&](const std::string& mode, int inFew, int inMany) {
    EXPECT_EQ(cellIn(few, mode), inFew) << mode;
    EXPECT_EQ(cellIn(many, mode), inMany) << mode;
  };
  for (const char* mode : {"fly", "swim", "ride"}) expectCells(mode, 1, 1);
  expectCells("sittop", 3, 3);
  for (const std::string place : {"", "sky", "water", "ride"}) {
    expectCells("stand" + place, 0, 0);
    expectCells("attack" + place, 2, 2);
    expectCells("sit" + place, 3, 3);
    expectCells("cast" + place, 2, 4);
    expectCells("spawn" + place, 0, 5);
    expectCells("dead" + place, 0, 6);
  }
}

TEST_F(ManaPlus, ALayerSubstitutesForAnActionThatAnotherHas) {
  const auto hat = write("hat.xml", sprite(idle + action("walk", frame(7))));
  Puppet puppet = play(sprite(idle + action("ride", frame(1))), {.spriteLayers = {hat}});
  EXPECT_EQ(cellIn(puppet, "ride"), 1);
  EXPECT_EQ(cellOf(puppet, 1), 7);
}

// SpriteDef::loadAction.
TEST_F(ManaPlus, AttackStabIsAlsoAttack) {
  Puppet puppet = play(sprite(idle + action("attack", frame(1)) + action("attack_stab", frame(2))));
  EXPECT_EQ(cellIn(puppet, "attack"), 2);
  EXPECT_EQ(cellIn(puppet, "cast"), 2);
}

// SpriteDef::getAction, findNumber and loadAction.
TEST_F(ManaPlus, TheActionsOfOneHealthBorrowFromNoOther) {
  Puppet puppet = play(sprite(idle + action("walk", frame(1)) + atHealth(50, "sit", frame(2)) +
                              atHealth(50, "attack", frame(3, 100) + "<end/>")));
  EXPECT_EQ(cellIn(puppet, "walk-hp50"), 2);
  puppet.setMode("cast-hp50");
  EXPECT_THAT(watch(puppet, 2), ElementsAre(3, 2));
  EXPECT_EQ(puppet.asset().name(puppet.status().mode), "stand-hp50");
}

TEST_F(ManaPlus, ALayerTakesTheLowestHealthThatIsNotBelowTheBeings) {
  const auto hat =
      write("hat.xml", sprite(idle + atHealth(10, "stand", frame(7)) + atHealth(75, "stand", frame(8))));
  Puppet puppet = play(sprite(idle + atHealth(50, "stand", frame(1))), {.spriteLayers = {hat}});
  EXPECT_EQ(cellIn(puppet, "stand-hp50"), 1);
  EXPECT_EQ(cellOf(puppet, 1), 8);
  EXPECT_EQ(cellIn(puppet, "stand-hp10"), 1);
  EXPECT_EQ(cellIn(puppet, "stand-hp75"), 0);
}

// Action::getAnimation, and the order of SpriteDirection.
TEST_F(ManaPlus, AMissingSideTakesUpDownLeftOrRightInThatOrder) {
  const std::string sides = animation("upleft", frame(1)) + animation("right", frame(2));
  Puppet right = play(sprite(directed("stand", sides)));
  EXPECT_EQ(cellFacing(right, "up"), 2);
  Puppet left = play(sprite(directed("stand", sides + animation("left", frame(3)))));
  EXPECT_EQ(cellFacing(left, "downright"), 3);
  Puppet up =
      play(sprite(directed("stand", sides + animation("down", frame(4)) + animation("up", frame(5)))));
  EXPECT_EQ(cellFacing(up, "left"), 5);
  EXPECT_EQ(cellFacing(up, "downleft"), 4);
}

// SpriteDef::loadAnimation.
TEST_F(ManaPlus, AFrameOrSequenceMayNameItsImageSet) {
  Puppet puppet =
      play(sprite("<imageset name='fx' src='graphics/red.pgm' width='2' height='1' offsetY='-4'/>" +
                  action("stand", frame(1, 100) + "<sequence value='2,3' delay='100' imageset='fx'/>" +
                                      "<frame index='4' delay='100' imageset=''/>")));
  EXPECT_THAT(watch(puppet, 5), ElementsAre(1, 4, 6, 4, 1));
  const SpriteFrame shown = puppet.frame().value_or(SpriteFrame());
  EXPECT_EQ(shown.sheet, SheetId(1));
  EXPECT_EQ(shown.offset.y, -4);
}

TEST_F(ManaPlus, AnUnknownImageSetOfAFrameGivesWayToItsActions) {
  EXPECT_EQ(cellOf(playDespite("\"fx\"", sprite(action("stand", "<frame index='3' imageset='fx'/>")))), 3);
}

TEST_F(ManaPlus, RepeatAppliesToEachRangeOfAValue) {
  Puppet puppet = stand("<sequence value='1-2,5,p,,8-7,9-9' repeat='2' delay='100'/>");
  EXPECT_THAT(watch(puppet, 13), ElementsAre(1, 2, 1, 2, 5, kBlank, 8, 7, 8, 7, 9, 9, 1));
}

TEST_F(ManaPlus, RepeatMeansNothingToAFrameAndZeroDropsASequence) {
  Puppet puppet =
      stand("<frame index='1' delay='100' repeat='3'/><sequence value='5,6-7' repeat='0' delay='100'/>" +
            frame(2, 100));
  EXPECT_THAT(watch(puppet, 3), ElementsAre(1, 2, 1));
}

TEST_F(ManaPlus, RepeatsStopAtAHundredAndDelaysAtAHundredSeconds) {
  const std::map<std::string, double> lengths{{"<sequence start='1' end='1' delay='100' repeat='101'/>", 10},
                                              {frame(1, 200'000), 100}};
  for (const auto& [step, seconds] : lengths) {
    Puppet puppet = playDespite("counts as 100", sprite(action("stand", step + frame(2))));
    puppet.advance(seconds - 0.05);
    EXPECT_THAT(watch(puppet, 2), ElementsAre(1, 2));
  }
}

TEST_F(ManaPlus, AFrameWithNoImageTakesNoTime) {
  Puppet puppet = playDespite(
      "outside sheet",
      sprite(idle + action("walk", frame(-1, 100) + "<sequence start='98' end='101' delay='100'/>") +
             action("dead", frame(1, 100) + frame(2, 100) + frame(100, 100))));
  puppet.setMode("walk");
  EXPECT_THAT(watch(puppet, 3), ElementsAre(98, 99, 98));
  puppet.setMode("dead");
  EXPECT_THAT(watch(puppet, 4), ElementsAre(1, 2, 2, 2));
}

// SpriteDef::loadSprite and includeSprite.
TEST_F(ManaPlus, EachFileHasItsOwnVariants) {
  write("plain.xml", "<sprite>" + action("walk", frame(1)) + "</sprite>");
  write("wide.xml", "<sprite variants='3' variant_offset='20'>" + action("sit", frame(2)) + "</sprite>");
  Puppet puppet = play(sprite(idle + "<include file='plain.xml'/><include file='wide.xml'/>",
                              "variants='2' variant_offset='5'"));
  for (const auto& [mode, cell] : std::map<std::string, int>{{"stand", 5}, {"walk", 1}, {"sit", 22}}) {
    puppet.setMode(mode);
    EXPECT_EQ(cellOf(puppet, 0, 1), cell) << mode;
  }
}

// AnimatedSprite::updateCurrentAnimation, here and below.
TEST_F(ManaPlus, APauseShowsNothingAndHoldsWithNoDelay) {
  Puppet puppet = stand(frame(1, 100) + "<pause delay='100'/>" + frame(2, 100) + "<pause/>" + frame(3, 100));
  EXPECT_THAT(watch(puppet, 6), ElementsAre(1, kBlank, 2, kBlank, kBlank, kBlank));
}

TEST_F(ManaPlus, AChanceIsOneMoreThanItsRand) {
  const auto shownWith = [&](int rand) {
    Puppet puppet = stand(frame(1, 100) + detail::concat("<frame index='2' delay='100' rand='", rand, "'/>"));
    return static_cast<double>(std::ranges::count(watch(puppet, 20'000), 2));
  };
  EXPECT_EQ(shownWith(0), 0);
  EXPECT_NEAR(shownWith(1), 20'000 * 0.02 / 1.02, 70);
  EXPECT_EQ(shownWith(99), 10'000);
}

TEST_F(ManaPlus, AJumpToNothingOrToItsOwnAnimationIsPassedOver) {
  const auto jumping = [](const std::string& target) {
    return sprite(action("stand", frame(1, 100) + "<jump action='" + target + "'/>" + frame(2, 100)));
  };
  for (const std::string target : {"stand", "walk", "x", ""}) {
    Puppet puppet = target.size() > 1 ? play(jumping(target)) : playDespite("not defined", jumping(target));
    EXPECT_THAT(watch(puppet, 3), ElementsAre(1, 2, 1)) << target;
  }
}

TEST_F(ManaPlus, TheFirstStepIsNotDrawnUntilPlayComesRound) {
  Puppet never = stand("<frame index='1' delay='100' rand='0'/>" + frame(2, 100) + frame(3, 100));
  EXPECT_THAT(watch(never, 5), ElementsAre(1, 2, 3, 2, 3));
  Puppet intro = stand("<goto label='a'/>" + frame(1, 100) + "<label name='a'/>" + frame(2, 100));
  EXPECT_THAT(watch(intro, 4), ElementsAre(1, 2, 2, 2));
  Puppet leaving = play(sprite(idle + action("spawn", "<jump action='stand'/>" + frame(1, 100)) +
                               action("attack", "<end rand='0'/>" + frame(2, 100))));
  leaving.setMode("spawn");
  EXPECT_THAT(watch(leaving, 2), ElementsAre(1, 0));
  EXPECT_EQ(cellIn(leaving, "attack"), 0);
}

}  // namespace
}  // namespace qam::test::mana
