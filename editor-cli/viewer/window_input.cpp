#include "window_input.hpp"

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_glfw.h>

namespace qam::viewer {
namespace {

/// The letter that the keyboard's layout has there. A layout with another alphabet goes by the key's place.
char letterOf(int key, int scancode) {
  const char* const name = glfwGetKeyName(key, scancode);
  if (name != nullptr && *name >= 'a' && *name <= 'z') return *name;
  return key >= GLFW_KEY_A && key <= GLFW_KEY_Z ? static_cast<char>(key - GLFW_KEY_A + 'a') : '\0';
}

std::optional<Command> commandOf(int key, int scancode, int modifiers) {
  if (key == GLFW_KEY_DELETE) return Command::Delete;
  if (key == GLFW_KEY_F2) return Command::Rename;
  if (key == GLFW_KEY_ESCAPE) return Command::Cancel;
  if ((modifiers & GLFW_MOD_CONTROL) == 0) return std::nullopt;
  const bool shifted = (modifiers & GLFW_MOD_SHIFT) != 0;
  switch (letterOf(key, scancode)) {
    case 'e': return Command::Edit;
    case 'f': return Command::Find;
    case 'n': return Command::New;
    case 'o': return Command::Open;
    case 'q': return Command::Quit;
    case 'r': return Command::Replay;
    case 's': return shifted ? Command::SaveAs : Command::Save;
    case 'y': return Command::Redo;
    case 'z': return shifted ? Command::Redo : Command::Undo;
    default: return std::nullopt;
  }
}

}  // namespace

WindowInput::WindowInput(GLFWwindow* window, Viewer& viewer) : window_(window), viewer_(viewer) {
  glfwSetWindowUserPointer(window, this);
  // Dear ImGui's own callback, which comes next, calls this one.
  glfwSetKeyCallback(window, [](GLFWwindow* target, int key, int scancode, int action, int modifiers) {
    if (action == GLFW_PRESS && key >= 0) of(target).pressed_.push_back(key);
    const std::optional<Command> command = commandOf(key, scancode, modifiers);
    const bool repeats = command == Command::Undo || command == Command::Redo;
    if (command && (action == GLFW_PRESS || (action == GLFW_REPEAT && repeats)))
      of(target).viewer_.command(*command);
  });
  ImGui_ImplGlfw_InitForOpenGL(window, true);
#if IMGUI_VERSION_NUM >= 18700
  glfwSetCursorPosCallback(window, [](GLFWwindow* target, double x, double y) {
    ImGui_ImplGlfw_CursorPosCallback(target, x * of(target).pointsPerUnit_, y * of(target).pointsPerUnit_);
  });
#endif
  glfwSetDropCallback(window, [](GLFWwindow* target, int count, const char** files) {
    of(target).viewer_.drop(std::vector<std::filesystem::path>(files, files + count));
  });
  glfwSetWindowCloseCallback(window, [](GLFWwindow* target) { of(target).viewer_.command(Command::Quit); });
}

WindowInput::~WindowInput() {
  ImGui_ImplGlfw_Shutdown();
}

void WindowInput::beginFrame(float pointsPerUnit) {
  pointsPerUnit_ = pointsPerUnit;
  ImGui_ImplGlfw_NewFrame();
#if IMGUI_VERSION_NUM < 18700
  ImVec2& mouse = ImGui::GetIO().MousePos;
  if (ImGui::IsMousePosValid(&mouse)) mouse = {mouse.x * pointsPerUnit, mouse.y * pointsPerUnit};
  // These versions have no queue, and would miss a key that goes down and up within a slow frame.
  for (const int key : held_) ImGui::GetIO().KeysDown[key] = glfwGetKey(window_, key) == GLFW_PRESS;
  for (const int key : pressed_) ImGui::GetIO().KeysDown[key] = true;
#endif
  held_ = std::exchange(pressed_, {});
}

WindowInput& WindowInput::of(GLFWwindow* window) {
  return *static_cast<WindowInput*>(glfwGetWindowUserPointer(window));
}

}  // namespace qam::viewer
