#pragma once

#include <string>
#include <vector>

#include <qam/load.hpp>

#include "console.hpp"

namespace qam::cli {

struct CheckOptions {
  std::vector<std::string> files;
  LoadOptions load;      ///< For its root and layers.
  bool latency = false;  ///< Also print each mode's worst time from request to response.
  bool json = false;
  bool strict = false;  ///< Warnings give exit status 1.
};
Exit check(const CheckOptions& options);

struct ShowOptions {
  std::string file;
  LoadOptions load;
};
Exit show(const ShowOptions& options);

struct GraphOptions {
  std::string file;
  std::string output;  ///< A .dot, .svg or .png file. Empty: DOT on standard output.
  LoadOptions load;
};
Exit graph(const GraphOptions& options);

}  // namespace qam::cli
