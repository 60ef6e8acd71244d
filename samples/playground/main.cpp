// A hero to steer over hills and stairs, with balls to knock about. The game sets parameters and asks for
// modes; the puppet answers with a pose, the distance that it covered, and events for its footsteps and
// blows.

#include <GLFW/glfw3.h>
#include <glad/gl.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <optional>

#include <qam/qam.hpp>

#include "display/gif_writer.hpp"
#include "display/png_file.hpp"
#include "display/window.hpp"
#include "player.hpp"
#include "require.hpp"
#include "scene.hpp"
#include "tour.hpp"

namespace playground {
namespace {

constexpr const char* kTitle =
    "playground - WASD to move, arrows to turn, Space to jump, R to roll, F to attack, Q to aim";

constexpr const char* kUsage =
    R"(usage: playground [--demo] [--time SECONDS] [--screenshot FILE.png] [--record FILE.gif]
  --demo        steer by a script
  --time        start this far in, up to 3600
  --screenshot  write the first frame and stop
  --record      write the script's next 12 seconds and stop

           keyboard              gamepad
  run      W, or S to go back    left stick
  walk     W, left Shift         left stick, a little
  strafe   A, D                  left stick
  turn     Left, Right           right stick
  jump     Space                 A
  roll     R                     B
  attack   F, up to three times  X
  aim      Q, with Up and Down   left trigger, with the right stick
)";

struct Arguments {
  bool demo = false;
  double time = 0;
  std::string screenshot{};
  std::string record{};
};

std::optional<Arguments> parse(std::span<char*> words) {
  Arguments arguments;
  for (std::size_t i = 1; i < words.size(); ++i) {
    const std::string_view word = words[i];
    if (word == "--demo") {
      arguments.demo = true;
    } else if (word == "--screenshot" && i + 1 < words.size()) {
      arguments.screenshot = words[++i];
    } else if (word == "--record" && i + 1 < words.size()) {
      arguments.record = words[++i];
      arguments.demo = true;
    } else if (word == "--time" && i + 1 < words.size()) {
      const char* number = words[++i];
      char* end = nullptr;
      arguments.time = std::strtod(number, &end);
      if (end == number || *end != '\0') return {};
    } else {
      return {};
    }
  }
  return arguments.time >= 0 && arguments.time <= 3600 ? std::optional(arguments) : std::nullopt;
}

class Game {
 public:
  explicit Game(const qam::PuppetAsset& asset) : scene_(asset, glfwGetProcAddress), character_(asset) {
    scene_.follow(character_, INFINITY);
  }

  /// Short steps keep the balls and the footprints right, however slow the frames are. With no player, the
  /// tour steers.
  void playUntil(double end, const std::optional<Steering>& player) {
    while (time_ < end) {
      const double next = std::min(time_ + 1.0 / 60, end);
      const auto seconds = static_cast<float>(next - time_);
      character_.advance(player.value_or(tourSteering(time_)), seconds);
      balls_.advance(character_, seconds);
      scene_.follow(character_, seconds);
      time_ = next;
    }
  }

  void draw(const glm::ivec2& size) { scene_.draw(character_, balls_, size); }

  std::vector<std::uint8_t> capture(const glm::ivec2& size) {
    draw(size);
    std::vector<std::uint8_t> pixels(3 * static_cast<std::size_t>(size.x) * static_cast<std::size_t>(size.y));
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, size.x, size.y, GL_RGB, GL_UNSIGNED_BYTE, pixels.data());
    return pixels;
  }

 private:
  Scene scene_;
  Character character_;
  Balls balls_;
  double time_ = 0;
};

void record(Game& game, const Arguments& arguments) {
  constexpr int kFramesPerSecond = 14;
  constexpr glm::ivec2 kSize(420, 270);
  std::ofstream file(arguments.record, std::ios::binary);
  display::GifWriter gif(file, kSize, kFramesPerSecond);
  for (int frame = 0; frame < 12 * kFramesPerSecond && file; ++frame) {
    game.playUntil(arguments.time + frame / double{kFramesPerSecond}, {});
    gif.add(game.capture(kSize));
  }
  gif.finish();
  if (!file.flush()) throw std::runtime_error("cannot write the animation " + arguments.record);
}

void play(const Arguments& arguments) {
  const qam::PuppetAsset asset = require(qam::loadPuppet(QAM_SAMPLE_FILE));
  const display::Window window = require(display::openWindow(kTitle, {960, 640}, 4));
  gladLoadGL(glfwGetProcAddress);
  glfwSetInputMode(window.get(), GLFW_STICKY_KEYS, GLFW_TRUE);  // A tap between two frames still counts.
  const auto player = [&] {
    return arguments.demo ? std::nullopt : std::optional(playerSteering(window.get()));
  };
  Game game(asset);
  game.playUntil(arguments.time, player());
  if (!arguments.record.empty()) {
    record(game, arguments);
    return;
  }

  glfwSetTime(arguments.time);
  while (glfwWindowShouldClose(window.get()) == GLFW_FALSE) {
    glm::ivec2 size(0);
    glfwGetFramebufferSize(window.get(), &size.x, &size.y);
    if (!arguments.screenshot.empty()) {
      if (display::writePng(arguments.screenshot, size, game.capture(size))) return;
      throw std::runtime_error("cannot write the picture " + arguments.screenshot);
    }
    game.draw(size);
    glfwSwapBuffers(window.get());
    glfwPollEvents();
    game.playUntil(glfwGetTime(), player());
  }
}

}  // namespace
}  // namespace playground

int main(int argc, char** argv) try {
  const std::optional<playground::Arguments> arguments = playground::parse({argv, argv + argc});
  if (!arguments) {
    std::cerr << playground::kUsage;
    return 2;
  }
  playground::play(*arguments);
  return 0;
} catch (const std::runtime_error& failure) {
  std::cerr << "error: " << failure.what() << '\n';
  return 1;
}
