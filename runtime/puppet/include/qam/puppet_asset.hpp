#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include <qam/asset_options.hpp>
#include <qam/event.hpp>
#include <qam/machine_spec.hpp>
#include <qam/model.hpp>
#include <qam/puppet_spec.hpp>
#include <qam/result.hpp>
#include <qam/sprite.hpp>

namespace qam {
namespace detail {
struct AssetData;
}

/// A tree of machines joined to a model or a sprite. It is immutable; copies share it, on any thread.
class PuppetAsset {
 public:
  [[nodiscard]] std::string_view name() const;
  [[nodiscard]] const Model& model() const;
  [[nodiscard]] const Sprite& sprite() const;
  /// The model's meshes, less those that the puppet hides.
  [[nodiscard]] std::span<const MeshId> visibleMeshes() const;
  /// Whether the puppet hides the meshes of this node, for a host that draws its own.
  [[nodiscard]] bool hides(JointId node) const;

  /// Machines are numbered in file order, so a parent precedes its sub-machines.
  [[nodiscard]] std::size_t machineCount() const;
  /// Every mode that some machine lists or has a transition for.
  [[nodiscard]] std::size_t modeCount() const;
  [[nodiscard]] std::size_t stateCount() const;
  [[nodiscard]] std::size_t parameterCount() const;
  /// All that the machines or the host can play: the puppet's animations and blends, and its model's clips.
  [[nodiscard]] std::size_t animationCount() const;
  [[nodiscard]] std::size_t curveCount() const;
  [[nodiscard]] std::size_t ikCount() const;

  /// At a speed of 1, and for a blend at the parameters' initial values. 0 for an unknown one.
  [[nodiscard]] Ticks duration(AnimationId animation) const;

  /// None for the root.
  [[nodiscard]] MachineId parent(MachineId machine) const;
  [[nodiscard]] MachineId machineOf(StateId state) const;

  /// Empty for an id that names nothing here.
  [[nodiscard]] std::string_view name(MachineId machine) const;
  [[nodiscard]] std::string_view name(ModeId mode) const;
  [[nodiscard]] std::string_view name(StateId state) const;
  [[nodiscard]] std::string_view name(AnimationId animation) const;
  [[nodiscard]] std::string_view name(ParameterId parameter) const;
  [[nodiscard]] std::string_view name(CurveId curve) const;
  [[nodiscard]] std::string_view name(IkId ik) const;

  /// None for an unknown name. These search but do not allocate.
  [[nodiscard]] MachineId findMachine(std::string_view name) const;
  [[nodiscard]] ModeId findMode(std::string_view name) const;
  [[nodiscard]] ParameterId findParameter(std::string_view name) const;
  [[nodiscard]] AnimationId findAnimation(std::string_view name) const;
  [[nodiscard]] CurveId findCurve(std::string_view name) const;
  [[nodiscard]] IkId findIk(std::string_view name) const;
  [[nodiscard]] StateId findState(std::string_view name, MachineId machine = kRootMachine) const;

  /// A reply in words, such as `"jump" is refused while "arms" is active`.
  [[nodiscard]] std::string explain(const Reply& reply) const;

 private:
  friend struct detail::AssetData;
  explicit PuppetAsset(std::shared_ptr<const detail::AssetData> data);
  std::shared_ptr<const detail::AssetData> data_;
};

/// Checks a machine and joins it to a model. With no model, each animation needs a duration.
Result<PuppetAsset> buildPuppet(const spec::Machine& machine, const spec::Puppet& puppet,
                                const Model& model = {}, const AssetOptions& options = {});
/// The same for a model that is not built yet, to which it adds the puppet's mirrors and sockets.
Result<PuppetAsset> buildPuppet(const spec::Machine& machine, spec::Puppet puppet, spec::Model model,
                                const ModelOptions& options);
/// The same for a sprite, whose layers and strips stand where a model has joints and clips.
Result<PuppetAsset> buildPuppet(const spec::Machine& machine, const spec::Puppet& puppet,
                                const Sprite& sprite, const AssetOptions& options = {});

}  // namespace qam
