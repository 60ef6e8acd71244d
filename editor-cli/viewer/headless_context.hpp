#pragma once

#include <memory>

#include <qam/gl/renderer.hpp>
#include <qam/result.hpp>

namespace qam::viewer {

/// An OpenGL 3.3 core context that needs no display, current on this thread while it lives. It has no
/// framebuffer of its own. A process may have one at a time.
class HeadlessContext {
 public:
  static Result<HeadlessContext> create();
  static gl::FunctionLoader loader();

 private:
  struct Terminate {
    void operator()(void* display) const;
  };
  std::unique_ptr<void, Terminate> display_;
};

}  // namespace qam::viewer
