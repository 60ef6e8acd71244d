#pragma once

#include "support/files.hpp"
#include "support/process.hpp"

namespace qam::test {

inline Finished runQam(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), buildPath("bin/qam"));
  return runProgram(arguments);
}

}  // namespace qam::test
