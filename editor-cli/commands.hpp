#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <qam/load.hpp>

#include "console.hpp"

namespace qam::cli {

/// A puppet to load and the inputs to give it.
struct Scenario {
  std::string file;
  LoadOptions load;
  std::uint64_t seed = 0;
  std::vector<std::string> inputs;
};

struct BakeOptions {
  std::string file;
  std::string output;
  LoadOptions load;
  bool noMeshes = false;
};
Exit bake(const BakeOptions& options);

struct ImportOptions {
  std::string file;
  std::string output;  ///< Empty: standard output.
  LoadOptions load;
};
Exit importFile(const ImportOptions& options);

struct InfoOptions {
  std::string file;
  bool json = false;
};
Exit info(const InfoOptions& options);

struct RunOptions {
  Scenario scenario;
  double seconds = 0;
  double fps = 60;
  std::size_t variant = 0;
  bool json = false;
};
Exit run(const RunOptions& options);

struct TrackOptions {
  Scenario scenario;
  double seconds = 0;
  double fps = 60;
};
Exit track(const TrackOptions& options);

struct PoseOptions {
  Scenario scenario;
  std::optional<std::string> clip;
  double time = 0;
};
Exit pose(const PoseOptions& options);

}  // namespace qam::cli
