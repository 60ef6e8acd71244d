// The C API, checked against the C++ one.

#include <cstring>
#include <map>

#include <gmock/gmock.h>
#include <glm/gtc/type_ptr.hpp>

#include <qam/qam.h>
#include <qam/qam.hpp>

#include "c/owned.hpp"
#include "support/files.hpp"
#include "support/random_features.hpp"
#include "support/unwrap.hpp"

namespace qam::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// A triangle with a morph and a texture, on a machine that walks or rests.
PuppetAsset triangle() {
  Dice dice(1);
  spec::Model model = randomModel(dice, 3);
  model.morphs = {{"smile", JointId(0), 0.5f}};
  model.textures = {{"skin", 1, 1, {1, 2, 3, 4}}};
  model.materials = {
      {.name = "paint", .baseColor = {1, 0.5, 0, 1}, .texture = TextureId(0), .alphaMode = AlphaMode::Mask}};
  model.meshes = {{"face",
                   JointId(0),
                   MaterialId(0),
                   {{.position = {1, 0, 0}, .entries = {2}}, {.position = {0, 1, 0}}, {}},
                   {0, 1, 2},
                   {{MorphId(0), {{0, 0, 1}, {0, 0, 2}, {0, 0, 3}}}}}};
  const spec::Machine machine{
      .name = "body",
      .start = "Walk",
      .parameters = {{.name = "pace", .value = 1}},
      .modes = {{"walk"}, {"rest"}},
      .failures = {{"fly"}},
      .states = {{.name = "Walk",
                  .sequence = {spec::PlayAnimation{.animation = "c0", .speedParameter = "pace"},
                               spec::Event{"step", "left"}, spec::Loop{}},
                  .transitions = {{.mode = "rest", .tween = 0.2, .to = "Rest"}}},
                 {.name = "Rest", .sequence = {spec::PlayAnimation{"c1"}}}}};
  const ModelOptions options{.rootMotion = {.joint = "j0", .travels = {{"c0", {0, 0, 1}}}}};
  return unwrap(buildPuppet(machine, {.animations = {{.name = "c0", .duration = 0.5}}},
                            unwrap(buildModel(model, options))));
}

class CApi : public testing::Test {
 protected:
  void SetUp() override {
    ASSERT_EQ(qam_asset_load_baked(baked.data(), baked.size(), nullptr, &asset.handle, nullptr), QAM_OK);
    ASSERT_EQ(qam_puppet_create(asset, 0, &puppet.handle), QAM_OK);
    ASSERT_EQ(qam_snapshot_create(&snapshot.handle), QAM_OK);
  }

  void listen(std::function<void(const qam_event&)> callback) {
    listener = std::move(callback);
    const qam_listener forward = [](void* user, const qam_event* event) {
      static_cast<CApi*>(user)->listener(*event);
    };
    ASSERT_EQ(qam_puppet_set_listener(puppet, forward, this), QAM_OK);
  }

  [[nodiscard]] std::int64_t ticks() const {
    std::int64_t time = -1;
    qam_puppet_time(puppet, &time);
    return time;
  }

  const PuppetAsset twinAsset = triangle();
  const std::vector<std::byte> baked = bakePuppet(twinAsset);
  Puppet twin{twinAsset};
  OwnedAsset asset;
  OwnedPuppet puppet;
  OwnedSnapshot snapshot;
  std::function<void(const qam_event&)> listener;
};

TEST_F(CApi, FindsNamesInEachTable) {
  for (const auto& [table, name] : std::map<qam_table, const char*>{{QAM_MACHINES, "body"},
                                                                    {QAM_STATES, "Rest"},
                                                                    {QAM_MODES, "rest"},
                                                                    {QAM_PARAMETERS, "pace"},
                                                                    {QAM_JOINTS, "j2"},
                                                                    {QAM_MORPHS, "smile"},
                                                                    {QAM_MESHES, "face"},
                                                                    {QAM_MATERIALS, "paint"},
                                                                    {QAM_TEXTURES, "skin"}}) {
    EXPECT_STREQ(qam_asset_name(asset, table, qam_asset_find(asset, table, name)), name);
    EXPECT_EQ(qam_asset_find(asset, table, "other"), QAM_NONE);
    EXPECT_EQ(qam_asset_name(asset, table, static_cast<qam_id>(qam_asset_count(asset, table))), nullptr);
  }
  EXPECT_EQ(qam_asset_find_state(asset, QAM_ROOT_MACHINE, "Rest"), 1);
  EXPECT_EQ(qam_asset_find_state(asset, 1, "Rest"), QAM_NONE);
}

TEST_F(CApi, DeliversEventsAtTheirTicksUnlessMuted) {
  std::vector<std::pair<std::int64_t, std::string>> steps;
  listen([&](const qam_event& e) {
    if (e.kind == QAM_EVENT_EVENT) steps.emplace_back(e.time, std::string(e.name) + " " + e.data);
  });
  ASSERT_EQ(qam_puppet_set_parameter(puppet, 0, 3), QAM_OK);
  ASSERT_EQ(qam_puppet_set_parameters(puppet, std::array<qam_id, 1>{0}.data(), std::array{2.0}.data(), 1),
            QAM_OK);
  ASSERT_EQ(qam_puppet_advance(puppet, 0.6), QAM_OK);
  ASSERT_EQ(qam_puppet_set_muted(puppet, true), QAM_OK);
  ASSERT_EQ(qam_puppet_advance_ticks(puppet, QAM_TICKS_PER_SECOND), QAM_OK);
  EXPECT_THAT(steps, ElementsAre(testing::Pair(kTicksPerSecond / 4, "step left"),
                                 testing::Pair(kTicksPerSecond / 2, "step left")));
  double pace = 0;
  EXPECT_EQ(qam_puppet_parameter(puppet, 0, &pace), QAM_OK);
  EXPECT_EQ(pace, 2);
}

TEST_F(CApi, AnswersModeRequestsAndTellsTheStatus) {
  qam_reply reply{};
  ASSERT_EQ(qam_puppet_set_mode(puppet, qam_asset_find(asset, QAM_MODES, "fly"), &reply), QAM_OK);
  EXPECT_THAT(reply, testing::FieldsAre(QAM_REFUSED, QAM_REFUSAL_FAILURE,
                                        qam_asset_find(asset, QAM_MODES, "fly"), 0, 0));
  EXPECT_EQ(qam_puppet_set_mode(puppet, QAM_NONE, &reply), QAM_ERROR_ARGUMENT);
  EXPECT_EQ(reply.outcome, QAM_IGNORED);
  const qam_id rest = qam_asset_find(asset, QAM_MODES, "rest");
  ASSERT_EQ(qam_puppet_set_mode(puppet, rest, &reply), QAM_OK);
  EXPECT_EQ(reply.outcome, QAM_ACCEPTED);
  ASSERT_EQ(qam_puppet_set_speed(puppet, QAM_ROOT_MACHINE, 0.5), QAM_OK);
  ASSERT_EQ(qam_puppet_set_goal(puppet, 1), QAM_OK);
  qam_machine_status status{};
  ASSERT_EQ(qam_puppet_status(puppet, QAM_ROOT_MACHINE, &status), QAM_OK);
  EXPECT_THAT(status, testing::FieldsAre(true, false, 1, rest, 1, 0.5, 1));
  ASSERT_EQ(qam_puppet_clear_goal(puppet, QAM_ROOT_MACHINE), QAM_OK);
  ASSERT_EQ(qam_puppet_set_state(puppet, 0, 0.1), QAM_OK);
  ASSERT_EQ(qam_puppet_status(puppet, QAM_ROOT_MACHINE, &status), QAM_OK);
  EXPECT_EQ(std::pair(status.state, status.goal), std::pair(0U, QAM_NONE));
}

TEST_F(CApi, PosesSkinsAndTravelsAsTheCppApiDoes) {
  qam_puppet_advance(puppet, 0.3);
  twin.advance(0.3);
  Pose expected(twinAsset.model());
  twin.pose(expected);
  std::array<glm::vec3, 3> skinned{};
  skinMesh(twinAsset.model(), MeshId(0), expected, skinned);

  // One float in, so that nothing relies on more than a float's alignment.
  std::vector<float> memory(1 + 48 + 48 + 1 + 9 + 16);
  float* const positions = &memory[98];
  qam_pose pose{&memory[1], 3, &memory[49], 3, &memory[97], 1};
  ASSERT_EQ(qam_puppet_pose(puppet, &pose), QAM_OK);
  ASSERT_EQ(qam_asset_skin_mesh(asset, 0, &pose, positions, nullptr, 3), QAM_OK);
  ASSERT_EQ(qam_puppet_pose_joint(puppet, 2, &memory[107]), QAM_OK);
  EXPECT_EQ(glm::make_mat4(pose.palette + 32), expected.palette[2]);
  EXPECT_EQ(glm::make_mat4(pose.joints + 16), expected.joints[1]);
  EXPECT_EQ(pose.morphs[0], 0.5f);
  EXPECT_EQ(glm::make_vec3(positions + 6), skinned[2]);
  EXPECT_EQ(glm::make_mat4(&memory[107]), twin.poseJoint(JointId(2)));
  qam_root_motion motion{};
  ASSERT_EQ(qam_puppet_root_motion(puppet, &motion), QAM_OK);
  EXPECT_EQ(glm::make_vec3(motion.translation), twin.rootMotion().translation);

  EXPECT_EQ(qam_asset_skin_mesh(asset, 0, &pose, positions, nullptr, 2), QAM_ERROR_BUFFER);
  pose.palette_count = 2;
  EXPECT_EQ(qam_puppet_pose(puppet, &pose), QAM_ERROR_BUFFER);
  pose.palette = nullptr;
  EXPECT_EQ(qam_puppet_pose(puppet, &pose), QAM_ERROR_ARGUMENT);
}

TEST_F(CApi, GivesMeshMaterialAndSkeletonData) {
  qam_mesh mesh{};
  qam_morph_target target{};
  qam_material material{};
  qam_image image{};
  qam_joint joint{};
  qam_palette_entry entry{};
  ASSERT_EQ(qam_asset_mesh(asset, 0, &mesh), QAM_OK);
  ASSERT_EQ(qam_asset_morph_target(asset, 0, 0, &target), QAM_OK);
  ASSERT_EQ(qam_asset_material(asset, mesh.material, &material), QAM_OK);
  ASSERT_EQ(qam_asset_texture(asset, material.texture, &image), QAM_OK);
  qam_sampler sampler{};
  ASSERT_EQ(qam_asset_sampler(asset, mesh.material, &sampler), QAM_OK);
  EXPECT_THAT(sampler, testing::FieldsAre(QAM_WRAP_REPEAT, QAM_WRAP_REPEAT, QAM_FILTER_LINEAR,
                                          QAM_FILTER_LINEAR, true));
  ASSERT_EQ(qam_asset_palette_entry(asset, mesh.vertices[0].entries[0], &entry), QAM_OK);
  ASSERT_EQ(qam_asset_joint(asset, entry.joint, &joint), QAM_OK);
  EXPECT_TRUE(mesh.visible);
  EXPECT_EQ(mesh.vertex_count, 3);
  EXPECT_THAT(mesh.vertices[1].position, ElementsAre(0, 1, 0));
  EXPECT_EQ(std::vector(mesh.indices, mesh.indices + mesh.index_count), (std::vector{0U, 1U, 2U}));
  EXPECT_EQ(target.positions[8], 3);
  EXPECT_EQ(target.normals, nullptr);
  EXPECT_THAT(material.base_color, ElementsAre(1, 0.5, 0, 1));
  EXPECT_EQ(material.alpha_mode, QAM_ALPHA_MASK);
  EXPECT_EQ(image.pixels[3], 4);
  EXPECT_EQ(glm::make_mat4(entry.inverse_bind), twinAsset.model().palette()[2].inverseBind);
  const Joint& own = twinAsset.model().joints()[2];
  EXPECT_EQ(joint.parent, own.parent.index());
  EXPECT_THAT(joint.rotation, ElementsAre(own.rest.rotation.x, own.rest.rotation.y, own.rest.rotation.z,
                                          own.rest.rotation.w));
  EXPECT_EQ(qam_asset_morph_target(asset, 0, 1, &target), QAM_ERROR_ARGUMENT);
  EXPECT_EQ(qam_asset_mesh(asset, 1, &mesh), QAM_ERROR_ARGUMENT);
}

TEST_F(CApi, SnapshotsAreTheSameBytesAsInCpp) {
  EXPECT_EQ(qam_puppet_restore(puppet, snapshot), QAM_ERROR_INPUT);
  qam_puppet_advance(puppet, 1);
  twin.advance(1.0);
  ASSERT_EQ(qam_puppet_save(puppet, snapshot), QAM_OK);
  std::size_t size = 0;
  ASSERT_EQ(qam_snapshot_encode(snapshot, nullptr, 0, &size), QAM_ERROR_BUFFER);
  std::vector<std::byte> bytes(size);
  ASSERT_EQ(qam_snapshot_encode(snapshot, bytes.data(), bytes.size(), &size), QAM_OK);
  EXPECT_EQ(bytes, encodeSnapshot(snapshotOf(twin)));

  qam_puppet_advance(puppet, 1);
  qam_puppet_save(puppet, snapshot);
  OwnedReport report;
  ASSERT_EQ(qam_snapshot_decode(snapshot, asset, bytes.data(), size - 1, &report.handle), QAM_ERROR_INPUT);
  EXPECT_THAT(qam_report_get(report, 0)->cause, HasSubstr("cut short"));
  ASSERT_EQ(qam_snapshot_decode(snapshot, asset, bytes.data(), size, nullptr), QAM_OK);
  ASSERT_EQ(qam_puppet_restore(puppet, snapshot), QAM_OK);
  EXPECT_EQ(ticks(), kTicksPerSecond);
  std::uint64_t checksum = 0;
  ASSERT_EQ(qam_snapshot_checksum(snapshot, &checksum), QAM_OK);
  EXPECT_EQ(checksum, snapshotOf(twin).checksum());
}

TEST_F(CApi, AListenerMaySteerButNotMoveTime) {
  qam_puppet_save(puppet, snapshot);
  std::vector<qam_status> statuses;
  qam_reply reply{};
  listen([&](const qam_event& e) {
    if (e.kind != QAM_EVENT_EVENT) return;
    statuses = {qam_puppet_advance(puppet, 1), qam_puppet_save(puppet, snapshot),
                qam_puppet_restore(puppet, snapshot),
                qam_puppet_set_mode(puppet, qam_asset_find(asset, QAM_MODES, "rest"), &reply)};
  });
  ASSERT_EQ(qam_puppet_advance(puppet, 0.5), QAM_OK);
  EXPECT_THAT(statuses,
              ElementsAre(QAM_ERROR_IN_LISTENER, QAM_ERROR_IN_LISTENER, QAM_ERROR_IN_LISTENER, QAM_OK));
  EXPECT_EQ(reply.outcome, QAM_DEFERRED);
}

#ifdef __cpp_exceptions
TEST_F(CApi, AListenersExceptionBecomesAStatusAndThePuppetGoesOn) {
  listen([](const qam_event&) { throw std::runtime_error("the host's"); });
  EXPECT_EQ(qam_puppet_advance(puppet, 1), QAM_ERROR_EXCEPTION);
  qam_puppet_set_listener(puppet, nullptr, nullptr);
  EXPECT_EQ(qam_puppet_advance(puppet, 1), QAM_OK);
  EXPECT_EQ(ticks(), 2 * kTicksPerSecond);
}
#endif

TEST_F(CApi, AListenerMayDestroyItsPuppet) {
  int heard = 0;
  listen([&](const qam_event& /*event*/) {
    ++heard;
    qam_puppet_destroy(std::exchange(puppet.handle, nullptr));
  });
  EXPECT_EQ(qam_puppet_advance(puppet, 2), QAM_OK);
  EXPECT_EQ(heard, 1);
}

TEST_F(CApi, OptionsOfALaterReleaseAreRefusedOnlyIfTheyAreSet) {
  struct {
    qam_load_options known;
    std::uint64_t later;
  } options{};
  options.known.size = sizeof options;
  for (const qam_status expected : {QAM_OK, QAM_ERROR_UNSUPPORTED}) {
    OwnedAsset loaded;
    EXPECT_EQ(qam_asset_load_baked(baked.data(), baked.size(), &options.known, &loaded.handle, nullptr),
              expected);
    options.later = 1;
  }
}

TEST_F(CApi, AnAllocatorThatDoesNotAlignFailsTheLoad) {
  qam_load_options options{};
  options.size = sizeof options;
  options.allocate = [](void*, std::size_t size, std::size_t) -> void* {
    auto* const block = new char[size + 1];
    return block + 1;
  };
  options.deallocate = [](void*, void* block, std::size_t, std::size_t) {
    delete[] (static_cast<char*>(block) - 1);
  };
  OwnedAsset none;
  EXPECT_EQ(qam_asset_load_baked(baked.data(), baked.size(), &options, &none.handle, nullptr),
            QAM_ERROR_MEMORY);
}

TEST_F(CApi, BadArgumentsAreRefused) {
  std::array<float, 16> matrix{};
  qam_sprite_frame frame{};
  qam_load_options halfAnAllocator{};
  halfAnAllocator.size = sizeof halfAnAllocator;
  halfAnAllocator.allocate = [](void*, std::size_t, std::size_t) -> void* { return nullptr; };
  const qam_load_options noSize{};
  qam_asset* noAsset = asset;
  qam_puppet* noPuppet = puppet;
  const std::vector statuses{
      qam_asset_load_baked(nullptr, 1, nullptr, &noAsset, nullptr),
      qam_asset_load_baked(baked.data(), baked.size(), nullptr, nullptr, nullptr),
      qam_asset_load_baked(baked.data(), baked.size(), &noSize, &noAsset, nullptr),
      qam_asset_load_baked(baked.data(), baked.size(), &halfAnAllocator, &noAsset, nullptr),
      qam_asset_joint(nullptr, 0, nullptr),
      qam_asset_sheet(nullptr, 0, nullptr),
      qam_asset_skin_mesh(nullptr, 0, nullptr, nullptr, nullptr, 0),
      qam_puppet_create(nullptr, 0, &noPuppet),
      qam_puppet_set_listener(nullptr, nullptr, nullptr),
      qam_puppet_set_muted(nullptr, true),
      qam_puppet_set_mode(puppet, QAM_NONE, nullptr),
      qam_puppet_set_state(puppet, 0, -1),
      qam_puppet_set_state(puppet, 2, 0),
      qam_puppet_set_goal(puppet, QAM_NONE),
      qam_puppet_set_speed(puppet, 0, NAN),
      qam_puppet_set_parameter(puppet, 1, 0),
      qam_puppet_set_parameters(puppet, nullptr, nullptr, 1),
      qam_puppet_set_direction(puppet, 0),
      qam_puppet_advance(nullptr, 1),
      qam_puppet_advance(puppet, INFINITY),
      qam_puppet_advance_ticks(puppet, -1),
      qam_puppet_advance_ticks(puppet, INT64_MAX),
      qam_puppet_time(puppet, nullptr),
      qam_puppet_status(puppet, 0, nullptr),
      qam_puppet_pose(puppet, nullptr),
      qam_puppet_pose_joint(puppet, 3, matrix.data()),
      qam_puppet_frame(puppet, 0, 0, &frame),
      qam_puppet_save(puppet, nullptr),
      qam_puppet_restore(nullptr, snapshot),
      qam_snapshot_create(nullptr),
      qam_snapshot_encode(snapshot, nullptr, 0, nullptr),
      qam_snapshot_decode(snapshot, nullptr, nullptr, 0, nullptr)};
  EXPECT_THAT(statuses, testing::Each(QAM_ERROR_ARGUMENT));
  EXPECT_EQ(noAsset, nullptr);
  EXPECT_EQ(noPuppet, nullptr);
  EXPECT_EQ(ticks(), 0);
  EXPECT_EQ(qam_asset_count(nullptr, QAM_JOINTS), 0);
  EXPECT_EQ(qam_report_get(nullptr, 0), nullptr);
}

TEST(CApiSprites, ShowTheirFrames) {
  const std::vector<std::byte> bytes = readBytes(sourcePath("tests/stored/lamp-1.qamb"));
  OwnedAsset asset;
  OwnedPuppet puppet;
  ASSERT_EQ(qam_asset_load_baked(bytes.data(), bytes.size(), nullptr, &asset.handle, nullptr), QAM_OK);
  ASSERT_EQ(qam_puppet_create(asset, 0, &puppet.handle), QAM_OK);
  ASSERT_EQ(qam_puppet_set_direction(puppet, qam_asset_find(asset, QAM_DIRECTIONS, "down")), QAM_OK);
  qam_puppet_set_mode(puppet, qam_asset_find(asset, QAM_MODES, "light"), nullptr);
  qam_puppet_advance(puppet, 0.25);
  qam_sprite_frame frame{};
  ASSERT_EQ(qam_puppet_frame(puppet, qam_asset_find(asset, QAM_LAYERS, "flame"), 0, &frame), QAM_OK);
  EXPECT_STREQ(qam_asset_name(asset, QAM_SHEETS, frame.sheet), "flames");
  EXPECT_EQ(qam_asset_count(asset, QAM_VARIANTS), 1);
  EXPECT_THAT(frame.origin, ElementsAre(2, 0));
  qam_image image{};
  ASSERT_EQ(qam_asset_sheet(asset, frame.sheet, &image), QAM_OK);
  EXPECT_EQ(image.pixels, nullptr);
}

/// An allocator that has only so many blocks to give.
struct Budget {
  qam_load_options options() {
    qam_load_options made{};
    made.size = sizeof made;
    made.user = this;
    made.allocate = [](void* user, std::size_t size, std::size_t alignment) -> void* {
      Budget& budget = *static_cast<Budget*>(user);
      if (budget.blocksLeft-- <= 0) return nullptr;
      budget.bytes += size;
      return operator new(size, std::align_val_t{alignment});
    };
    made.deallocate = [](void* user, void* block, std::size_t size, std::size_t alignment) {
      static_cast<Budget*>(user)->bytes -= size;
      operator delete(block, std::align_val_t{alignment});
    };
    return made;
  }

  int blocksLeft = 0;
  std::size_t bytes = 0;
};

TEST_F(CApi, TheHostsMemoryIsHeldUntilTheLastHandleGoes) {
  Budget budget{1000};
  const qam_load_options options = budget.options();
  qam_asset* own = nullptr;
  qam_puppet* hero = nullptr;
  ASSERT_EQ(qam_asset_load_baked(baked.data(), baked.size(), &options, &own, nullptr), QAM_OK);
  ASSERT_EQ(qam_puppet_create(own, 0, &hero), QAM_OK);
  qam_asset_destroy(own);
  EXPECT_EQ(qam_puppet_advance(hero, 1), QAM_OK);
  EXPECT_EQ(qam_puppet_save(hero, snapshot), QAM_OK);
  qam_puppet_destroy(hero);
  EXPECT_GT(budget.bytes, 3 * sizeof(qam_vertex));
  EXPECT_EQ(qam_puppet_save(puppet, snapshot), QAM_OK);
  EXPECT_EQ(budget.bytes, 0);
}

TEST_F(CApi, AnAllocatorThatRunsOutFailsTheLoadAndGetsAllBack) {
  for (const int blocks : {0, 1, 7, 20}) {
    Budget budget{blocks};
    const qam_load_options options = budget.options();
    OwnedAsset none;
    EXPECT_EQ(qam_asset_load_baked(baked.data(), baked.size(), &options, &none.handle, nullptr),
              QAM_ERROR_MEMORY);
    EXPECT_EQ(none.handle, nullptr);
    EXPECT_EQ(budget.bytes, 0);
  }
}

TEST(CApiFiles, ComeFromTheHostAndFaultsHaveTheirLines) {
  qam_load_options options{};
  options.size = sizeof options;
  options.read_file = [](void* /*user*/, const char* path, const void** bytes, std::size_t* size) {
    static const std::map<std::string, std::string> kFiles{
        {"pak/höhle.qam",
         "<qam version='1'><include file='m.qam'/><puppet name='first' model='x.glb'/><puppet "
         "name='second'/></qam>"},
        {"pak/m.qam", "<qam version='1'><machine name='m' start='A'><state name='A'/></machine></qam>"},
        {"bad.qam", "<qam version='1'>\n<mashine/></qam>"}};
    if (std::strcmp(path, "throws.qam") == 0) giveUp("the host's");
    const auto file = kFiles.find(path);
    if (file == kFiles.end()) return false;
    *bytes = file->second.data();
    *size = file->second.size();
    return true;
  };
  OwnedAsset asset;
  OwnedReport report;
  if constexpr (QAM_HAS_FORMATS == 0) {
    EXPECT_EQ(qam_asset_load_file("pak/höhle.qam", &options, &asset.handle, nullptr), QAM_ERROR_UNSUPPORTED);
    return;
  }
  EXPECT_EQ(qam_asset_load_file("throws.qam", &options, &asset.handle, nullptr), QAM_ERROR_EXCEPTION);
  ASSERT_EQ(qam_asset_load_file("bad.qam", &options, &asset.handle, &report.handle), QAM_ERROR_INPUT);
  const qam_diagnostic& fault = *qam_report_get(report, 0);
  EXPECT_TRUE(fault.is_error);
  EXPECT_STREQ(fault.file, "bad.qam");
  EXPECT_EQ(fault.line, 2);
  EXPECT_THAT(fault.remedy, HasSubstr("machine"));
  options.puppet = "second";
  ASSERT_EQ(qam_asset_load_file("pak/höhle.qam", &options, &asset.handle, nullptr), QAM_OK);
  EXPECT_STREQ(qam_asset_name(asset, QAM_STATES, 0), "A");
}

}  // namespace
}  // namespace qam::test
