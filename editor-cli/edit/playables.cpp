#include "edit/playables.hpp"

#include <algorithm>
#include <set>

namespace qam::cli {
namespace {

Playable segmentFrom(const Node& animation, const Model& model, const spec::Puppet& built) {
  const std::string name(animation.value("name"));
  const auto known = std::ranges::find(built.animations, name, &spec::Animation::name);
  std::string_view clipName = animation.find("clip") ? animation.value("clip") : name;
  if (animation.find("source") != nullptr && known != built.animations.end()) clipName = known->clip;
  const ClipId clip = model.findClip(clipName);
  const bool isWhole = animation.find("from") == nullptr && animation.find("to") == nullptr;
  const bool guess = !clip || (isWhole && model.clips()[clip.index()].cycle);
  return {name, Playable::Kind::Segment, clip,
          animation.find("cycle") ? animation.value("cycle") == "true" : guess};
}

}  // namespace

std::vector<Playable> playablesOf(const Node& puppet, const Model& model, const spec::Puppet& built) {
  std::vector<Playable> playables;
  std::set<std::string> names{""};
  const auto add = [&](Playable playable) {
    if (names.insert(playable.name).second) playables.push_back(std::move(playable));
  };
  std::set<ClipId> borrowed;
  for (const Node* element : puppet.descendants()) {
    const std::string name(element->value("name"));
    if (element->name == "blend") add({name, Playable::Kind::Blend});
    if (element->name == "strip") add({std::string(element->value("animation")), Playable::Kind::Strip});
    if (element->name == "mirror") {
      const ClipId clip = model.findClip(name);
      add({name, Playable::Kind::Mirror, {}, !clip || model.clips()[clip.index()].cycle});
    }
    if (element->name != "animation") continue;
    const Playable segment = segmentFrom(*element, model, built);
    if (element->find("source")) borrowed.insert(segment.clip);
    // One that only adds to the clip of its name keeps that clip's place in the list.
    if (!model.findClip(name)) add(segment);
  }
  for (std::size_t i = 0; i < model.clips().size(); ++i) {
    const ClipInfo& clip = model.clips()[i];
    if (const Node* const animation = puppet.child("animation", clip.name))
      add(segmentFrom(*animation, model, built));
    if (!borrowed.contains(ClipId(i))) add({clip.name, Playable::Kind::Clip, ClipId(i), clip.cycle});
  }
  return playables;
}

}  // namespace qam::cli
