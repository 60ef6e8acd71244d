#pragma once

#include <span>
#include <string>
#include <vector>

namespace qam::cli {

/// What a shell needs to know of a command.
struct CommandSummary {
  std::string name;
  std::vector<std::string> flags{};
  std::vector<std::string> options{};   ///< Those that take a value.
  std::vector<std::string> operands{};  ///< What each is called in the help, such as FILE.
};

/// A script for bash to source. It completes commands, options, addresses and attributes.
std::string bashCompletion(std::span<const CommandSummary> commands);

}  // namespace qam::cli
