#pragma once

#include <algorithm>
#include <map>
#include <string_view>

#include <qam/machine_spec.hpp>

namespace qam::detail {

/// What to play in place of an animation that a puppet lacks, from all machines of a tree.
class Fallbacks {
 public:
  explicit Fallbacks(const spec::Machine& root) { add(root); }

  /// The first along the chain from `animation` that `exists`, or else `animation`.
  [[nodiscard]] std::string_view resolve(std::string_view animation, const auto& exists) const {
    constexpr int kLongestChain = 64;  // It also ends a cycle.
    std::string_view name = animation;
    for (int i = 0; i < kLongestChain; ++i) {
      if (exists(name)) return name;
      const auto next = next_.find(name);
      if (next == next_.end()) break;
      name = next->second;
    }
    return animation;
  }

  [[nodiscard]] bool covers(std::string_view animation) const { return next_.contains(animation); }

 private:
  void add(const spec::Machine& machine) {
    for (const spec::Fallback& fallback : machine.fallbacks) next_.emplace(fallback.animation, fallback.use);
    for (const spec::Machine& sub : machine.subMachines) add(sub);
  }

  std::map<std::string_view, std::string_view> next_;
};

}  // namespace qam::detail
