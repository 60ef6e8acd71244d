#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <glm/mat4x4.hpp>

struct GLFWwindow;

/// Stands in for your engine. It has never heard of qam.
namespace engine {

inline constexpr std::size_t kMaxPalette = 256;  // The size of `uPalette` in skin.vert.glsl.

struct Vertex {
  glm::vec3 position;
  glm::vec3 normal;
  glm::vec3 color;
  glm::uvec4 entries;
  glm::vec4 weights;
};

struct Mesh {
  std::vector<Vertex> vertices;
  std::vector<std::uint32_t> indices;
};

/// A window that shows one skinned mesh. Closing it frees all of its OpenGL objects.
class Window {
 public:
  /// Throws if there is no display with OpenGL 3.3.
  Window(const char* title, const Mesh& mesh);
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;
  ~Window();

  /// Takes input. False once the user has closed the window.
  bool poll();
  /// Keys are GLFW's, where a letter is its capital.
  [[nodiscard]] bool isDown(int key) const;
  /// Seconds between the last two polls.
  [[nodiscard]] double frameTime() const { return frameTime_; }

  void draw(std::span<const glm::mat4> palette) const;

 private:
  GLFWwindow* window_;
  unsigned program_;
  int indexCount_;
  double time_ = 0;
  double frameTime_ = 0;
};

}  // namespace engine
