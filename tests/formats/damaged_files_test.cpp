#include <csignal>
#include <thread>

#include <gmock/gmock.h>

#include <qam/load.hpp>

#include "formats/gltf_file.hpp"
#include "model/isolation.hpp"
#include "support/machines.hpp"

namespace qam::test {
namespace {

using testing::HasSubstr;

TEST(Downloads, AnLfsPointerIsNamedWhateverItStandsFor) {
  const ScratchFolder folder;
  const std::string pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1000\n";
  for (const char* name : {"a.fbx", "a.glb", "a.bvh", "a.dae"})
    EXPECT_THAT(loadModel(folder.write(name, pointer)).error().cause, HasSubstr("is a Git LFS pointer"))
        << name;
  EXPECT_THAT(loadPuppet(folder.write("a.qamb", pointer)).error().cause, HasSubstr("is a Git LFS pointer"));

  GltfFile file;
  file.json["nodes"] = {{{"mesh", 0}}};
  file.json["materials"][0]["pbrMetallicRoughness"]["baseColorTexture"]["index"] = 0;
  file.json["textures"][0]["source"] = 0;
  file.json["images"][0]["uri"] = "skin.png";
  folder.write("skin.png", pointer);
  const std::filesystem::path path = file.write(folder);
  EXPECT_THAT(toText(loadModel(path).diagnostics()),
              testing::ContainsRegex("warning: .*skin.png\" is a Git LFS pointer"));
  folder.write("model.bin", pointer);
  EXPECT_THAT(toText(loadModel(path).diagnostics()),
              testing::ContainsRegex("error: .*model.bin\" is a Git LFS pointer"));
}

TEST(Downloads, APageOrAnArchiveIsNamed) {
  const ScratchFolder folder;
  EXPECT_THAT(loadModel(folder.write("a.glb", "\n\n<!DOCTYPE html><html>")).error().cause,
              HasSubstr("web page"));
  EXPECT_THAT(loadModel(folder.write("a.fbx", "PK\3\4 and more")).error().cause, HasSubstr("ZIP archive"));
}

TEST(Downloads, ThatStoppedEarlyAreSaidToBeCutShort) {
  const ScratchFolder folder;
  const std::filesystem::path models = sourcePath("tests/formats/models");
  for (const std::filesystem::path& file :
       {models / "pivots.fbx", models / "lift.dae", models / "kick.bvh", models / "pointer.gltf",
        buildPath("samples/raptor.glb"), sharedPath("models/arnaud.fbx")}) {
    if (!std::filesystem::exists(file)) continue;
    const std::string whole = readText(file);
    for (const std::size_t percent : {0U, 23U, 50U, 71U, 90U}) {
      const Result<Model> model =
          loadModel(folder.write(file.filename(), whole.substr(0, whole.size() * percent / 100)));
      EXPECT_THAT(toText(model.diagnostics()), HasSubstr("cut short")) << file << percent;
    }
  }
  GltfFile file;
  file.json["nodes"] = {{{"mesh", 0}}};
  const std::filesystem::path path = file.write(folder);
  folder.write("model.bin", "12345");
  EXPECT_THAT(loadModel(path).error().cause,
              HasSubstr("cut short: the buffer \"model.bin\" has 5 of its 36 bytes"));
}

std::string faultOf(const std::function<void()>& work) {
  try {
    detail::runIsolated<int>({"Library", 0}, [&](const detail::FileSystem& /*files*/) {
      work();
      return 0;
    });
  } catch (const detail::ModelFault& fault) {
    return fault.what();
  }
  return {};
}

TEST(Isolation, TurnsAnyEndOfTheWorkIntoAFault) {
  EXPECT_EQ(faultOf([] {}), "");
  EXPECT_THAT(faultOf([] { std::abort(); }), HasSubstr("Library crashed on it"));
  EXPECT_THAT(faultOf([] { std::raise(SIGSEGV); }), HasSubstr("Library crashed on it"));
  EXPECT_THAT(faultOf([] { std::_Exit(0); }), HasSubstr("Library crashed on it"));
  EXPECT_THAT(faultOf([] { std::raise(SIGXCPU); }), HasSubstr("Library did not finish"));
  EXPECT_THAT(faultOf([] { throw std::length_error("too long"); }), HasSubstr("too long"));
}

TEST(Isolation, WorksOnSeveralThreadsInAHostThatIgnoresItsChildren) {
  const auto before = std::signal(SIGCHLD, SIG_IGN);
  std::array<int, 4> loaded{};
  {
    std::vector<std::jthread> threads;
    threads.reserve(loaded.size());
    for (int& count : loaded) {
      threads.emplace_back([&count] {
        for (int i = 0; i < 5; ++i) count += loadModel(sourcePath("tests/formats/models/kick.bvh")) ? 1 : 0;
      });
    }
  }
  std::signal(SIGCHLD, before);
  EXPECT_THAT(loaded, testing::Each(5));
}

}  // namespace
}  // namespace qam::test
