#pragma once

#include <map>

#include "build/machine/compile.hpp"

namespace qam::detail {

/// Resolves one machine's groups, and the states that its machine-wide transitions apply in.
class StateSets {
 public:
  StateSets(const CompiledGraph& compiled, MachineId machine, Report& report);

  /// For each of the machine's states.
  std::vector<bool> statesOf(const spec::Transition& transition, bool isDefault);

 private:
  void mark(const std::vector<spec::StateRef>& names, bool value, std::vector<bool>& states);

  const CompiledGraph& compiled_;
  MachineId id_;
  Report& report_;
  std::map<std::string_view, std::vector<StateId>> groups_;
};

}  // namespace qam::detail
