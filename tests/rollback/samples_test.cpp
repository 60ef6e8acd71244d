// The files of tests/stored are samples of released formats. Add to them, and never change one.

#include <gmock/gmock.h>

#include <qam/baked.hpp>
#if QAM_HAS_FORMATS
#include <qam/load.hpp>
#endif

#include "rollback/future.hpp"
#include "stored/baked_file.hpp"
#include "stored/chunks.hpp"
#include "stored/snapshot_file.hpp"
#include "support/files.hpp"
#include "support/health.hpp"
#include "support/unwrap.hpp"

// Assimp 5.2 leaks a few tokens of its own as it parses the FBX file of one sample.
// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" const char* __lsan_default_suppressions() {
  return "leak:libassimp.so";
}

namespace qam::test {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;

std::vector<std::byte> sample(const std::string& name) {
  return readBytes(sourcePath("tests/stored") / name);
}

/// The puppet of a sample from each of its files.
std::vector<PuppetAsset> everyFormOf(const std::string& name) {
  std::vector assets{unwrap(loadBakedPuppet(sample(name + "-1.qamb"))),
                     unwrap(loadBakedPuppet(sample(name + "-2.qamb")))};
#if QAM_HAS_FORMATS
  assets.push_back(unwrap(loadPuppet(sourcePath("tests/stored") / (name + "-1.qam"))));
#endif
  return assets;
}

/// Words must be equal, and lengths within so many metres.
void expectSameFuture(const std::string& got, const std::string& expected, double within) {
  std::istringstream ours(got);
  std::istringstream theirs(expected);
  for (std::string wanted; theirs >> wanted;) {
    std::string word;
    ours >> word;
    if (wanted.find('.') == std::string::npos) {
      ASSERT_EQ(word, wanted);
    } else {
      ASSERT_NEAR(std::strtod(word.c_str(), nullptr), std::strtod(wanted.c_str(), nullptr), within);
    }
  }
  EXPECT_EQ(std::ranges::count(got, '\n'), std::ranges::count(expected, '\n'));
}

class StoredMoment : public testing::TestWithParam<std::string> {};

TEST_P(StoredMoment, HasTheFutureThatTheFirstReleaseGaveItWithEveryFormOfItsPuppet) {
  const std::string future = readText(sourcePath("tests/stored") / ("figure-" + GetParam() + ".future"));
  std::vector forms = everyFormOf("figure");
  forms.push_back(unwrap(loadBakedPuppet(sample("figure-2-bits.qamb"))));
  for (std::size_t form = 0; form < forms.size(); ++form) {
    const PuppetAsset& asset = forms[form];
    // The first two hold the first release's own samples. The others were compressed again from the curves.
    const double within = form < 2 ? 0.0005 : 2 * ModelOptions().tolerance;
    for (const std::string version : {"1", "2"}) {
      SCOPED_TRACE(version);
      Puppet puppet(asset);
      ASSERT_TRUE(puppet.restore(
          unwrap(decodeSnapshot(asset, sample("figure-" + version + "-" + GetParam() + ".qams")))));
      expectSameFuture(futureOf(puppet), future, within);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Samples, StoredMoment,
                         testing::Values("tween", "inertial", "blend", "layers", "held", "transition"),
                         [](const auto& moment) { return moment.param; });

TEST(StoredSamples, OfSpritesAndMirrorsAreTheSamePuppetInEveryForm) {
  for (const std::string name : {"lamp", "swing"}) {
    for (const PuppetAsset& asset : everyFormOf(name)) {
      const Snapshot migrated = unwrap(decodeSnapshot(asset, sample(name + "-1.qams")));
      EXPECT_EQ(unwrap(decodeSnapshot(everyFormOf(name).front(), encodeSnapshot(migrated))).checksum(),
                migrated.checksum());
    }
  }
}

/// A sample with one more chunk.
std::vector<std::byte> withChunk(const detail::EnvelopeKind& kind, const std::string& name,
                                 std::string_view tag) {
  const std::vector<std::byte> file = sample(name);
  std::vector<std::byte> payload(file.begin() + detail::kEnvelopeBytes, file.end());
  detail::ChunkWriter more;
  more.add(tag, 42);
  payload.insert(payload.end(), more.payload().begin(), more.payload().end());
  return kind.seal(payload);
}

TEST(Chunks, ThatAreUnknownAreSkippedIfOptionalAndElseRefusedByName) {
  const auto baked = [](const char* tag) {
    return loadBakedPuppet(withChunk(detail::kBakedFile, "figure-2.qamb", tag));
  };
  const PuppetAsset asset = unwrap(baked("note"));
  EXPECT_THAT(toString(baked("WING").error()), testing::AllOf(HasSubstr("\"WING\""), HasSubstr("newer qam")));
  EXPECT_THAT(baked("MACH").error().cause, HasSubstr("malformed"));

  const auto snapshot = [&](const char* tag) {
    return decodeSnapshot(asset, withChunk(detail::kStoredSnapshot, "figure-2-tween.qams", tag));
  };
  EXPECT_TRUE(snapshot("note"));
  EXPECT_THAT(toString(snapshot("WING").error()),
              testing::AllOf(HasSubstr("\"WING\""), HasSubstr("newer qam")));
}

TEST(Chunks, WithAFieldOfALaterReleaseAreRefusedByName) {
  detail::ChunkWriter chunks;
  chunks.addBytes("MACH", std::array{std::byte{100}, std::byte{1}, std::byte{0}});
  EXPECT_THAT(toString(loadBakedPuppet(detail::kBakedFile.seal(chunks.payload())).error()),
              testing::AllOf(HasSubstr("\"MACH\""), HasSubstr("newer qam")));
}

class StoredSnapshot : public testing::Test {
 protected:
  static Puppet open(const std::string& name) {
    const std::filesystem::path folder = sourcePath("tests/stored");
    Puppet puppet(unwrap(loadBakedPuppet(readBytes(folder / (name + ".qamb")))));
    EXPECT_TRUE(puppet.restore(unwrap(decodeSnapshot(puppet.asset(), readBytes(folder / (name + ".qams"))))));
    return puppet;
  }

  static glm::vec3 placeOf(const Puppet& puppet, std::string_view joint) {
    return puppet.poseJoint(puppet.asset().model().findJoint(joint)).value()[3];
  }
};

TEST_F(StoredSnapshot, OfVersionOneGoesOnInMidTweenWithItsSubMachine) {
  Puppet puppet = open("door-1");
  EXPECT_EQ(puppet.time(), 1050ms);
  EXPECT_FLOAT_EQ(puppet.segments()[1].weight, 0.5f);
  EXPECT_FLOAT_EQ(puppet.status(puppet.asset().findMachine("wave")).weight, 0.5f);
  std::vector<Ticks> opened;
  const auto heard = puppet.subscribe("opened", [&](const Event& e) { opened.push_back(e.time); });
  puppet.advance(2s);
  EXPECT_THAT(opened, testing::ElementsAre(2s, 3s));
}

// The places in these two are those that the first release gave.

TEST_F(StoredSnapshot, OfVersionOneKeepsParametersAndInertia) {
  const Puppet puppet = open("swing-1");
  EXPECT_EQ(puppet.parameter(puppet.asset().findParameter("mix")), 1);
  EXPECT_LT(glm::distance(placeOf(puppet, "tip"), {0.75104f, 1, 0.34005f}), 1e-3f);
}

TEST_F(StoredSnapshot, OfVersionOneKeepsItsStrideInABlendOfUnevenSteps) {
  Puppet puppet = open("stride-1");
  EXPECT_LT(glm::distance(placeOf(puppet, "foot.l"), {0.09991f, 0.14675f, 1.35511f}), 1e-3f);
  std::vector<std::string_view> feet;
  const auto heard = puppet.subscribe("footstep", [&](const Event& step) { feet.push_back(step.data); });
  puppet.advance(1s);
  feet.resize(3);
  EXPECT_THAT(feet, testing::ElementsAre("left", "right", "left"));
}

TEST_F(StoredSnapshot, OfVersionOneKeepsItsRandomDraws) {
  Puppet stored = open("lamp-1");
  Puppet fresh(stored.asset(), 7);
  fresh.advance(12s);
  stored.advance(10s);
  EXPECT_EQ(snapshotOf(stored), snapshotOf(fresh));
}

TEST_F(StoredSnapshot, OfVersionOneWithEveryFeatureOpens) {
  const Puppet puppet = open("mixed-1");
  Pose pose(puppet.asset().model());
  EXPECT_GT(puppet.segments().size(), 1);
  EXPECT_TRUE(looksHealthy(puppet, pose));
}

TEST_F(StoredSnapshot, OfVersionTwoKeepsSpringsLockedFeetAndWhatTheHostPlays) {
  Puppet puppet = open("hero-2");
  EXPECT_TRUE(puppet.playing(puppet.asset().findMachine("arms")));
  expectSameFuture(futureOf(puppet), readText(sourcePath("tests/stored/hero.future")), 0.0005);
}

}  // namespace
}  // namespace qam::test
