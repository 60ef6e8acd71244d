#pragma once

#include <filesystem>
#include <string>
#include <variant>

#include "front_ends.hpp"

namespace qam::viewer {

enum class ExitStatus { Done = 0, BadInput = 1, BadUsage = 2 };

/// A name or a path is empty if it was not given.
struct Arguments {
  Source source;
  std::string sample;
  Presentation presentation;
  std::filesystem::path screenshot;
  std::filesystem::path gif;
  Recording recording;
};

/// Gives a status if there is nothing more to do, after it has printed the help, the version or an error.
std::variant<Arguments, ExitStatus> parseCommandLine(int argc, char** argv);

}  // namespace qam::viewer
