// The files of docs/recipes.md do what that page says.

#include <sstream>

#include "cli/qam_program.hpp"
#include "motion/ranger.hpp"
#include "motion/stick_figure.hpp"
#include "support/posing.hpp"

namespace qam::test {
namespace {

using testing::ElementsAre;

std::filesystem::path recipeFile(const std::string& name) {
  return buildPath("samples/recipe-" + name + ".qam");
}

PuppetAsset recipe(const std::string& name) {
  return unwrap(loadPuppet(recipeFile(name)));
}

TEST(Recipes, PassTheStrictCheckAndHaveEveryLineThatThePageShows) {
  std::string all;
  for (const char* name : {"aiming", "combo", "footsteps", "hit", "jump", "locomotion"}) {
    EXPECT_EQ(runQam({"check", "--strict", recipeFile(name)}).err, "");
    all += readText(recipeFile(name));
  }
  std::istringstream page(readText(sourcePath("docs/recipes.md")));
  int shown = 0;
  for (std::string line; std::getline(page >> std::ws, line);) {
    if (!line.starts_with('<')) continue;
    EXPECT_THAT(all, testing::HasSubstr(line));
    ++shown;
  }
  EXPECT_GT(shown, 30);
}

TEST(Recipes, LocomotionTravelsAtItsSpeed) {
  Puppet puppet(recipe("locomotion"));
  puppet.setParameter("speed", 2.75);
  puppet.advance(4.0);
  EXPECT_THAT(puppet.rootMotion().translation, isNear({0, 0, 11}, 0.01f));
}

TEST(Recipes, AimingTiltsTheCrossbowByThePitch) {
  for (const float pitch : {-50.0f, 0.0f, 25.0f}) {
    Puppet puppet(recipe("aiming"));
    puppet.setParameter("pitch", pitch);
    puppet.advance(0.3);
    // The crossbow points down the hand's y.
    const glm::mat4 hand = puppet.poseJoint(puppet.asset().model().findJoint("hand.r")).value();
    EXPECT_NEAR(glm::degrees(std::asin(-hand[1].y)), pitch, 4);
  }
}

TEST(Recipes, AComboChainsAtItsWindows) {
  EXPECT_THAT(trace(recipe("combo"), 2.2, {"0:mode=attack", "0.2:mode=attack", "1.3:mode=attack"}, " state "),
              ElementsAre("0 body state Idle", "0 body state Swipe", "0.6 body state Hook",
                          "1.3 body state Smash", "2.1 body state Idle"));
}

TEST(Recipes, AHitMovesTheHeadAndNotTheFeet) {
  Puppet calm(recipe("hit"));
  Puppet hit(calm.asset());
  hit.setMode("hit");
  calm.advance(0.15);
  hit.advance(0.15);
  EXPECT_GT(glm::distance(at(hit, "head"), at(calm, "head")), 0.05f);
  EXPECT_THAT(at(hit, "foot.l"), isNear(at(calm, "foot.l")));
}

TEST(Recipes, AJumpLandsWhenTheGameSaysSo) {
  const std::vector<std::string> inputs{"0:mode=jump", "0.4:param.grounded=false", "3:param.grounded=true"};
  EXPECT_THAT(trace(recipe("jump"), 4, inputs, "takeOff"), ElementsAre("0.4 body event takeOff"));
  EXPECT_THAT(trace(recipe("jump"), 4, inputs, "Land"), ElementsAre("3 body state Land"));
}

TEST(Recipes, FootstepsComeTwiceASecond) {
  EXPECT_THAT(trace(recipe("footsteps"), 1.2, {}, "footstep"),
              ElementsAre("0 body event footstep left", "0.5 body event footstep right",
                          "1 body event footstep left"));
}

}  // namespace
}  // namespace qam::test
