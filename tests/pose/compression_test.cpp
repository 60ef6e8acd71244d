// How small clips become, and that they keep their tolerance.

#include <gmock/gmock.h>

#include <qam/load.hpp>

#include "build/model/lay_out_rig.hpp"
#include "build/model/pack_clip.hpp"
#include "pose/arm.hpp"
#include "pose/model_data.hpp"
#include "pose/random_takes.hpp"
#include "support/clip_error.hpp"
#include "support/files.hpp"
#include "support/machines.hpp"

namespace qam::test {
namespace {

using enum spec::Channel::Property;

const detail::Clip& firstClipOf(const Model& model) {
  return detail::ModelData::of(model).clips[ClipId(0)];
}

std::size_t movingBytesOf(const Model& model) {
  std::size_t bytes = 0;
  for (const ClipInfo& clip : model.clips()) bytes += clip.length > Ticks{} ? clip.bytes : 0;
  return bytes;
}

TEST(Compression, KeepsAnyToleranceOnRandomRigsStepsAndLongChains) {
  for (std::uint64_t seed = 0; seed < 48; ++seed) {
    Dice dice(seed);
    const spec::Model description = randomTake(dice);
    const double tolerance = std::pow(10.0, dice.between(-4, -2));
    EXPECT_LE(largestClipError(description, unwrap(buildModel(description, {tolerance}))), tolerance) << seed;
  }
}

TEST(Compression, KeepsItsBoundAndSpendsFewerBytesOnALooserOne) {
  Dice dice(2);
  const spec::Model description = randomModel(dice, 30);
  std::size_t before = SIZE_MAX;
  for (const double tolerance : {0.00001, 0.0002, 0.001, 0.02}) {
    const Model model = unwrap(buildModel(description, {tolerance}));
    EXPECT_LE(largestClipError(description, model), tolerance);
    EXPECT_LT(model.clips()[2].bytes, std::exchange(before, model.clips()[2].bytes));
  }
  EXPECT_FALSE(buildModel(description, {0}));
}

TEST(Compression, LeavesNoGapAtTheSeamOfACycle) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Dice dice(seed);
    spec::Model description = randomTake(dice);
    spec::Clip& clip = description.clips.front();
    // It goes back the way it came, and more slowly.
    const auto turn = static_cast<float>(clip.length);
    for (spec::Channel& channel : clip.channels) {
      for (std::size_t key = channel.times.size(); key-- > 0;) {
        channel.times.push_back(3 * turn + 0.1f - 2 * channel.times[key]);
        channel.values.push_back(channel.values[key]);
      }
    }
    clip.length = 3 * turn + 0.2f;
    const Model model = unwrap(buildModel(description));
    Pose first(model);
    Pose last(model);
    model.pose(ClipId(0), Ticks{}, first);
    model.pose(ClipId(0), model.clips().front().length, last);
    for (std::size_t i = 0; i < first.joints.size(); ++i)
      ASSERT_LT(glm::distance(first.joints[i][3], last.joints[i][3]), 2e-5f) << seed;
  }
}

TEST(Compression, IsFinerOnATinyModel) {
  spec::Model description =
      arm({.times = {0, 0.5f, 1}, .values = {{0, 0, 0, 0}, {0, 0, 0.0001f, 0}, {0, 0, 0, 0}}}, 1);
  description.joints[1].rest.translation.x = 0.02f;
  EXPECT_LE(largestClipError(description, unwrap(buildModel(description))), 0.00002f);
}

TEST(Compression, IsAsFineOnTinyPartsThatLieFarApart) {
  spec::Model description =
      arm({.times = {0, 0.5f, 1}, .values = {{0, 0, 0, 0}, {0, 0, 0.0001f, 0}, {0, 0, 0, 0}}}, 1);
  for (const std::uint16_t end : {std::uint16_t{0}, std::uint16_t{1}}) {
    description.palette.push_back({JointId(end)});
    Mesh& sliver = description.meshes.emplace_back(Mesh{.node = JointId(end), .indices = {0, 1, 2}});
    for (const float x : {0.0f, 0.005f, 0.01f})
      sliver.vertices.push_back({.position = {x, 0, 0}, .entries = {end}});
  }
  EXPECT_LE(largestClipError(description, unwrap(buildModel(description))), 0.00002f);
}

TEST(Compression, KeepsAFineBoundOnAViolentCurve) {
  // It leaves at 90 m/s and is back within a tenth of a second.
  const glm::vec4 zero(0);
  const spec::Model description = arm({.interpolation = spec::Interpolation::CubicSpline,
                                       .times = {0, 0.1f},
                                       .values = {zero, zero, {0, 90, 0, 0}, {0, -90, 0, 0}, zero, zero}},
                                      0.1);
  const Model model = unwrap(buildModel(description, {0.00001}));
  for (int i = 0; i <= 997; ++i) {
    const double t = 0.1 * i / 997;
    EXPECT_NEAR(handAt(model, t).y, 90 * t * (1 - t / 0.1), 0.00001) << t;
  }
}

TEST(Compression, LongTravelKeepsTheBound) {
  const spec::Model description =
      arm({.times = {0, 0.3f, 1}, .values = {{0, 0, 0, 0}, {0, 0, 123.4567f, 0}, {0, 0, 500, 0}}}, 1);
  EXPECT_LE(largestClipError(description, unwrap(buildModel(description))), 0.001f);
}

/// Ten minutes along z, with a sway.
spec::Model runner(float metresASecond) {
  spec::Channel way;
  for (int key = 0; key <= 4800; ++key) {
    const float time = way.times.emplace_back(static_cast<float>(key) / 8);
    way.values.emplace_back(std::sin(time), 0.1f * std::sin(3 * time), metresASecond * time, 0);
  }
  return arm(way, way.times.back());
}

TEST(Compression, AKilometreOfTravelStaysInIntegersAndIsExactInTime) {
  const Result<Model> model = buildModel(runner(1.5f));
  ASSERT_TRUE(model);
  EXPECT_THAT(model.diagnostics(), testing::IsEmpty());
  EXPECT_FALSE(firstClipOf(*model).floats);
  for (const double time : {0.3, 411.1, 599.97})
    EXPECT_NEAR(handAt(*model, time).z, 1.5 * time, 0.001) << time;
}

TEST(Compression, WarnsOfAClipThatGoesTooFarForFloatsToHoldItsTolerance) {
  const Result<Model> model = buildModel(runner(1.5f), {0.0001});
  ASSERT_TRUE(model);
  EXPECT_THAT(model.diagnostics(), testing::ElementsAre(testing::Field(
                                       &Diagnostic::cause, testing::HasSubstr("so far from the origin"))));
}

TEST(Compression, WarnsOfAChainThatIsTooLongForFloatsToHoldItsTolerance) {
  spec::Model rope = arm({.times = {0}, .values = {glm::vec4(0)}}, 0);
  while (rope.joints.size() < 1000)
    rope.joints.push_back({"", JointId(rope.joints.size() - 1), {{0.03f, 0, 0}}});
  EXPECT_THAT(buildModel(rope).diagnostics(), testing::IsEmpty());
  EXPECT_THAT(toText(buildModel(rope, {0.0001}).diagnostics()), testing::HasSubstr("floats hold it only to"));
}

TEST(Compression, AQuickMoveLateInALongClipIsOnTime) {
  // A float of about 1000 s is up to 30 microseconds off, which here would be 4 mm.
  const Model model = unwrap(buildModel(
      arm({.times = {0, 1000, 1000.0625f}, .values = {{0, 0, 0, 0}, {0, 0, 0, 0}, {0, 8, 0, 0}}}, 1001)));
  for (int i = 0; i < 60; ++i) EXPECT_NEAR(handAt(model, 1000 + i * 0.001).y, 128 * i * 0.001, 0.001) << i;
}

TEST(Compression, KeepsASpikeOfTwoMilliseconds) {
  for (const float peak : {0.301f, 0.3037f, 0.5551f}) {
    const glm::vec4 zero(0);
    const Model model = unwrap(buildModel(arm({.times = {0, peak - 0.001f, peak, peak + 0.001f, 1},
                                               .values = {zero, zero, {0, 0.05f, 0, 0}, zero, zero}},
                                              1)));
    EXPECT_NEAR(handAt(model, peak).y, 0.05, 0.001) << peak;
    EXPECT_NEAR(handAt(model, peak + 0.001).y, 0, 0.001) << peak;
  }
}

TEST(Compression, KeepsItsBoundInAClipThatScalesTheModelUp) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    Dice dice(seed);
    spec::Model description = randomTake(dice);
    std::vector<spec::Channel>& channels = description.clips.front().channels;
    std::erase_if(channels, [](const spec::Channel& channel) { return channel.property == Scale; });
    channels.push_back({.property = Scale,
                        .joint = JointId(0),
                        .times = {0, 0.5f},
                        .values = {glm::vec4(1), glm::vec4(10)}});
    const Model model = unwrap(buildModel(description));
    EXPECT_LE(largestClipError(description, model), 0.001f) << seed;
    EXPECT_FALSE(firstClipOf(model).floats) << seed;
  }
}

TEST(Compression, KeepsEveryEighthKeyOfAStraightLine) {
  spec::Channel line;
  for (int key = 0; key <= 80; ++key) {
    line.times.push_back(static_cast<float>(key) / 80);
    line.values.emplace_back(0, line.times.back(), 0, 0);
  }
  EXPECT_EQ(firstClipOf(unwrap(buildModel(arm(line, 1)))).times.size(), 11);
}

TEST(Compression, FindsEachFrameOfAClipWithMoreThan65536) {
  spec::Channel zigzag;
  for (int key = 0; key <= 70'000; ++key) {
    zigzag.times.push_back(static_cast<float>(key) / 128);
    zigzag.values.emplace_back(0, key % 2 == 0 ? 0 : 1 + key % 7, 0, 0);
  }
  const Model model = unwrap(buildModel(arm(zigzag, zigzag.times.back())));
  ASSERT_EQ(firstClipOf(model).times.size(), zigzag.times.size());
  for (std::size_t key = 0; key < zigzag.times.size(); key += 333)
    EXPECT_NEAR(handAt(model, zigzag.times[key]).y, zigzag.values[key].y, 1e-3) << key;
}

TEST(Compression, TellsItsProgressWithinOneLongClip) {
  spec::Channel wave;
  for (int key = 0; key <= 2000; ++key) {
    wave.times.push_back(static_cast<float>(key) / 30);
    wave.values.emplace_back(0, std::sin(key), 0, 0);
  }
  std::vector<double> told;
  unwrap(
      buildModel(arm(wave, wave.times.back()), {.onProgress = [&](double done) { told.push_back(done); }}));
  EXPECT_GT(told.size(), 50);
  EXPECT_LE(told.size(), 101);
  EXPECT_EQ(std::ranges::adjacent_find(told, std::greater_equal()), told.end());
  EXPECT_EQ(told.back(), 1);
}

TEST(Compression, KnightsMovingClipsFitIn320KilobytesAtAMillimetre) {
  QAM_SKIP_WITHOUT(sharedPath("models/Knight.glb"));
  const spec::Model description = unwrap(importModel(sharedPath("models/Knight.glb")));
  const Model model = unwrap(buildModel(description));
  EXPECT_LE(movingBytesOf(model), 320'000);
  EXPECT_LE(largestClipError(description, model), 0.001f);
}

TEST(Compression, AMinuteOfCaptureIsAThirdSmallerThanInWholeBytes) {
  QAM_SKIP_WITHOUT(sharedPath("models/Jog1.fbx"));
  const spec::Model description = unwrap(importModel(sharedPath("models/Jog1.fbx")));
  const Model model = unwrap(buildModel(description));
  EXPECT_LE(movingBytesOf(model), 654'840 * 2 / 3);
  EXPECT_LE(largestClipError(description, model), 0.001f);
}

/// Any widths in any order, of which the widest cannot all be decoded as integers.
TEST(Packing, KeepsEveryValueOfTracksOfAnyWidths) {
  std::size_t asFloats = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Dice dice(seed);
    const spec::Model model = randomModel(dice, 20);
    const detail::Rig rig = detail::layOutRig(model.joints, std::vector(model.joints.size(), true));
    const auto mostBits = dice.among<std::size_t>({3, 16, 24});
    detail::QuantisedClip clip{{0, 1, 2}, {}, {}, {}};
    for (std::size_t place = 0; place < 20 * detail::kRowsPerBlock; place += 1 + dice.below(3)) {
      clip.tracks.push_back({JointId(place % 20), static_cast<std::uint8_t>(place / 20),
                             static_cast<std::uint8_t>(dice.oneIn(4) ? mostBits : dice.below(mostBits)),
                             dice.between(-1, 1), dice.between(0, 1e-3f)});
    }
    clip.setSamples([&](std::size_t /*frame*/, std::size_t track) {
      return static_cast<std::uint32_t>(dice.below(std::size_t{1} << clip.tracks[track].bits));
    });
    const detail::Clip packed = detail::packClip(clip, rig, nullptr);
    EXPECT_TRUE(mostBits > 16 || !packed.floats) << seed;
    asFloats += packed.floats ? 1 : 0;
    std::vector<Transform> expected(20);
    std::vector<Transform> got(20);
    for (std::size_t frame = 0; frame < 3; ++frame) {
      clip.applyFrame(frame, expected);
      detail::unpackClip(packed, rig).applyFrame(frame, got);
      for (const detail::Track& track : clip.tracks) {
        ASSERT_EQ(detail::componentOf(got[track.joint.index()], track.row),
                  detail::componentOf(expected[track.joint.index()], track.row))
            << seed;
      }
    }
  }
  EXPECT_GT(asFloats, 0);
}

}  // namespace
}  // namespace qam::test
