#include "playground/character.hpp"

#include <gtest/gtest.h>

#include <qam/load.hpp>

#include "playground/ground.hpp"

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

TEST_F(Playground, TravelsAtTheVelocityOfEachCycle) {
  for (const Steering& steering : {Steering{.forward = 1.25f}, Steering{.forward = 3.6f},
                                   Steering{.side = 0.5f}, Steering{.side = -0.5f, .aim = true}}) {
    play(steering, 2 * kStepsInSecond);
    const glm::vec3 start = hero_->position();
    play(steering, 2 * kStepsInSecond);
    const glm::vec3 velocity = (hero_->position() - start) / 2.0f;
    EXPECT_NEAR(velocity.z, steering.forward, 0.05f * steering.forward + 0.01f);
    EXPECT_NEAR(velocity.x, steering.side, 0.05f);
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

TEST_F(Playground, AFootStaysOnItsPrint) {
  const Steering walk{.forward = 1.25f, .turn = 0.5f};
  play(walk, 2 * kStepsInSecond);
  for (int stride = 0; stride < 12; ++stride) {
    const std::size_t before = hero_->footprints().size();
    for (int i = 0; i < kStepsInSecond && hero_->footprints().size() == before; ++i) play(walk, 1);
    ASSERT_EQ(hero_->footprints().size(), before + 1);
    play(walk, kStepsInSecond / 4);

    const glm::vec3 print = hero_->footprints().back()[3];
    const auto offset = [&](const char* ankle) { return glm::distance(groundAt(place(ankle)), print); };
    const char* planted = offset("foot.l") < offset("foot.r") ? "foot.l" : "foot.r";
    EXPECT_LT(offset(planted), 0.02f);
    EXPECT_NEAR(place(planted).y - print.y, 0.1f, 0.02f);  // The ranger's ankle is 10 cm above its sole.
  }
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
