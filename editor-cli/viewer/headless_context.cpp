#include "headless_context.hpp"

#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>

namespace qam::viewer {
namespace {

bool makeContextCurrent(EGLDisplay display) {
  constexpr auto kCore33 =
      std::to_array<EGLint>({EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3,
                             EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE});
  if (eglInitialize(display, nullptr, nullptr) == EGL_FALSE || eglBindAPI(EGL_OPENGL_API) == EGL_FALSE) {
    return false;
  }
  EGLContext context = eglCreateContext(display, nullptr, EGL_NO_CONTEXT, kCore33.data());
  return context != EGL_NO_CONTEXT &&
         eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) == EGL_TRUE;
}

}  // namespace

Result<HeadlessContext> HeadlessContext::create() {
  HeadlessContext context;
  context.display_.reset(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr));
  if (context.display_ && makeContextCurrent(context.display_.get())) return context;
  return Diagnostic{.cause = "EGL gives no OpenGL 3.3 context without a display",
                    .remedy = "install Mesa's drivers, libegl-mesa0 and libgl1-mesa-dri"};
}

gl::FunctionLoader HeadlessContext::loader() {
  return eglGetProcAddress;
}

void HeadlessContext::Terminate::operator()(void* display) const {
  eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
  eglTerminate(display);
}

}  // namespace qam::viewer
