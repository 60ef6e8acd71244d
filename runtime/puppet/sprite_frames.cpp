// The members of `Puppet` that concern sprites.

#include <algorithm>

#include "puppet/instance.hpp"

namespace qam {
namespace detail {
namespace {

/// A layer's strip, and where its machine is in it.
struct Showing {
  MachineId machine;
  AnimationId animation;
  TimedStrip strip;
  const ShownSegment* segment;
  std::size_t step;
};

/// Frames do not blend, so the newest segment of the machine that overrides all others decides.
std::optional<Showing> findShowing(const Instance& puppet, LayerId layer) {
  const AssetData& asset = puppet.data();
  const SpriteData& sprite = SpriteData::of(asset.sprite);
  const TreeState& tree = puppet.runner.tree();
  if (!sprite.layers.contains(layer)) return std::nullopt;
  const auto showingOf = [&](MachineId clock, const ShownSegment& segment) -> std::optional<Showing> {
    const Play& play = asset.graph.plays[PlayId(segment.play)];
    const StripSetId stripSet =
        std::get_if<SpriteStrips>(&asset.graph.playables[play.animation].source)->layers[layer.index()];
    if (!stripSet) return std::nullopt;
    const TimedStrip strip{sprite.strips[sprite.layers[layer].stripSets[stripSet][tree.header.direction]],
                           segment.duration, play.reverse};
    return Showing{clock, play.animation, strip, &segment,
                   strip.stepAt(segment.elapsed(tree.timeOf(asset.graph, clock)))};
  };
  for (std::size_t i = tree.shownOneOffs().size(); i-- > 0;) {
    const OneOff& one = tree.oneOffs[i];
    if (one.playing() && asset.bindings[one.machine].weights[layer.index()] > 0)
      return showingOf(kRootMachine, one.segment);
  }
  for (std::size_t i = tree.machines.size(); i-- > 0;) {
    const MachineId id(i);
    const MachineState& machine = tree.machines[id];
    // After the root has merged, all that was in control stays so.
    const bool inControl =
        machine.active() || (!tree.machines[kRootMachine].active() && machine.fade.to == 1);
    if (inControl && machine.playback.count > 0 && asset.bindings[id].weights[layer.index()] > 0)
      return showingOf(id, machine.playback.newest());
  }
  return std::nullopt;
}

std::optional<SpriteFrame> ownFrame(const Instance& puppet, LayerId layer, std::size_t variant) {
  const std::optional<Showing> showing = findShowing(puppet, layer);
  if (!showing) return std::nullopt;
  const std::size_t index = showing->strip.flip(showing->step);
  SpriteFrame frame = SpriteData::of(puppet.data().sprite).place(showing->strip.frames[index], variant);
  frame.animation = showing->animation;
  frame.index = static_cast<std::uint32_t>(index);
  return frame;
}

}  // namespace
}  // namespace detail

std::optional<SpriteFrame> Puppet::frame(LayerId layer, std::size_t variant) const {
  std::optional<SpriteFrame> frame = detail::ownFrame(*instance_, layer, variant);
  if (!frame) return frame;
  const LayerId lender = detail::SpriteData::of(asset().sprite()).layers[layer].offsets;
  if (const std::optional<SpriteFrame> lent = detail::ownFrame(*instance_, lender, 0))
    frame->offset += lent->offset;
  return frame;
}

std::optional<Ticks> Puppet::nextFrameTime() const {
  const detail::TreeState& tree = instance_->runner.tree();
  Ticks next = detail::kNever;
  for (std::size_t layer = 0; layer < asset().sprite().layerCount(); ++layer) {
    const std::optional<detail::Showing> showing = detail::findShowing(*instance_, LayerId(layer));
    if (!showing || showing->segment->still != 0 || !tree.machines[showing->machine].active()) continue;
    const Ticks ownTime = showing->segment->start + showing->strip.startOf(showing->step + 1);
    next = std::min(next, tree.puppetTimeOf(instance_->data().graph, showing->machine, ownTime));
  }
  for (const detail::OneOff& one : tree.shownOneOffs()) {
    if (one.playing())
      next = std::min(next, tree.puppetTimeOf(instance_->data().graph, kRootMachine, one.due));
  }
  // Any machine may change what shows when its segment ends.
  for (const MachineId id : idsOf(tree.machines))
    next = std::min(next, tree.dueTimeOf(instance_->data().graph, id));
  return next < detail::kNever ? std::optional(next) : std::nullopt;
}

bool Puppet::setFrame(std::size_t index, LayerId layer) {
  const std::optional<detail::Showing> showing = detail::findShowing(*instance_, layer);
  return showing && index < showing->strip.frames.size() &&
         seek(showing->strip.startOf(showing->strip.flip(index)), showing->machine);
}

bool Puppet::setDirection(DirectionId direction) {
  return direction.index() < asset().sprite().directionCount() &&
         instance_->runner.setDirection(direction.index());
}

DirectionId Puppet::direction() const {
  return asset().sprite().directionCount() > 0 ? DirectionId(instance_->runner.tree().header.direction)
                                               : DirectionId();
}

Snapshot stepFrame(const PuppetAsset& asset, const Snapshot& state, std::span<const ModeId> inputs) {
  Puppet puppet(asset);
  if (!state.empty() && !puppet.restore(state)) return {};
  puppet.advance(Ticks{});
  const detail::Graph& graph = detail::AssetData::of(asset)->graph;
  const StateId before = puppet.status().state;
  const Reply reply = puppet.setAnyMode(inputs);
  const detail::IdRange<detail::TransitionId> taken = before && reply.outcome == Outcome::Accepted
                                                          ? graph.findTransitions(before, reply.mode)
                                                          : detail::IdRange<detail::TransitionId>();
  const detail::Transition transition =
      taken.empty() ? detail::Transition() : graph.transitions[detail::TransitionId(taken.first)];
  const std::optional<SpriteFrame> frame = puppet.frame();
  if (!transition.moves || !transition.tween) {
    puppet.advance(puppet.nextFrameTime().value_or(puppet.time()) - puppet.time());
  } else if (transition.keep != spec::Keep::Nothing && frame && !puppet.setFrame(frame->index + 1)) {
    puppet.setFrame(0);
  }
  Snapshot after;
  puppet.save(after);
  return after;
}

}  // namespace qam
