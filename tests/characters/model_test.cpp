#include <algorithm>
#include <cmath>
#include <vector>

#include <qam/skinning.hpp>

#include "generator/tempo.hpp"
#include "sample_character.hpp"
#include "support/process.hpp"

namespace qam::test {
namespace {

using namespace characters;

constexpr double kKey = 1.0 / kKeysPerSecond;
constexpr float kMillimetre = 0.001f;

struct Gait {
  std::string clip;
  double cycle = 0;
  double stance = 0;
  glm::vec3 velocity{};
};

const std::vector<Gait> kGaits{{"walk", kWalkCycle, kWalkStance, {0, 0, kWalkSpeed}},
                               {"run", kRunCycle, kRunStance, {0, 0, kRunSpeed}},
                               {"strafeLeft", kWalkCycle, kWalkStance, {kStrafeSpeed, 0, 0}},
                               {"strafeRight", kWalkCycle, kWalkStance, {-kStrafeSpeed, 0, 0}}};

class SampleModel : public SampleCharacter {
 protected:
  double length(std::string_view clip) const {
    const ClipId id = model().findClip(clip);
    EXPECT_TRUE(id) << clip;
    return id ? toSeconds(model().clips()[id.index()].length) : 0;
  }

  Pose poseAt(std::string_view clip, double seconds) const {
    Pose pose(model());
    EXPECT_TRUE(model().pose(model().findClip(clip), toTicks(seconds).value_or(Ticks{}), pose));
    return pose;
  }

  std::vector<Pose> keys(std::string_view clip) const {
    std::vector<Pose> poses;
    for (int key = 0; key <= std::lround(length(clip) / kKey); ++key)
      poses.push_back(poseAt(clip, key * kKey));
    return poses;
  }

  Bounds bounds(const Pose& pose) const {
    return measureBounds(model(), asset().visibleMeshes(), pose).value_or(Bounds{});
  }

  /// Follows the toes over the ground from when the foot is flat until it lifts, between keys as well.
  float slide(const Gait& gait, const std::string& toes, double landing) const {
    const auto onGround = [&](double progress) {
      const double time = (landing + progress * gait.stance) * gait.cycle;
      return position(poseAt(gait.clip, std::fmod(time, gait.cycle)), toes) +
             gait.velocity * static_cast<float>(time);
    };
    float furthest = 0;
    for (int percent = 35; percent <= 100; ++percent)
      furthest = std::max(furthest, glm::distance(onGround(percent / 100.0), onGround(1)));
    return furthest;
  }

  /// The vertices that a joint shares with its parent, each of the two having a fair part.
  std::size_t blendedVertices(std::string_view name) const {
    const JointId joint = model().findJoint(name);
    const auto moves = [&](const Vertex& vertex, JointId mover) {
      for (std::size_t i = 0; i < kMaxInfluences; ++i) {
        if (vertex.weights[i] > 0.2f && model().palette()[vertex.entries[i]].joint == mover) return true;
      }
      return false;
    };
    std::size_t count = 0;
    for (const Mesh& mesh : model().meshes()) {
      for (const Vertex& vertex : mesh.vertices)
        if (moves(vertex, joint) && moves(vertex, model().joints()[joint.index()].parent)) ++count;
    }
    return count;
  }
};

TEST_P(SampleModel, StandsOnTheGroundAtHumanHeight) {
  const Bounds box = bounds(poseAt("idle", 0));
  EXPECT_NEAR(box.min.y, 0, 2 * kMillimetre);
  EXPECT_NEAR(box.max.y, 1.8, 0.12);
}

TEST_P(SampleModel, HasOneEmbeddedTexture) {
  ASSERT_EQ(model().textures().size(), 1U);
  EXPECT_FALSE(model().textures().front().pixels.empty());
}

TEST_P(SampleModel, SkinBlendsAcrossJoints) {
  for (const char* joint : {"spine", "chest", "upperarm.l", "upperarm.r", "lowerarm.l", "lowerarm.r",
                            "upperleg.l", "upperleg.r", "lowerleg.l", "lowerleg.r"})
    EXPECT_GE(blendedVertices(joint), 8U) << joint;
}

TEST_P(SampleModel, CyclesEndOnTheirFirstPose) {
  for (const char* clip : {"idle", "walk", "run", "strafeLeft", "strafeRight", "aim", "fire"}) {
    ASSERT_LT(distance(poseAt(clip, 0), poseAt(clip, length(clip))), 0.01f * kMillimetre) << clip;
    EXPECT_TRUE(model().clips()[model().findClip(clip).index()].cycle) << clip;
  }
}

TEST_P(SampleModel, ClipsThatFollowWithoutATweenMeetInOnePose) {
  const auto gap = [&](const char* first, double end, const char* second, double start) {
    return distance(poseAt(first, end), poseAt(second, start));
  };
  EXPECT_LT(gap("idle", 0, "fidgetStretch", 0), kMillimetre);
  EXPECT_LT(gap("idle", 0, "fidgetInspect", 0), kMillimetre);
  EXPECT_LT(gap("walk", 0, "walkToRun", 0), kMillimetre);
  EXPECT_LT(gap("walkToRun", length("walkToRun"), "run", kRunCycle / 2), kMillimetre);
  EXPECT_LT(gap("walk", kWalkCycle / 2, "walkToRunMirrored", 0), kMillimetre);
  EXPECT_LT(gap("walkToRunMirrored", length("walkToRunMirrored"), "run", 0), kMillimetre);
  EXPECT_LT(gap("aim", length("aim") / 2, "fire", 0), 10 * kMillimetre);
}

TEST_P(SampleModel, StanceFeetMoveAtTheGaitsSpeed) {
  for (const Gait& gait : kGaits) {
    EXPECT_NEAR(length(gait.clip), gait.cycle, 1e-4) << gait.clip;
    EXPECT_LT(slide(gait, "toes.l", 0), 10 * kMillimetre) << gait.clip;
    EXPECT_LT(slide(gait, "toes.r", 0.5), 10 * kMillimetre) << gait.clip;
  }
}

TEST_P(SampleModel, FeetStayPutInStandingClips) {
  const Pose standing = poseAt("idle", 0);
  for (const char* clip :
       {"idle", "fidgetStretch", "fidgetInspect", "look", "aim", "fire", "hit", "hitLow"}) {
    for (const Pose& pose : keys(clip)) {
      for (const char* joint : {"foot.l", "foot.r", "toes.l", "toes.r"})
        ASSERT_LT(glm::distance(position(pose, joint), position(standing, joint)), kMillimetre) << clip;
    }
  }
}

TEST_P(SampleModel, NothingSinksIntoTheGround) {
  for (const ClipInfo& clip : model().clips()) {
    for (const Pose& pose : keys(clip.name)) ASSERT_GT(bounds(pose).min.y, -5 * kMillimetre) << clip.name;
  }
}

TEST_P(SampleModel, RunLeavesTheGroundAndWalkDoesNot) {
  const auto airborne = [&](const Pose& pose) { return bounds(pose).min.y > 10 * kMillimetre; };
  EXPECT_TRUE(std::ranges::any_of(keys("run"), airborne));
  EXPECT_TRUE(std::ranges::none_of(keys("walk"), airborne));
}

TEST_P(SampleModel, JumpCrouchesBeforeAndAfterItsFlight) {
  EXPECT_LT(rise(poseAt("jump", kTakeOff - 0.15), "hips"), -0.15f);
  EXPECT_GT(bounds(poseAt("jump", (kTakeOff + kTouchDown) / 2)).min.y, 0.3f);
  EXPECT_LT(rise(poseAt("jump", kTouchDown + 0.15), "hips"), -0.15f);
}

TEST_P(SampleModel, ArmsSwingAgainstLegs) {
  for (const char* clip : {"walk", "run"}) {
    const Pose leftLands = poseAt(clip, 0);
    const Pose rightLands = poseAt(clip, length(clip) / 2);
    const auto advance = [&](const char* joint) {
      return position(rightLands, joint).z - position(leftLands, joint).z;
    };
    EXPECT_GT(advance("foot.r"), 0.3f) << clip;
    EXPECT_LT(advance("hand.r"), -0.05f) << clip;
    EXPECT_LT(advance("foot.l"), -0.3f) << clip;
    EXPECT_GT(advance("hand.l"), 0.05f) << clip;
  }
}

TEST_P(SampleModel, IsTheSameEachTimeItIsGenerated) {
  const ScratchFolder folder;
  ASSERT_EQ(runProgram({buildPath("bin/qam-make-characters"), folder / "."}).status, 0);
  const std::string file = GetParam().model + ".glb";
  EXPECT_TRUE(readText(folder / file) == readText(buildPath("samples") / file));
}

INSTANTIATE_TEST_SUITE_P(, SampleModel,
                         testing::Values(Casting{"ranger", "ranger"}, Casting{"raptor", "raptor"}));

}  // namespace
}  // namespace qam::test
