// What the module has beyond the C API.

#include <__verbose_abort>

#include <qam/qam.h>

extern "C" {

/// JavaScript cannot make a C function pointer, so every puppet's listener is one function that it provides.
[[clang::import_module("qam"), clang::import_name("hear")]] void qam_web_hear(void* user,
                                                                              const qam_event* event);

qam_status qam_web_listen(qam_puppet* puppet) {
  return qam_puppet_set_listener(puppet, qam_web_hear, nullptr);
}

// libc++abi and libc++ would print before they trap, which links in all of printf. They fix these signatures.
// NOLINTNEXTLINE(readability-identifier-naming)
[[noreturn]] void abort_message(const char* /*format*/, ...) {
  __builtin_trap();
}
}

// NOLINTNEXTLINE(modernize-avoid-variadic-functions)
void std::__libcpp_verbose_abort(const char* /*format*/, ...) {
  __builtin_trap();
}
