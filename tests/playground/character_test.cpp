#include "playground/character.hpp"

#include <map>

#include <gmock/gmock.h>

#include <qam/load.hpp>

#include "playground/balls.hpp"
#include "playground/ground.hpp"
#include "playground/tour.hpp"

namespace playground {
namespace {

constexpr int kStepsInSecond = 60;

class Playground : public testing::Test {
 protected:
  void SetUp() override {
    const qam::Result<qam::PuppetAsset> asset = qam::loadPuppet(QAM_SAMPLE_FILE);
    ASSERT_TRUE(asset);
    model_ = asset->model();
    hero_ = std::make_unique<Character>(*asset);
  }

  void play(const Steering& steering, int steps) {
    for (int i = 0; i < steps; ++i) hero_->advance(steering, 1.0f / kStepsInSecond);
  }

  [[nodiscard]] glm::vec3 place(std::string_view joint) const {
    return hero_->world() * hero_->pose().joints[model_.findJoint(joint).index()][3];
  }

  [[nodiscard]] float height(std::string_view joint) const { return place(joint).y - hero_->position().y; }

  qam::Model model_;
  std::unique_ptr<Character> hero_;
};

TEST_F(Playground, TravelsAtTheVelocityThatIsAsked) {
  for (const Steering& steering :
       {Steering{.forward = 0.5f}, Steering{.forward = 2.75f}, Steering{.forward = 1, .side = 0.4f},
        Steering{.forward = -kBack}, Steering{.side = -kStrafe, .aim = true}}) {
    play(steering, 2 * kStepsInSecond);
    const glm::vec3 start = hero_->position();
    play(steering, 2 * kStepsInSecond);
    const glm::vec3 velocity = (hero_->position() - start) / 2.0f;
    EXPECT_NEAR(velocity.z, steering.forward, 0.01f);
    EXPECT_NEAR(velocity.x, steering.side, 0.01f);
  }
}

TEST_F(Playground, LeavesOneFootprintForEachStepAndNoneAtRest) {
  play({}, 3 * kStepsInSecond);
  EXPECT_EQ(hero_->footprints().size(), 0U);

  play({.forward = 1.25f}, 2 * kStepsInSecond);
  const std::size_t started = hero_->footprints().size();
  play({.forward = 1.25f}, 4 * kStepsInSecond);
  EXPECT_EQ(hero_->footprints().size(), started + 8);

  play({}, 2 * kStepsInSecond);
  const std::size_t stopped = hero_->footprints().size();
  play({}, 4 * kStepsInSecond);
  EXPECT_EQ(hero_->footprints().size(), stopped);
}

// A foot is planted from its footstep to its lift. It rolls from heel to ball meanwhile, so what counts is
// the one of the two that is lower for its height in a flat foot.
TEST_F(Playground, APlantedFootSlidesUnderACentimetreAStepAllThroughTheTour) {
  struct Step {
    bool planted = false;
    float slid = 0;
    float slidBeforeToeOff = 0;
  };
  std::map<std::string, Step> feet;
  std::vector<float> slides;
  const auto heard = hero_->puppet().subscribe([&](const qam::Event& event) {
    const auto end = [&](Step& step) {
      // As a walk turns into a run, a lift moves into the cycle before, and one goes unheard.
      if (std::exchange(step.planted, false))
        slides.push_back(event.name == "footstep" ? step.slidBeforeToeOff : step.slid);
    };
    if (event.kind == qam::EventKind::State && event.name == "Leap") {  // The jump has no footsteps.
      for (auto& [side, step] : feet) end(step);
    }
    if (event.name != "lift" && event.name != "footstep") return;
    Step& step = feet[event.data == "left" ? ".l" : ".r"];
    end(step);
    step = {event.name == "footstep"};
  });
  for (int frame = 0; frame < kTourSeconds * kStepsInSecond; ++frame) {
    std::map<std::string, glm::vec3> before;
    for (const char* joint : {"foot.l", "foot.r", "toes.l", "toes.r"}) before[joint] = place(joint);
    const std::map<std::string, Step> were = feet;
    play(tourSteering(frame / double{kStepsInSecond}), 1);
    for (auto& [side, step] : feet) {
      if (!step.planted || !were.contains(side) || !were.at(side).planted) continue;
      const auto gapOf = [&](const std::string& joint, glm::vec3 at) {
        return at.y - groundAt(at).y - (joint.starts_with("toes") ? 0.02f : 0.09f);
      };
      const std::string ball = "toes" + side;
      const std::string heel = "foot" + side;
      const std::string lower = gapOf(ball, place(ball)) < gapOf(heel, place(heel)) ? ball : heel;
      // A foot that is left behind takes a step of its own, through the air.
      if (std::max(gapOf(lower, place(lower)), gapOf(lower, before[lower])) > 0.01f) continue;
      const float moved = glm::length((place(lower) - before[lower]) * glm::vec3(1, 0, 1));
      step.slid += moved;
      if (gapOf(heel, place(heel)) < 0.04f) step.slidBeforeToeOff += moved;
    }
  }
  EXPECT_GT(slides.size(), 30U);
  EXPECT_THAT(slides, testing::Each(testing::Lt(0.01f)));
}

TEST_F(Playground, TheTourHasEveryMoveAndClimbsTheStairsToHitABall) {
  std::vector<std::string_view> states;
  const auto heard = hero_->puppet().subscribe([&](const qam::Event& event) {
    if (event.kind == qam::EventKind::State && event.name != "Move" && event.name != "Aim")
      states.push_back(event.name);
  });
  Balls balls;
  float highestBall = 0;
  for (int frame = 0; frame < kTourSeconds * kStepsInSecond; ++frame) {
    play(tourSteering(frame / double{kStepsInSecond}), 1);
    balls.advance(*hero_, 1.0f / kStepsInSecond);
    highestBall = std::max(highestBall, balls.worlds().back()[3].y);
    if (frame == 5 * kStepsInSecond) {
      EXPECT_NEAR(hero_->position().y, kStairs * kRiser, 0.01f);
    }
  }
  EXPECT_THAT(states, testing::ElementsAre("Swipe", "Hook", "Smash", "Leap", "Fly", "Land", "Roll"));
  EXPECT_GT(highestBall, kStairs * kRiser + Balls::kRadius + 0.3f);
}

TEST_F(Playground, AimsAgainWhileTheArmsAreComingDown) {
  play({.aim = true}, kStepsInSecond);
  const float raised = height("hand.l");
  play({}, 5);
  play({.aim = true}, 2 * kStepsInSecond);
  EXPECT_NEAR(height("hand.l"), raised, 0.05f);
  play({}, kStepsInSecond);
  EXPECT_LT(height("hand.l"), raised - 0.2f);
}

}  // namespace
}  // namespace playground
