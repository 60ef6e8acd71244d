// What a hero and a crowd use of the C API, checked against the C++ one.

#include <gmock/gmock.h>
#include <glm/gtc/type_ptr.hpp>

#include <qam/qam.hpp>

#include "c/owned.hpp"
#include "support/matrices.hpp"
#include "support/unwrap.hpp"

namespace qam::test {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;

/// An arm with a reach, a curve and a hidden hand. It waves, with a beat every half second, or rests.
PuppetAsset arm() {
  const spec::Channel wave{.property = spec::Channel::Property::Rotation,
                           .joint = JointId(1),
                           .times = {0, 1},
                           .values = {{0, 0, 0, 1}, {0, 0, 0.6, 0.8}}};
  spec::Model model{.joints = {{"shoulder"},
                               {"elbow", JointId(0), {.translation = {1, 0, 0}}},
                               {"hand", JointId(1), {.translation = {1, 0, 0}}}},
                    .palette = {{JointId(1)}, {JointId(2)}},
                    .clips = {{"wave", 1, {wave}}, {"rest", 2}}};
  const spec::Machine machine{
      .name = "body",
      .start = "Wave",
      .modes = {{"wave"}, {"rest"}},
      .failures = {{"fly"}},
      .states = {{.name = "Wave",
                  .sequence = {spec::PlayAnimation{"wave"}, spec::Event{"beat"}, spec::Loop{}},
                  .transitions = {{.mode = "rest", .tween = 0.2, .to = "Rest"}}},
                 {.name = "Rest", .sequence = {spec::PlayAnimation{"rest"}}}}};
  const spec::Puppet puppet{
      .name = "arm",
      .animations = {{.name = "wave", .to = 0.5, .curves = {{.name = "grip", .keys = {{0, 0}, {0.5, 1}}}}}},
      .hidden = {{"hand"}},
      .ik = {{.name = "touch", .joint = "hand"}}};
  return unwrap(buildPuppet(machine, puppet, unwrap(buildModel(std::move(model)))));
}

qam_pose jointsInto(std::span<glm::mat4> joints) {
  return {nullptr, 0, glm::value_ptr(joints[0]), joints.size(), nullptr, 0};
}

class CHero : public testing::Test {
 protected:
  void load(const PuppetAsset& source) {
    const std::vector<std::byte> baked = bakePuppet(source);
    ASSERT_EQ(qam_asset_load_baked(baked.data(), baked.size(), nullptr, &asset.handle, nullptr), QAM_OK);
    ASSERT_EQ(qam_puppet_create(asset, 0, &puppet.handle), QAM_OK);
  }
  void loadArm() {
    load(twin.asset());
    qam_puppet_advance(puppet, 0.25);
    twin.advance(0.25);
  }
  [[nodiscard]] qam_id find(qam_table table, const char* name) const {
    return qam_asset_find(asset, table, name);
  }

  Puppet twin{arm()};
  OwnedAsset asset;
  OwnedPuppet puppet;
  qam_ik_target target{0, 1, {1, 1, 0}, {}, 0, {}, {0, 0, 5}, true};
  qam_pose_options options{sizeof options, {&target, 1, nullptr, nullptr}, nullptr, nullptr};
};

TEST_F(CHero, DescribesAnimationsCurvesAndOwners) {
  loadArm();
  double seconds = 0;
  float grip = 0;
  qam_id controller = QAM_NONE;
  EXPECT_STREQ(qam_asset_puppet_name(asset), "arm");
  EXPECT_STREQ(qam_asset_name(asset, QAM_IK, 0), "touch");
  EXPECT_EQ(qam_asset_duration(asset, find(QAM_ANIMATIONS, "wave"), &seconds), QAM_OK);
  EXPECT_EQ(seconds, 0.5);
  EXPECT_EQ(qam_puppet_curve(puppet, find(QAM_CURVES, "grip"), &grip), QAM_OK);
  EXPECT_NEAR(grip, 0.5, 1e-6);
  EXPECT_EQ(qam_puppet_controller(puppet, 1, &controller), QAM_OK);
  EXPECT_EQ(controller, QAM_ROOT_MACHINE);
  EXPECT_EQ(qam_asset_parent(asset, QAM_JOINTS, 2), 1);
  EXPECT_EQ(qam_asset_parent(asset, QAM_STATES, 1), QAM_ROOT_MACHINE);
  EXPECT_EQ(qam_asset_parent(asset, QAM_MACHINES, 0), QAM_NONE);
  EXPECT_TRUE(qam_asset_hides(asset, 2) && !qam_asset_hides(asset, 1) && !qam_asset_hides(asset, 3));
  EXPECT_EQ(qam_puppet_curve(puppet, 1, &grip), QAM_ERROR_ARGUMENT);
}

TEST_F(CHero, TriesModesAndExplainsTheAnswer) {
  loadArm();
  const std::array modes{find(QAM_MODES, "fly"), find(QAM_MODES, "rest")};
  qam_reply reply{};
  ASSERT_EQ(qam_puppet_try_mode(puppet, modes[0], &reply), QAM_OK);
  std::array<char, 100> text{};
  std::size_t size = 0;
  EXPECT_EQ(qam_asset_explain(asset, &reply, nullptr, 0, &size), QAM_ERROR_BUFFER);
  EXPECT_EQ(qam_asset_explain(asset, &reply, text.data(), size, &size), QAM_OK);
  EXPECT_STREQ(text.data(), R"("fly" is refused while "body" is active)");
  ASSERT_EQ(qam_puppet_set_any_mode(puppet, modes.data(), modes.size(), &reply), QAM_OK);
  EXPECT_EQ(std::pair(reply.outcome, reply.mode), std::pair(QAM_ACCEPTED, modes[1]));
}

TEST_F(CHero, SeeksPlaysAndListsItsSegments) {
  loadArm();
  const qam_id rest = find(QAM_ANIMATIONS, "rest");
  ASSERT_EQ(qam_puppet_seek(puppet, QAM_ROOT_MACHINE, 0.1), QAM_OK);
  ASSERT_EQ(qam_puppet_play(puppet, rest, QAM_ROOT_MACHINE, 0.2, 0.2, 2), QAM_OK);
  qam_puppet_advance(puppet, 0.25);
  std::array<qam_segment, QAM_MAX_SEGMENTS> segments{};
  std::size_t count = 0;
  ASSERT_EQ(qam_puppet_segments(puppet, QAM_ROOT_MACHINE, segments.data(), &count), QAM_OK);
  EXPECT_EQ(count, 1);
  EXPECT_NEAR(segments[0].time_left, 0.15, 1e-6);
  qam_segment playing{};
  ASSERT_EQ(qam_puppet_playing(puppet, QAM_ROOT_MACHINE, &playing), QAM_OK);
  EXPECT_EQ(std::tuple(playing.animation, playing.duration, playing.progress), std::tuple(rest, 1.0, 0.25f));
  ASSERT_EQ(qam_puppet_stop_playing(puppet, QAM_ROOT_MACHINE, 0), QAM_OK);
  qam_puppet_playing(puppet, QAM_ROOT_MACHINE, &playing);
  EXPECT_EQ(playing.animation, QAM_NONE);

  const std::array position{0.0, 1.0, 2.0};
  EXPECT_EQ(qam_puppet_set_place(puppet, position.data(), std::array{0.0f, 0.0f, 0.0f, 1.0f}.data()), QAM_OK);
  EXPECT_EQ(qam_puppet_set_place(puppet, position.data(), std::array<float, 4>{}.data()), QAM_ERROR_ARGUMENT);
  EXPECT_EQ(qam_puppet_play(puppet, rest, QAM_ROOT_MACHINE, NAN, 0, 1), QAM_ERROR_ARGUMENT);
}

TEST_F(CHero, EveryFormOfAPoseReachesItsTarget) {
  loadArm();
  Pose expected(twin.asset().model());
  const std::array targets{IkTarget{.ik = IkId(0), .position = {1, 1, 0}, .pole = glm::vec3(0, 0, 5)}};
  ASSERT_TRUE(twin.pose(expected, {targets}));
  ASSERT_LT(glm::distance(glm::vec3(expected.joints[2][3]), {1, 1, 0}), 1e-4);

  std::vector<glm::mat4> joints(3);
  const qam_pose pose = jointsInto(joints);
  ASSERT_EQ(qam_puppet_pose_with(puppet, &options, &pose), QAM_OK);
  EXPECT_LT(largestDifference(joints, expected.joints), 1e-5);

  std::array<qam_transform, 3> locals{};
  for (const bool apart : {false, true}) {
    joints.assign(3, {});
    ASSERT_EQ(qam_puppet_pose_locals(puppet, apart ? nullptr : &options, locals.data(), 3), QAM_OK);
    ASSERT_EQ(qam_asset_solve_ik(asset, &target, apart ? 1 : 0, locals.data(), 3), QAM_OK);
    ASSERT_EQ(qam_asset_pose(asset, locals.data(), 3, &pose), QAM_OK);
    EXPECT_LT(largestDifference(joints, expected.joints), 1e-5);
  }
  ASSERT_EQ(qam_puppet_pose_joint_with(puppet, &options.input, 2, glm::value_ptr(joints[0])), QAM_OK);
  EXPECT_LT(glm::distance(glm::vec3(joints[0][3]), {1, 1, 0}), 1e-4);

  options.input.adjust = [](void* /*user*/, qam_transform* own, std::size_t /*count*/) {
    own[0].translation[2] = 7;
  };
  ASSERT_EQ(qam_puppet_pose_with(puppet, &options, &pose), QAM_OK);
  EXPECT_NEAR(joints[2][3].z, 7, 1e-4);
}

TEST_F(CHero, BadOptionsAreToldApart) {
  loadArm();
  std::vector<glm::mat4> joints(3);
  const qam_pose small = jointsInto(std::span(joints).first(2));
  const qam_pose pose = jointsInto(joints);
  std::array<qam_transform, 2> locals{};
  EXPECT_EQ(qam_puppet_pose_with(puppet, &options, &small), QAM_ERROR_BUFFER);
  EXPECT_EQ(qam_puppet_pose_locals(puppet, &options, locals.data(), 2), QAM_ERROR_BUFFER);
  target.ik = 1;
  EXPECT_EQ(qam_puppet_pose_with(puppet, &options, &pose), QAM_ERROR_ARGUMENT);
  options.input.target_count = QAM_MAX_TARGETS + 1;
  EXPECT_EQ(qam_puppet_pose_with(puppet, &options, &pose), QAM_ERROR_ARGUMENT);
  struct {
    qam_pose_options known;
    std::size_t newer;
  } longer{{sizeof longer, {}, nullptr, nullptr}, 1};
  EXPECT_EQ(qam_puppet_pose_with(puppet, &longer.known, &pose), QAM_ERROR_UNSUPPORTED);
  longer.newer = 0;
  EXPECT_EQ(qam_puppet_pose_with(puppet, &longer.known, &pose), QAM_OK);
}

TEST_F(CHero, PosesASubsetAndTheHostsSkeleton) {
  loadArm();
  const std::array names{"Hand", "cuff"};
  const std::array host{qam_joint{QAM_NONE, {}, {0, 0, 0, 1}, {1, 1, 1}},
                        qam_joint{0, {0, 0, 3}, {0, 0, 0, 1}, {1, 1, 1}}};
  OwnedSkeleton skeleton;
  OwnedReport report;
  ASSERT_EQ(
      qam_skeleton_create(asset, names.data(), host.data(), 2, nullptr, 0, &skeleton.handle, &report.handle),
      QAM_OK);
  EXPECT_THAT(qam_report_get(report, 0)->cause, testing::HasSubstr("cuff"));
  EXPECT_EQ(std::pair(qam_skeleton_match(skeleton, 0), qam_skeleton_match(skeleton, 1)),
            std::pair(2U, QAM_NONE));

  std::vector<glm::mat4> joints(2);
  const qam_pose pose = jointsInto(joints);
  options = {sizeof options, {}, nullptr, skeleton};
  ASSERT_EQ(qam_puppet_pose_with(puppet, &options, &pose), QAM_OK);
  EXPECT_LT(glm::distance(joints[1][3], twin.poseJoint(JointId(2)).value() * glm::vec4(0, 0, 3, 1)), 1e-5);

  OwnedSubset subset;
  const qam_id shoulder = 0;
  ASSERT_EQ(qam_subset_create(asset, &shoulder, 1, &subset.handle), QAM_OK);
  options.subset = subset;
  ASSERT_EQ(qam_puppet_pose_with(puppet, &options, &pose), QAM_OK);
  EXPECT_EQ(joints[1][3], glm::vec4(2, 0, 3, 1)) << "the elbow stays at rest";
}

TEST_F(CHero, ACrowdHasItsInputsAndItsEventsInOrderHoweverItIsSplit) {
  loadArm();
  OwnedPuppet other;
  OwnedLog log;
  qam_puppet_create(asset, 0, &other.handle);
  ASSERT_EQ(qam_event_log_create(3, false, &log.handle), QAM_OK);
  const std::array puppets{puppet.handle, other.handle};
  const std::array inputs{qam_pose_input{}, options.input};
  std::vector<glm::mat4> palettes(4);
  qam_crowd_frame frame{
      sizeof frame, 1.1, glm::value_ptr(palettes[0]), 3, 0, nullptr, 0, 0, inputs.data(), nullptr,
      nullptr,      log};
  EXPECT_EQ(qam_crowd_update(puppets.data(), 0, 2, &frame), QAM_ERROR_BUFFER);
  frame.palette_count = 4;
  ASSERT_EQ(qam_crowd_update(puppets.data(), 1, 2, &frame), QAM_OK);
  ASSERT_EQ(qam_crowd_update(puppets.data(), 0, 1, &frame), QAM_OK);
  twin.advance(1.1);
  EXPECT_LT(glm::distance(palettes[1][3], twin.poseJoint(JointId(2)).value()[3]), 1e-5);
  EXPECT_LT(glm::distance(glm::vec3(palettes[3][3]), {1, 1, 0}), 1e-4);

  std::size_t dropped = 0;
  ASSERT_EQ(qam_event_log_take(log, &dropped), QAM_OK);
  std::vector<std::pair<std::size_t, Ticks>> heard;
  std::size_t index = 0;
  while (const qam_event* const event = qam_event_log_get(log, heard.size(), &index))
    heard.emplace_back(index, Ticks(event->time));
  EXPECT_THAT(heard, ElementsAre(std::pair(0, 500ms), std::pair(1, 500ms), std::pair(1, 1s)));
  EXPECT_EQ(dropped, 1);
}

TEST_F(CHero, AListenerMayDestroyItsPuppetInACrowdButNotUpdateIt) {
  loadArm();
  struct Heard {
    qam_puppet* puppet;
    qam_crowd_frame frame;
    std::vector<qam_status> statuses;
  } heard{std::exchange(puppet.handle, nullptr), {}, {}};
  heard.frame.size = sizeof heard.frame;
  heard.frame.seconds = 2;
  const qam_listener listener = [](void* user, const qam_event* /*event*/) {
    Heard& own = *static_cast<Heard*>(user);
    own.statuses.push_back(qam_crowd_update(&own.puppet, 0, 1, &own.frame));
    qam_puppet_destroy(own.puppet);
  };
  qam_puppet_set_listener(heard.puppet, listener, &heard);
  EXPECT_EQ(qam_crowd_update(&heard.puppet, 0, 1, &heard.frame), QAM_OK);
  EXPECT_THAT(heard.statuses, ElementsAre(QAM_ERROR_IN_LISTENER));
}

TEST_F(CHero, StepsThroughASpritesFramesAndReadsTheirProperties) {
  const spec::Frames second{
      .index = 1,
      .duration = 0.25,
      .properties = {
          {"solid", true}, {"damage", std::int64_t{3}}, {"reach", 1.5}, {"sound", std::string("thud")}}};
  spec::Sprite sprite{
      .sheets = {{.name = "sheet",
                  .image = {"sheet", 2, 1, std::pmr::vector<std::uint8_t>(8)},
                  .cell = {1, 1}}},
      .layers = {
          {.name = "body",
           .strips = {{.animation = "hit", .sheet = "sheet", .frames = {{.duration = 0.5}, second}}}}}};
  const spec::Machine machine{
      .name = "body", .start = "Hit", .states = {{.name = "Hit", .sequence = {spec::PlayAnimation{"hit"}}}}};
  load(unwrap(buildPuppet(machine, {}, unwrap(buildSprite(std::move(sprite))))));
  std::int64_t next = 0;
  ASSERT_EQ(qam_puppet_set_frame(puppet, 0, 1), QAM_OK);
  ASSERT_EQ(qam_puppet_next_frame_time(puppet, &next), QAM_OK);
  EXPECT_EQ(Ticks(next), 250ms);
  std::vector<std::tuple<std::string, qam_property_type, std::int64_t, double, std::string>> properties;
  for (qam_property own{};
       qam_puppet_frame_property(puppet, 0, properties.size(), &own) == QAM_OK && own.name;)
    properties.emplace_back(own.name, own.type, own.integer, own.number, own.text);
  using testing::FieldsAre;
  EXPECT_THAT(properties, ElementsAre(FieldsAre("solid", QAM_PROPERTY_BOOL, 1, 1, ""),
                                      FieldsAre("damage", QAM_PROPERTY_INTEGER, 3, 3, ""),
                                      FieldsAre("reach", QAM_PROPERTY_NUMBER, 0, 1.5, ""),
                                      FieldsAre("sound", QAM_PROPERTY_TEXT, 0, 0, "thud")));
  qam_puppet_advance(puppet, 1);
  qam_puppet_next_frame_time(puppet, &next);
  EXPECT_EQ(next, -1);
  EXPECT_EQ(qam_puppet_set_frame(puppet, 0, 2), QAM_ERROR_ARGUMENT);
}

}  // namespace
}  // namespace qam::test
