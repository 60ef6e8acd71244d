#include "puppet/recipe.hpp"

#include "base/archive.hpp"

// These lists are the stored format. Changing one needs a new version of the baked file.
namespace qam::spec {

// clang-format off
void transfer(auto& io, PlayAnimation& a) { io(a.animation, a.speed, a.vary); }
void transfer(auto& io, ChangeState& a) { io(a.state); }
void transfer(auto& /*io*/, Loop& /*a*/) {}
void transfer(auto& io, ChangeMode& a) { io(a.mode); }
void transfer(auto& io, Event& a) { io(a.name, a.data); }
void transfer(auto& io, UserAction& a) { io(a.name, a.data); }
void transfer(auto& io, Branch& a) { io(a.machine, a.state, a.tween); }
void transfer(auto& io, Merge& a) { io(a.tween); }
void transfer(auto& io, StateRef& r) { io(r.name); }
void transfer(auto& io, Group& g) { io(g.name, g.members); }
void transfer(auto& io, Fallback& f) { io(f.animation, f.use); }
void transfer(auto& io, State& s) { io(s.name, s.extends, s.sequence, s.transitions, s.interruptible); }
void transfer(auto& io, Mode& m) { io(m.name); }
void transfer(auto& io, Binding& b) { io(b.steps); }
void transfer(auto& io, Markup& m) { io(m.name, m.joint); }
void transfer(auto& io, Animation& a) { io(a.name, a.clip, a.from, a.to, a.duration); }
void transfer(auto& io, Hide& h) { io(h.node); }
void transfer(auto& io, Puppet& p) { io(p.name, p.markups, p.animations, p.hidden); }
// clang-format on

void transfer(auto& io, Transition& t) {
  io(t.mode, t.tween, t.weight, t.actions, t.to, t.from, t.except, t.priority);
  io.choice(t.keep, Keep::Phase);
}

void transfer(auto& io, BindingStep& step) {
  io.choice(step.operation, BindingStep::Operation::Subtract);
  io(step.markup, step.subtree);
}

void transfer(auto& io, Machine& m) {
  io(m.name, m.start, m.speed, m.modes, m.failures, m.binding, m.states, m.groups, m.transitions, m.fallbacks,
     m.subMachines);
}

}  // namespace qam::spec

namespace qam::detail {

std::vector<std::byte> encodeRecipe(const spec::Machine& machine, const spec::Puppet& puppet) {
  Writer writer;
  writer.write(machine, puppet);
  writer.output.shrink_to_fit();
  return std::move(writer.output);
}

std::optional<Recipe> decodeRecipe(std::span<const std::byte> bytes) {
  Recipe recipe;
  Reader reader(bytes);
  reader(recipe.machine, recipe.puppet);
  return reader.done() ? std::optional(std::move(recipe)) : std::nullopt;
}

}  // namespace qam::detail
