// How soon an edit shows, and what a frame of the editor's panels costs. Nothing is drawn.

#include <fmt/core.h>

#include "bench/timing.hpp"
#include "editor/panel_user.hpp"
#include "support/files.hpp"
#include "support/unwrap.hpp"
#include "viewer/headless_context.hpp"

namespace qam::test {
namespace {

using viewer::Command;

struct OpenEditor {
  explicit OpenEditor(const std::filesystem::path& file) {
    viewer.open(viewer::loadDocument({.file = file}));
    user.command(Command::Edit);
    // Each edit plays the whole timeline again, so that is full.
    for (const char* key : {"2", "1", "2", "1", "2"}) {
      viewer.play(2.5);
      user.type(key);
    }
  }

  void frame() { viewer.update({1280, 800}, 1); }

  /// The frame that takes the last edit back, or makes it again. It ends with the character posed.
  void editFrame() {
    undone = !undone;
    viewer.command(undone ? Command::Undo : Command::Redo);
    frame();
  }

  viewer::HeadlessContext context = unwrap(viewer::HeadlessContext::create());
  std::unique_ptr<viewer::Stage> stage = unwrap(viewer::Stage::create(viewer::HeadlessContext::loader()));
  viewer::Viewer viewer{*stage, {}};
  PanelUser user{viewer};
  bool undone = false;
};

void editOnTheKnight(benchmark::State& state) {
  const std::filesystem::path file = sharedPath("models/knight.qam");
  OpenEditor editor(file);
  editor.user.fill("inspector/speed", "1.5");
  Race race;
  race.add("edit", 1, [&] { editor.editFrame(); });
  race.add("load", 1, [&] { unwrap(loadPuppet(file)); });
  race.run(state);
  state.counters["ratio"] = race.ratio("load", "edit");
}
BENCHMARK(editOnTheKnight)->Iterations(5);

/// A socket is a joint, so each new place for one makes another model.
void socketOnTheKnight(benchmark::State& state) {
  const std::filesystem::path file = sharedPath("models/knight.qam");
  OpenEditor editor(file);
  editor.user.click("toolbar/Puppet");
  editor.user.fill("inspector/Add", "socket");
  editor.user.enter("grip");
  int centimetres = 0;
  Race race;
  race.add("edit", 1, [&] { editor.user.fill("inspector/x", fmt::format("{}", ++centimetres / 100.0)); });
  race.add("load", 1, [&] { unwrap(loadPuppet(file)); });
  race.run(state);
  state.counters["ratio"] = race.ratio("load", "edit");
}
BENCHMARK(socketOnTheKnight)->Iterations(3);

/// 300 states with 900 transitions, all in sight.
void largeMachine(benchmark::State& state) {
  constexpr int kStates = 300;
  std::string states;
  for (int i = 0; i < kStates; ++i) {
    states += fmt::format(R"(<state name="S{}"><playAnimation animation="walk"/><event name="step"/>
      <transition mode="a" tween="0.2" to="S{}"/><transition mode="b" tween="0.1" to="S{}"/><transition to="S{}"/></state>)",
                          i, i * 7 % kStates, (i + 17) % kStates, (i + 1) % kStates);
  }
  const ScratchFolder folder;
  OpenEditor editor(folder.write(
      "large.qam",
      fmt::format(
          R"(<qam version="1"><machine name="m" start="S0"><mode name="a"/><mode name="b"/>{}</machine>
      <puppet name="p" model="{}"/></qam>)",
          states, buildPath("samples/ranger.glb").string())));
  editor.user.fill("inspector/speed", "1.5");
  editor.user.click("graph/Fit");
  editor.user.moveTo(editor.user.locate("graph/box S150") + 14.0f);
  Race race;
  race.add("frame", 1, [&] { editor.frame(); });
  race.add("edit", 1, [&] { editor.editFrame(); });
  race.run(state);
  state.counters["share_of_60_hz"] = race.nanoseconds("frame") * 60 / 1e9;
}
BENCHMARK(largeMachine)->Iterations(20);

}  // namespace
}  // namespace qam::test
