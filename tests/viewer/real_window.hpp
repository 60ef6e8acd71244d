#pragma once

#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <functional>
#include <thread>

#include "image.hpp"
#include "qamview.hpp"

namespace qam::test {

/// A program that runs beside a test, and ends with it even if the test is killed.
class Background {
 public:
  explicit Background(Words command, const std::string& output = "/dev/null") {
    std::vector<char*> argv(command.size() + 1, nullptr);
    std::ranges::transform(command, argv.begin(), [](std::string& word) { return word.data(); });
    child_ = fork();
    if (child_ < 0) throw std::runtime_error("cannot start " + command[0]);
    if (child_ > 0) return;
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    if (const int file = creat(output.c_str(), 0600); file >= 0) dup2(file, STDOUT_FILENO);
    execvp(command[0].c_str(), argv.data());
    _exit(127);
  }
  Background(const Background&) = delete;
  Background& operator=(const Background&) = delete;
  ~Background() {
    if (!running()) return;
    kill(child_, SIGTERM);
    waitpid(child_, nullptr, 0);
  }

  /// False if the program ends first. The deadline only turns a hang into a failure.
  [[nodiscard]] bool reaches(const std::function<bool()>& condition) const {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(90);
    while (!condition()) {
      if (!running() || std::chrono::steady_clock::now() > deadline) return false;
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    return true;
  }

  [[nodiscard]] bool running() const { return waitpid(child_, nullptr, WNOHANG) == 0; }
  /// It gets no chance to tidy up.
  void killAtOnce() const {
    kill(child_, SIGKILL);
    waitpid(child_, nullptr, 0);
  }

 private:
  pid_t child_ = 0;
};

/// Has an X server of its own, on the first display that is free.
class RealWindow : public testing::Test {
 protected:
  explicit RealWindow(const glm::ivec2& size = {800, 600}) : size_(size) {}

  void SetUp() override {
    ASSERT_TRUE(server_.reaches([&] { return readText(numberFile_).ends_with('\n'); }))
        << "Xvfb did not start";
    display_ = "DISPLAY=:" + std::to_string(std::stoi(readText(numberFile_)));
  }

  [[nodiscard]] Words onDisplay(Words command) const {
    command.insert(command.begin(), {"env", "-u", "WAYLAND_DISPLAY", display_,
                                     "XDG_STATE_HOME=" + (folder / "state").string()});
    return command;
  }

  [[nodiscard]] Background startViewer(const std::string& file) const {
    return Background(onDisplay({buildPath("bin/qamview"), file, "--size", "800x600"}));
  }

  [[nodiscard]] std::function<bool()> titleMatches(const std::string& pattern) const {
    return [=, this] { return runProgram(onDisplay({"xdotool", "search", "--name", pattern})).status == 0; };
  }

  /// With no window manager, nothing else gives a window the focus.
  void press(const std::string& key) const {
    ASSERT_EQ(
        runProgram(onDisplay({"xdotool", "search", "--name", "qamview", "windowfocus", "--sync"})).status, 0);
    ASSERT_EQ(runProgram(onDisplay({"xdotool", "key", key})).status, 0);
  }

  /// Xvfb keeps its screen at the end of a file, as blue, green, red and a spare byte.
  [[nodiscard]] Image screen() const {
    const std::string file = readText(folder / "Xvfb_screen0");
    Image image{size_.x, size_.y};
    for (std::size_t at = file.size() - std::size_t{4} * static_cast<std::size_t>(size_.x * size_.y);
         at < file.size(); at += 4) {
      image.pixels.emplace_back(file[at + 2], file[at + 1], file[at]);
    }
    return image;
  }

  ScratchFolder folder;

 private:
  glm::ivec2 size_;
  std::string numberFile_ = folder.write("display", "");
  Background server_{{"Xvfb", "-displayfd", "1", "-screen", "0",
                      std::to_string(size_.x) + "x" + std::to_string(size_.y) + "x24", "-fbdir", folder / "",
                      "-noreset", "-nolisten", "tcp"},
                     numberFile_};
  std::string display_;
};

}  // namespace qam::test
