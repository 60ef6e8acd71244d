#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <qam/puppet.hpp>

namespace qam::cli {

/// What a game keeps beside its puppet.
struct Host {
  struct Target {
    IkTarget target;
    bool placed = false;  ///< It takes no part until it has a position.
  };

  std::map<IkId, Target> targets{};
  glm::dvec3 position{0};  ///< The root motion so far.
  double yaw = 0;

  /// Advances the puppet, and goes with it.
  void advance(Puppet& puppet, Ticks step);
  /// Poses it with the targets.
  void pose(const Puppet& puppet, const PoseOutput& output) const;
};

/// The `--at T:KEY=VALUE` arguments of `qam` and `qamview`: inputs that a puppet gets at exact times.
class Script {
 public:
  Script() = default;

  /// An error here is bad usage. A mode that the asset does not know is a warning.
  static Result<Script> parse(std::span<const std::string> arguments, const PuppetAsset& asset);

  /// Advances to `time`, and stops on the way for each input that is due and has not been given yet.
  void advanceTo(Puppet& puppet, Ticks time);

  /// The time of the next input that has not been given yet.
  [[nodiscard]] std::optional<Ticks> nextTime() const;

  [[nodiscard]] const Host& host() const { return host_; }

  /// A puppet raises no event for a mode that its asset does not know, so this stands in for one.
  std::function<void(const Event&)> onUnknownMode;

 private:
  struct Input {
    Ticks time;
    std::function<void(Puppet&, Host&)> give;  // Empty for a mode that the asset does not know.
    std::string value;
    std::vector<ParameterValue> parameters{};  // In place of `give`.
  };

  void joinParameters();

  std::vector<Input> inputs_;  // In order of time, then of the arguments.
  std::size_t next_ = 0;
  Host host_;
};

}  // namespace qam::cli
