#pragma once

#include <string>
#include <vector>

namespace qam::test {

struct Finished {
  int status = -1;  ///< The exit status, or 128 plus the signal that ended it.
  std::string out;
  std::string err;
};

/// Runs a program, found on the PATH if it has no folder, and waits for it.
Finished runProgram(const std::vector<std::string>& command);

}  // namespace qam::test
