// A character that is steered over hills. The game sets two speeds and a mode; the puppet answers with a
// pose, the distance that its strides covered, and an event for each footstep.

#include <GLFW/glfw3.h>
#include <glad/gl.h>

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <optional>

#include <qam/qam.hpp>

#include "display/png_file.hpp"
#include "display/window.hpp"
#include "require.hpp"
#include "scene.hpp"

namespace playground {
namespace {

constexpr const char* kTitle =
    "playground - W to walk, Shift to run, A and D to strafe, arrows to turn, Space to aim";

constexpr const char* kUsage = R"(usage: playground [--demo] [--time SECONDS] [--screenshot FILE.png]
  --demo        steer by a script
  --time        start this far in, up to 3600
  --screenshot  write the first frame and stop

           keyboard        gamepad
  walk     W               left stick
  run      W, left Shift   left stick, all the way
  strafe   A, D            left stick
  turn     Left, Right     right stick
  aim      Space           left trigger
)";

struct Arguments {
  bool demo = false;
  double time = 0;
  std::string screenshot{};
};

std::optional<Arguments> parse(std::span<char*> words) {
  Arguments arguments;
  for (std::size_t i = 1; i < words.size(); ++i) {
    const std::string_view word = words[i];
    if (word == "--demo") {
      arguments.demo = true;
    } else if (word == "--screenshot" && i + 1 < words.size()) {
      arguments.screenshot = words[++i];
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

void writeScreenshot(const std::string& file, const glm::ivec2& size) {
  std::vector<std::uint8_t> pixels(3 * static_cast<std::size_t>(size.x) * static_cast<std::size_t>(size.y));
  glPixelStorei(GL_PACK_ALIGNMENT, 1);
  glReadPixels(0, 0, size.x, size.y, GL_RGB, GL_UNSIGNED_BYTE, pixels.data());
  if (!display::writePng(file, size, pixels)) throw std::runtime_error("cannot write the picture " + file);
}

void play(const Arguments& arguments) {
  const qam::PuppetAsset asset = require(qam::loadPuppet(QAM_SAMPLE_FILE));
  const display::Window window = require(display::openWindow(kTitle, {960, 640}, 4));
  gladLoadGL(glfwGetProcAddress);
  Scene scene(asset, glfwGetProcAddress);
  Character character(asset);

  // Short steps keep each footprint where its foot came down, however slow the frames are.
  double time = 0;
  const auto playUntil = [&](double end) {
    const Steering player = playerSteering(window.get());
    while (time < end) {
      const double next = std::min(time + 1.0 / 60, end);
      character.advance(arguments.demo ? demoSteering(time) : player, static_cast<float>(next - time));
      time = next;
    }
  };
  playUntil(arguments.time);

  glfwSetTime(time);
  while (glfwWindowShouldClose(window.get()) == GLFW_FALSE) {
    glm::ivec2 size(0);
    glfwGetFramebufferSize(window.get(), &size.x, &size.y);
    scene.draw(character, size);
    if (!arguments.screenshot.empty()) {
      writeScreenshot(arguments.screenshot, size);
      return;
    }
    glfwSwapBuffers(window.get());
    glfwPollEvents();
    playUntil(glfwGetTime());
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
