// Version 1 of the baked file is its fields in this order, with no tags. These lists never change.

#include "stored/v1/baked_file.hpp"

#include "build/model/plain_types.hpp"
#include "stored/v1/reader.hpp"

// NOLINTBEGIN(misc-use-internal-linkage): they are found in the namespaces of their types.
namespace qam::spec {

// clang-format off
void transfer(auto& io, Ease& ease) { io.choice(ease, Ease::Inertial); }
void transfer(auto& io, Blend& blend) { io.choice(blend, Blend::ModelSpace); }
void transfer(auto& io, Parameter& p) { io(p.name, p.value, p.smoothing); io.choice(p.type, Parameter::Type::Boolean); }
void transfer(auto& io, Condition& c) { io(c.parameter, c.above, c.below, c.is); }
void transfer(auto& io, Marker& m) { io(m.name, m.data, m.time, m.until); }
void transfer(auto& io, BlendPoint& p) { io(p.animation, p.x, p.y); }
void transfer(auto& io, BlendSpace& b) { io(b.name, b.x, b.y, b.points); }
void transfer(auto& io, Ik& ik) { io(ik.name, ik.joint, ik.limit); io.choice(ik.kind, Ik::Kind::Foot); }
void transfer(auto& io, PlayAnimation& a) { io(a.animation, a.speed, a.vary, a.speedParameter); }
void transfer(auto& io, ChangeState& a) { io(a.state); }
void transfer(auto& /*io*/, Loop& /*a*/) {}
void transfer(auto& io, ChangeMode& a) { io(a.mode); }
void transfer(auto& io, Event& a) { io(a.name, a.data); }
void transfer(auto& io, UserAction& a) { io(a.name, a.data); }
void transfer(auto& io, Branch& a) { io(a.machine, a.state, a.tween, a.ease); }
void transfer(auto& io, Merge& a) { io(a.tween, a.ease); }
void transfer(auto& io, StateRef& r) { io(r.name); }
void transfer(auto& io, Group& g) { io(g.name, g.members); }
void transfer(auto& io, Fallback& f) { io(f.animation, f.use); }
void transfer(auto& io, State& s) { io(s.name, s.extends, s.sequence, s.transitions, s.interruptible); }
void transfer(auto& io, Mode& m) { io(m.name); }
void transfer(auto& io, Binding& b) { io(b.steps); }
void transfer(auto& io, Markup& m) { io(m.name, m.joint); }
void transfer(auto& io, Animation& a) { io(a.name, a.clip, a.from, a.to, a.duration, a.markers); }
void transfer(auto& io, Hide& h) { io(h.node); }
void transfer(auto& io, Puppet& p) { io(p.name, p.markups, p.animations, p.hidden, p.blends, p.ik); }
void transfer(auto& io, Frames& f) { io(f.sheet, f.index, f.count, f.origin, f.size, f.duration, f.offset, f.properties); }
void transfer(auto& io, Strip& s) { io(s.animation, s.direction, s.sheet, s.duration, s.frames); }
void transfer(auto& io, Layer& l) { io(l.name, l.offsets, l.strips); }
void transfer(auto& io, Direction& d) { io(d.name, d.fallback); }
void transfer(auto& io, Sprite& s) { io(s.sheets, s.directions, s.layers); }
// clang-format on

void transfer(auto& io, Transition& t) {
  io(t.mode, t.tween, t.weight, t.actions, t.to, t.from, t.except, t.priority, t.ease, t.conditions);
  io.choice(t.keep, Keep::Phase);
}

void transfer(auto& io, BindingStep& step) {
  io.choice(step.operation, BindingStep::Operation::Subtract);
  io(step.markup, step.subtree, step.weight, step.feather);
}

void transfer(auto& io, Machine& m) {
  io(m.name, m.start, m.speed, m.blend, m.parameters, m.modes, m.failures, m.binding, m.states, m.groups,
     m.transitions, m.fallbacks, m.subMachines);
}

}  // namespace qam::spec

namespace qam {

// clang-format off
void transfer(auto& io, Transform& t) { io(t.translation, t.rotation.x, t.rotation.y, t.rotation.z, t.rotation.w, t.scale); }
void transfer(auto& io, Joint& j) { io(j.name, j.parent, j.rest); }
void transfer(auto& io, PaletteEntry& e) { io(e.joint, e.inverseBind); }
void transfer(auto& io, Morph& m) { io(m.name, m.node, m.rest); }
void transfer(auto& io, MorphTarget& t) { io(t.morph, t.positions, t.normals); }
void transfer(auto& io, Mesh& m) { io(m.name, m.node, m.material, m.vertices, m.indices, m.morphTargets); }
void transfer(auto& io, ClipInfo& c) { io(c.name, c.length, c.cycle); }
void transfer(auto& io, Texture& t) { io(t.name, t.width, t.height, t.pixels); }
void transfer(auto& io, FrameProperty& p) { io(p.name, p.value); }
void transfer(auto& io, Sheet& s) { io(s.name, s.file, s.dye, s.image, s.cell, s.offset, s.variants, s.variantStride); }
// clang-format on

void transfer(auto& io, Material& material) {
  io(material.name, material.baseColor, material.texture, material.alphaCutoff, material.doubleSided);
  io.choice(material.alphaMode, AlphaMode::Blend);
}

namespace detail {

void transfer(auto& io, Track& track) {
  io(track.joint, track.row, track.bits, track.offset, track.scale);
}

void transfer(auto& io, QuantisedClip& clip) {
  io(clip.times, clip.tracks, clip.samples, clip.morphs, clip.path);
}
// NOLINTEND(misc-use-internal-linkage)

std::optional<Diagnostic> v1::readBakedFile(std::span<const std::byte> payload, BakedParts& parts) {
  std::vector<std::byte> description;
  spec::Model& model = parts.model.description;
  Reader whole(payload);
  whole(description, model.joints, model.palette, model.morphs, model.meshes, model.materials, model.textures,
        parts.model.infos, parts.model.clips, parts.sprite);
  countWidthsInBits(parts.model.clips);
  Reader inner(description);
  inner(parts.description.machine, parts.description.puppet);
  if (whole.done() && inner.done()) return std::nullopt;
  return kBakedFile.malformed("its fields do not fill it");
}

}  // namespace detail
}  // namespace qam
