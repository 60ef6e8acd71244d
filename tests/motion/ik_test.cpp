#include <cmath>

#include <qam/ik.hpp>

#include "motion/ranger.hpp"
#include "support/matrices.hpp"
#include "support/posing.hpp"
#include "support/random_assets.hpp"

namespace qam::test {
namespace {

class Ik : public testing::Test {
 protected:
  /// Poses the puppet with these targets.
  bool solve(const std::vector<IkTarget>& targets) {
    std::vector<Transform> locals(asset.model().joints().size());
    return puppet.poseLocals(locals) && solveIk(asset, targets, locals) && asset.model().pose(locals, pose);
  }
  [[nodiscard]] glm::vec3 at(std::string_view joint) const { return placeOf(asset.model(), pose, joint); }

  PuppetAsset asset = everything();
  Puppet puppet{asset};
  Pose pose{asset.model()};
  IkId hand = asset.findIk("hand");
};

TEST_F(Ik, WithNoTargetsGivesThePlainPose) {
  puppet.advance(0.3);
  ASSERT_TRUE(solve({}));
  EXPECT_LT(largestDifference(pose.palette, poseOf(puppet).palette), 1e-5f);
}

TEST_F(Ik, ReachesWhatItCanAndBendsTowardsThePole) {
  Dice dice(1);
  const auto direction = [&] {
    return glm::normalize(glm::vec3(dice.between(-1, 1), dice.between(-1, 1), dice.between(-1, 1)));
  };
  for (int i = 0; i < 200; ++i) {
    puppet.advance(0.07);
    solve({});
    const glm::vec3 shoulder = at("upperarm.l");
    const float length =
        glm::distance(shoulder, at("lowerarm.l")) + glm::distance(at("lowerarm.l"), at("hand.l"));
    const glm::vec3 along = direction();
    const glm::vec3 target = shoulder + along * length * dice.between(0.3f, 0.99f);
    const glm::vec3 aside = glm::normalize(glm::cross(along, direction()));
    ASSERT_TRUE(solve({{.ik = hand, .position = target, .pole = shoulder + aside}}));
    ASSERT_LT(glm::distance(at("hand.l"), target), 0.001f);
    ASSERT_GT(glm::dot(at("lowerarm.l") - shoulder, aside), 0.01f);
  }
}

TEST_F(Ik, StaysFiniteOnUnreachableAndDegenerateTargets) {
  solve({});
  const Pose plain = pose;
  const glm::vec3 shoulder = at("upperarm.l");
  for (const glm::vec3 target :
       {shoulder, at("lowerarm.l"), at("hand.l"), at("head"), glm::vec3(0, 1e6, 0)}) {
    for (const char* name : {"hand", "gaze"}) {
      for (const glm::vec3 pole : {shoulder, target}) {
        ASSERT_TRUE(solve({{.ik = asset.findIk(name), .position = target, .pole = pole}}));
        EXPECT_LT(largestDifference(pose.joints, plain.joints), 3);
      }
    }
  }
  EXPECT_FALSE(solve({{.ik = hand, .position = glm::vec3(NAN)}}));
  EXPECT_FALSE(solve({{.ik = IkId(99)}}));
}

TEST_F(Ik, LooksAtATargetUpToItsLimit) {
  const std::size_t head = asset.model().findJoint("head").index();
  const glm::mat3 rest = Pose(asset.model()).joints[head];
  const auto gaze = [&] { return glm::mat3(pose.joints[head]) * glm::transpose(rest)[2]; };
  solve({});
  const glm::vec3 ahead = gaze();
  const glm::vec3 near = glm::normalize(glm::vec3(0.3, 0.2, 1));
  solve({{.ik = asset.findIk("gaze"), .position = at("head") + near}});
  EXPECT_THAT(gaze(), isNear(near));
  solve({{.ik = asset.findIk("gaze"), .position = at("head") + glm::vec3(1, 0, -1)}});
  EXPECT_NEAR(glm::degrees(std::acos(glm::dot(gaze(), ahead))), 45, 0.1);
}

TEST_F(Ik, PutsFeetOnTheirGroundAndDropsTheHips) {
  puppet.advance(0.1);
  solve({});
  const std::array before{at("foot.l"), at("foot.r"), at("hips")};
  solve({{.ik = asset.findIk("leftFoot"), .position = {0, -0.1, 0}},
         {.ik = asset.findIk("rightFoot"), .position = {0, 0.15, 0}}});
  EXPECT_THAT(at("foot.l"), isNear(before[0] - glm::vec3(0, 0.1, 0)));
  EXPECT_THAT(at("foot.r"), isNear(before[1] + glm::vec3(0, 0.15, 0)));
  EXPECT_THAT(at("hips"), isNear(before[2] - glm::vec3(0, 0.1, 0)));
}

TEST_F(Ik, KeepsAPlantedFootFromSlidingUpASlope) {
  const auto ground = [](float z) { return 0.2f * z; };
  puppet.setParameter("forward", 1.8);  // A blend, in which the clips alone would slide.
  puppet.advance(1.0);
  std::optional<Ticks> landed;
  const auto steps = puppet.subscribe("footstep", [&](const Event& step) {
    if (step.data == "left") landed = step.time;
  });
  float travelled = 0;
  std::optional<glm::vec3> planted;
  int framesPlanted = 0;
  for (int frame = 0; frame < 600; ++frame) {
    puppet.advance(1.0 / 60);
    travelled += puppet.rootMotion().translation.z;
    const glm::vec3 origin(0, ground(travelled), travelled);
    if (!landed || puppet.time() - *landed > std::chrono::milliseconds(250)) {
      planted.reset();
      continue;
    }
    solve({});
    if (!planted) planted = origin + at("foot.l");
    solve({{.ik = asset.findIk("leftFoot"),
            .position = glm::vec3(planted->x, ground(planted->z), planted->z) - origin,
            .pin = 1}});
    const glm::vec3 slide = origin + at("foot.l") - *planted;
    EXPECT_LT(std::hypot(slide.x, slide.z), 0.01f);
    ++framesPlanted;
  }
  EXPECT_GT(framesPlanted, 100);
}

TEST_F(Ik, CarriesASocketWithItsJoint) {
  solve({});
  EXPECT_THAT(at("muzzle"),
              isNear(pose.joints[asset.model().findJoint("hand.r").index()] * glm::vec4(0, 0, 0.3, 1)));
}

}  // namespace
}  // namespace qam::test
