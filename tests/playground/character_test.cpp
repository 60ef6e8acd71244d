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

/// Sums how far one foot moves over the ground in each step, from its footstep to its lift.
class SlideMeter {
 public:
  void hear(const qam::Event& event) {
    // As a walk turns into a run, a lift moves into the cycle before, and one goes unheard.
    if (planted_) slides.push_back(event.name == "footstep" ? slidBeforeToeOff_ : slid_);
    planted_ = event.name == "footstep";
    justLanded_ = true;
    slid_ = slidBeforeToeOff_ = 0;
  }

  /// It rolls from heel to ball, so what counts is the one that is lower for its height in a flat foot.
  void see(glm::vec3 heel, glm::vec3 ball) {
    const std::array now{heel - glm::vec3(0, 0.09f, 0), ball - glm::vec3(0, 0.02f, 0)};
    const std::array before = std::exchange(last_, now);
    const std::size_t lower = gapOf(now[1]) < gapOf(now[0]) ? 1 : 0;
    // A foot that is left behind takes a step of its own, through the air.
    const bool touches = std::max(gapOf(now[lower]), gapOf(before[lower])) <= 0.01f;
    if (std::exchange(justLanded_, false) || !planted_ || !touches) return;
    const float moved = glm::length((now[lower] - before[lower]) * glm::vec3(1, 0, 1));
    slid_ += moved;
    if (gapOf(now[0]) < 0.04f) slidBeforeToeOff_ += moved;
    ++framesOnGround;
  }

  std::vector<float> slides;
  int framesOnGround = 0;

 private:
  static float gapOf(glm::vec3 place) { return place.y - groundAt(place).y; }

  std::array<glm::vec3, 2> last_{};
  bool planted_ = false;
  bool justLanded_ = false;
  float slid_ = 0;
  float slidBeforeToeOff_ = 0;
};

TEST_F(Playground, APlantedFootSlidesUnderACentimetreAStepAllThroughTheTour) {
  SlideMeter left;
  SlideMeter right;
  const auto heard = hero_->puppet().subscribe([&](const qam::Event& event) {
    if (event.name == "lift" || event.name == "footstep") (event.data == "left" ? left : right).hear(event);
    if (event.kind != qam::EventKind::State || event.name != "Leap") return;
    left.hear(event);  // The jump has no lifts.
    right.hear(event);
  });
  constexpr int kFrames = static_cast<int>(kTourSeconds * kStepsInSecond);
  for (int frame = 0; frame < kFrames; ++frame) {
    play(tourSteering(frame / double{kStepsInSecond}), 1);
    left.see(place("foot.l"), place("toes.l"));
    right.see(place("foot.r"), place("toes.r"));
  }
  for (const SlideMeter& foot : {left, right}) {
    EXPECT_GT(foot.slides.size(), 15U);
    EXPECT_GT(foot.framesOnGround, kFrames / 4);
    EXPECT_THAT(foot.slides, testing::Each(testing::Lt(0.01f)));
  }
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
