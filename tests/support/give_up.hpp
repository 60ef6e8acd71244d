#pragma once

#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <string>

namespace qam::test {

/// Fails the test from a helper that has no value to return. With no exceptions it fails the whole program.
[[noreturn]] inline void giveUp(const std::string& reason) {
#ifdef __cpp_exceptions
  throw std::runtime_error(reason);
#else
  std::fprintf(stderr, "%s\n", reason.c_str());
  std::abort();
#endif
}

}  // namespace qam::test
