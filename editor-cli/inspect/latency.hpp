#pragma once

#include <optional>
#include <string>
#include <vector>

#include "inspect/responses.hpp"
#include "inspect/subjects.hpp"

namespace qam::cli {

/// Inputs to `qam run` that were seen to bring a worst case about.
struct Witness {
  std::uint64_t seed = 0;
  std::vector<std::string> inputs;  ///< As for `--at`. Only parameters are set after the request.
  Ticks requestTime{};
  Ticks endTime{};  ///< Of the response, where there is one.
};

/// A mode's worst response in any machine of a puppet.
struct Latency {
  ModeId mode;
  std::optional<Response::Kind> kind{};  ///< None if no machine is ever in a position to take it.
  double seconds = 0;
  MachineId machine{};
  StateId state{};  ///< Where the request finds it.
  /// None if no run was found, because other machines forbid the case or its draws are too unlikely. The
  /// figure is then an upper bound.
  std::optional<Witness> witness{};
};

std::vector<Latency> measureLatencies(const Subject& subject, const std::vector<Exploration>& explorations);

}  // namespace qam::cli
