// The editor in a real window, worked through the X server.

#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "editor/user.hpp"
#include "viewer/real_window.hpp"

namespace qam::test {
namespace {

using testing::HasSubstr;

class XUser : public User {
 public:
  XUser(Words onDisplay, std::filesystem::path landmarksFile, const std::filesystem::path& file)
      : onDisplay_(std::move(onDisplay)), landmarksFile_(std::move(landmarksFile)), viewer(commandFor(file)) {
    XUser::waitFrames(2);
    xdotool({"search", "--name", "qamview", "windowmove", "0", "0", "windowfocus", "--sync"});
  }

  void key(const std::string& keys) {
    xdotool({"key", keys});
    waitFrames(3);
  }

  void moveTo(const glm::vec2& point) override {
    xdotool({"mousemove", std::to_string(std::lround(point.x)), std::to_string(std::lround(point.y))});
    waitFrames(2);
  }
  void press(int button, bool down) override {
    xdotool({down ? "mousedown" : "mouseup", button == 0 ? "1" : "3"});
    waitFrames(2);
  }
  void type(const std::string& text) override {
    xdotool({"type", text});
    waitFrames(3);
  }
  void pressEnter() override { key("Return"); }

  void waitFrames(int frames) override {
    const long last = frameNumber() + frames;
    if (!viewer.reaches([&] { return frameNumber() >= last; }))
      throw std::runtime_error("the viewer has stopped");
  }

  std::vector<Landmark> landmarks() override {
    std::istringstream text(readText(landmarksFile_));
    std::vector<Landmark> all;
    Landmark next;
    std::getline(text, next.name);
    while (text >> next.area.min.x >> next.area.min.y >> next.area.max.x >> next.area.max.y >> std::ws &&
           std::getline(text, next.name))
      all.push_back(next);
    return all;
  }

  void xdotool(const Words& words) const {
    Words command = onDisplay_;
    command.emplace_back("xdotool");
    command.insert(command.end(), words.begin(), words.end());
    EXPECT_EQ(runProgram(command).status, 0) << words.front();
  }

 private:
  [[nodiscard]] Words commandFor(const std::filesystem::path& file) const {
    std::filesystem::remove(landmarksFile_);
    Words command = onDisplay_;
    command.insert(command.end(),
                   {"QAMVIEW_LANDMARKS=" + landmarksFile_.string(), buildPath("bin/qamview"), file});
    return command;
  }

  [[nodiscard]] long frameNumber() const {
    return std::filesystem::exists(landmarksFile_) ? std::stol(readText(landmarksFile_)) : 0;
  }

  Words onDisplay_;
  std::filesystem::path landmarksFile_;

 public:
  Background viewer;
};

class EditorWindow : public RealWindow {
 protected:
  EditorWindow() : RealWindow({1280, 800}) {}

  [[nodiscard]] XUser start(const std::filesystem::path& file) const {
    return {onDisplay({}), folder / "landmarks", file};
  }
};

/// What `qam run` prints, as "machine kind name data" with the time of each.
std::vector<std::pair<std::string, double>> traceOf(const Words& arguments) {
  Words command{buildPath("bin/qam"), "run", "--json"};
  command.insert(command.end(), arguments.begin(), arguments.end());
  const Finished run = runProgram(command);
  EXPECT_EQ(run.status, 0) << run.err;
  std::vector<std::pair<std::string, double>> trace;
  std::istringstream lines(run.out);
  for (std::string line; std::getline(lines, line);) {
    const nlohmann::json event = nlohmann::json::parse(line);
    const std::string kind = event["kind"];
    if (kind == "request" || kind == "play" || kind == "mode") continue;
    const std::string data = event.value("data", "");
    trace.emplace_back(detail::concat(event.value("machine", ""), " ", kind, " ", event.value("name", ""),
                                      data.empty() ? "" : " ", data),
                       event["t"]);
  }
  return trace;
}

/// When the feet land in a clip, as `qam footsteps` has it: right, and then left.
std::array<double, 2> landingsOf(const std::string& clip) {
  const nlohmann::json found =
      nlohmann::json::parse(runProgram({buildPath("bin/qam"), "footsteps", buildPath("samples/ranger.glb"),
                                        "--clip", clip, "--json"})
                                .out);
  std::array<double, 2> times{};
  for (const nlohmann::json& step : found["footsteps"])
    times.at(step["foot"] == "left" ? 1 : 0) = step["t"] == 0 ? found["length"] : step["t"];
  return times;
}

TEST_F(EditorWindow, BuildsWalkRunAndFiringArmsFromABareModel) {
  std::filesystem::copy(buildPath("samples/ranger.glb"), folder / "hero.glb");
  XUser user = start(folder / "hero.glb");
  user.click("model/Edit");
  user.click("dialog/Start empty");

  user.drag("drawer/walk", {"graph/surface", {0.3f, 0.3f}});
  user.drag("drawer/run", {"graph/surface", {0.7f, 0.3f}});
  user.drag("graph/box Walk", "graph/box Run");
  user.enter("run");
  user.fill("inspector/tween", "0.35");
  user.drag("graph/box Run", "graph/box Walk");
  user.click("popup/walk");

  user.click("toolbar/Clips");
  for (const char* clip : {"clips/walk", "clips/run"}) {
    user.click(clip);
    user.click("tracks/Find footsteps");
  }

  user.click("toolbar/Graph");
  user.click("graph/Add sub-machine");
  user.enter("arms");
  user.drag("drawer/fire", "graph/box no states yet");
  user.fill("inspector/Add", "event");
  user.enter("shot");
  user.drag("graph/box Run", "graph/box Fire");
  user.click("popup/From any state");
  user.enter("fire");
  user.drag("graph/box Fire", "graph/box Run");
  user.enter("stopFire");
  user.click("toolbar/Bindings");
  user.click("joints/chest");
  user.click("stage/joint neck");

  user.key("2");
  EXPECT_TRUE(user.viewer.reaches(titleMatches(R"(^\* hero: Run \(run\))")));
  user.key("ctrl+s");
  ASSERT_TRUE(user.viewer.reaches(titleMatches("^hero: ")));

  const std::string text = readText(folder / "hero.qam");
  EXPECT_THAT(text, HasSubstr(R"(<transition mode="run" tween="0.35" to="Run"/>)"));
  EXPECT_THAT(text, testing::ContainsRegex(R"(<add markup="chest"/>\s*<subtract markup="neck"/>)"));
  // The walk lasts 1 s, the run 2/3 s and the shot 1/2 s.
  const auto [walkRight, walkLeft] = landingsOf("walk");
  const auto [runRight, runLeft] = landingsOf("run");
  const std::vector<std::pair<std::string, double>> expected{{"body state Walk", 0},
                                                             {"body event footstep right", walkRight},
                                                             {"body event footstep left", walkLeft},
                                                             {"body state Walk", 1},
                                                             {"body state Run", 1.1},
                                                             {"arms branch arms", 1.15},
                                                             {"arms state Fire", 1.15},
                                                             {"body event footstep right", 1.1 + runRight},
                                                             {"arms event shot", 1.65},
                                                             {"arms state Fire", 1.65},
                                                             {"body event footstep left", 1.1 + runLeft},
                                                             {"body state Run", 1.1 + 2.0 / 3},
                                                             {"arms merge arms", 1.8}};
  const auto trace = traceOf({folder / "hero.qam", "--seconds", "1.9", "--at", "1.1:mode=run", "--at",
                              "1.15:mode=fire", "--at", "1.8:mode=stopFire"});
  ASSERT_EQ(trace.size(), expected.size()) << testing::PrintToString(trace);
  for (std::size_t i = 0; i < trace.size(); ++i) {
    EXPECT_EQ(trace[i].first, expected[i].first) << i;
    EXPECT_NEAR(trace[i].second, expected[i].second, 0.002) << i;
  }
}

TEST_F(EditorWindow, WorkComesBackAfterAKillAndClosingAsksFirst) {
  const std::string text =
      R"(<qam version="1"><machine name="door" start="Shut"><state name="Shut"/></machine><puppet name="door"/></qam>)";
  const std::filesystem::path file = folder.write("door.qam", text);
  {
    XUser user = start(file);
    user.key("ctrl+e");
    user.click("graph/box Shut");
    user.key("F2");
    user.enter("Ajar");
    ASSERT_TRUE(user.viewer.reaches([&] {
      std::error_code absent;
      return std::ranges::any_of(std::filesystem::directory_iterator(folder / "state/qam/unsaved", absent),
                                 [](const auto& entry) { return entry.path().extension() == ".cbor"; });
    }));
    user.viewer.killAtOnce();
  }
  XUser user = start(file);
  EXPECT_TRUE(user.comesToSee("graph/box Ajar"));
  user.key("ctrl+q");
  user.click("dialog/Cancel");
  EXPECT_EQ(readText(file), text);
  user.key("ctrl+q");
  user.moveTo(user.locate("dialog/Save"));
  user.xdotool({"click", "1"});
  EXPECT_FALSE(user.viewer.reaches([] { return false; }) || user.viewer.running());
  EXPECT_THAT(readText(file), HasSubstr(R"(start="Ajar"><state name="Ajar"/>)"));
}

}  // namespace
}  // namespace qam::test
