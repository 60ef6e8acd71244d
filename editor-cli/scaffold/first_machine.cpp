#include "scaffold/first_machine.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "io/encoding.hpp"
#include "io/files.hpp"
#include "scaffold/footsteps.hpp"
#include "scaffold/recognise.hpp"

namespace qam::cli {
namespace {

struct Draft {
  std::string start;
  Lines machine;
  Lines puppet;
};

std::string stateOf(std::string_view mode) {
  std::string state(mode);
  state.front() = static_cast<char>(state.front() - 'a' + 'A');
  return state;
}

bool lasts(Role role) {
  return role == Role::Idle || role == Role::Walk || role == Role::Run;
}

/// `more` is further attributes, as XML.
void mapAnimation(std::string_view name, const OfferedClip& clip, const FirstPuppet& puppet, Lines& lines,
                  const std::string& more = {}) {
  if (clip.file.empty()) {
    lines.add(R"(<animation name="{}" clip="{}")" + more + "/>", name, clip.clip);
  } else {
    lines.add(R"(<animation name="{}" source="{}" clip="{}")" + more + "/>", name,
              detail::relativePath(puppet.file, clip.file), clip.clip);
  }
}

/// A machine with a mode for each recognised clip.
class CharacterWriter {
 public:
  CharacterWriter(const FirstPuppet& source, std::map<Role, ClipId> clips, detail::Report& report)
      : source_(source),
        model_(source.model),
        clips_(std::move(clips)),
        report_(report),
        home_(lasts(clips_.begin()->first) ? nameOf(clips_.begin()->first) : "rest") {}

  Draft write() {
    writeModes();
    writeSharedStates();
    puppet_.comment("The machine's logical names, and what they mean on this model. Times are in seconds.");
    if (!lasts(clips_.begin()->first)) writeRest();
    for (const auto& [role, clip] : clips_) {
      machine_.blank();
      if (lasts(role)) writeCycle(role, clip);
      if (role == Role::Jump || role == Role::Hit) writeOneShot(role);
      if (role == Role::Death) writeDeath();
    }
    if (has(Role::Jump) || has(Role::Hit)) writeRecovery();
    if (has(Role::Attack)) writeAttack();
    mapUnusedClips();
    return {stateOf(home_), machine_, puppet_};
  }

 private:
  [[nodiscard]] bool has(Role role) const { return clips_.contains(role); }
  [[nodiscard]] const ClipInfo& clipOf(Role role) const { return model_.clips()[clips_.at(role).index()]; }

  [[nodiscard]] const OfferedClip& offerOf(Role role) const { return source_.clips[clips_.at(role).index()]; }

  void map(const std::string& name, Role role, const std::string& more = {}) {
    names_.insert(name);
    mapAnimation(name, offerOf(role), source_, puppet_, more);
  }

  void mapUnusedClips() {
    Lines unused;
    for (std::size_t i = 0; i < source_.clips.size(); ++i) {
      const OfferedClip& clip = source_.clips[i];
      const bool isUsed =
          std::ranges::any_of(clips_, [&](const auto& use) { return use.second == ClipId(i); });
      if (!isUsed && !clip.file.empty()) mapAnimation(claimName(clip.name, names_), clip, source_, unused);
    }
    if (unused.text().empty()) return;
    puppet_.blank();
    puppet_.comment("No state plays these yet.");
    puppet_.append(unused);
  }

  void playWhole(Role role) {
    machine_.add(R"(<playAnimation animation="{}"/>)", nameOf(role));
    map(std::string(nameOf(role)), role);
  }

  void goTo(std::string_view mode, double tween) {
    machine_.add(R"(<transition mode="{}" tween="{}" to="{}"/>)", mode, tween, stateOf(mode));
  }

  void writeModes() {
    machine_.comment(
        "A game asks for a mode, and the machine works out what to play. It starts in the first.");
    machine_.add(R"(<mode name="{}"/>)", home_);
    for (const auto& [role, clip] : clips_) {
      if (role != Role::Attack && nameOf(role) != home_) machine_.add(R"(<mode name="{}"/>)", nameOf(role));
    }
  }

  void writeSharedStates() {
    machine_.blank();
    machine_.comment("These two states are never entered. Others extend them to inherit their transitions.");
    machine_.add(R"(<state name="Alive">)");
    if (has(Role::Attack)) {
      machine_.comment("The body keeps its mode and plays on, while a sub-machine attacks.");
      machine_.add(R"(<transition mode="attack"><branch machine="arms" tween="0.15"/></transition>)");
    }
    if (has(Role::Hit)) goTo("hit", 0.1);
    if (has(Role::Death)) goTo("death", 0.15);
    machine_.add("</state>\n<state name=\"Ready\" extends=\"Alive\">");
    machine_.comment("A transition with a tween starts at once, and fades in over that many seconds.");
    goTo(home_, 0.25);
    for (const auto& [role, clip] : clips_) {
      if (lasts(role) && nameOf(role) != home_) goTo(nameOf(role), 0.2);
    }
    if (has(Role::Jump)) goTo("jump", 0.12);
    machine_.add("</state>");
  }

  void writeRest() {
    machine_.blank();
    machine_.comment("The model has no idle, walk or run, so it rests in the first pose of another clip.");
    machine_.add(
        "<state name=\"Rest\" extends=\"Ready\">\n<playAnimation animation=\"rest\"/>\n<loop/>\n</state>");
    map("rest", clips_.begin()->first, R"( to="0" duration="1")");
  }

  void writeCycle(Role role, ClipId clip) {
    const std::vector<Footstep> steps =
        role == Role::Idle ? std::vector<Footstep>() : alternatingSteps(role, clip);
    if (!steps.empty())
      machine_.comment("The clip is cut where a foot lands, so that the event comes at that moment.");
    machine_.add(R"(<state name="{}" extends="Ready">)", stateOf(nameOf(role)));
    if (steps.empty()) {
      playWhole(role);
    } else {
      playSteps(role, steps);
    }
    if (clipOf(role).cycle) {
      machine_.add("<loop/>");
    } else {
      machine_.comment("The clip does not end as it starts, so the inherited tween leads back into it.");
    }
    machine_.add("</state>");
  }

  std::vector<Footstep> alternatingSteps(Role role, ClipId clip) {
    std::vector<Footstep> steps = findStrides(model_, source_.figure, clip);
    if (steps.empty()) {
      const std::filesystem::path& file = offerOf(role).file;
      report_.warning(detail::locationOf(file.empty() ? source_.modelFile : file),
                      detail::concat("no footsteps were found in clip ", detail::quote(offerOf(role).name)),
                      "its state raises no events");
    }
    return steps;
  }

  void playSteps(Role role, std::span<const Footstep> steps) {
    double from = 0;
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const std::string number = steps.size() > 2 ? std::to_string(i / 2 + 1) : "";
      playSegment(role, stateOf(nameOf(steps[i].foot)) + number, from, steps[i].time);
      machine_.add(R"(<event name="footstep" data="{}"/>)", nameOf(steps[i].foot));
      from = steps[i].time;
    }
    playSegment(role, "End", from, toSeconds(clipOf(role).length));
  }

  void playSegment(Role role, std::string_view suffix, double from, double to) {
    if (to <= from) return;
    const ClipInfo& clip = clipOf(role);
    const std::string name = detail::concat(nameOf(role), suffix);
    const std::string times = (from > 0 ? fmt::format(R"( from="{}")", from) : "") +
                              (to < toSeconds(clip.length) ? fmt::format(R"( to="{}")", to) : "");
    machine_.add(R"(<playAnimation animation="{}"/>)", name);
    map(name, role, times);
  }

  void writeOneShot(Role role) {
    machine_.comment(detail::concat(
        "Plays once. A request made meanwhile is held until the end; with none, \"", home_, "\" follows."));
    machine_.add(R"(<state name="{}" extends="Alive">)", stateOf(nameOf(role)));
    playWhole(role);
    machine_.add(R"(<transition mode="{}" to="Recover"><changeMode mode="{}"/></transition>)", nameOf(role),
                 home_);
    machine_.add("<transition to=\"Recover\"/>\n</state>");
  }

  void writeRecovery() {
    machine_.blank();
    machine_.comment(
        "With nothing to play, this passes straight on to the state for the mode, with its tween.");
    machine_.add(R"(<state name="Recover" extends="Ready"/>)");
  }

  void writeDeath() {
    machine_.comment(
        detail::concat("The empty transition keeps the last pose. Other modes are refused, until \"", home_,
                       "\" revives it."));
    machine_.add(R"(<state name="Death">)");
    playWhole(Role::Death);
    machine_.add(R"(<transition mode="death"/>)");
    goTo(home_, 0.4);
    machine_.add("</state>");
  }

  void writeAttack() {
    machine_.blank();
    machine_.comment("While it is active, a sub-machine overrides its parent on the joints of its binding.");
    machine_.add(R"(<machine name="arms" start="Attack">)");
    const JointId upperBody = findUpperBody(source_.figure);
    if (!upperBody) machine_.comment("No spine was recognised, so the attack takes the whole model.");
    machine_.add(R"(<binding><add markup="{}"/></binding>)", upperBody ? "upperBody" : "root");
    machine_.add("<mode name=\"attack\"/>\n<state name=\"Attack\">");
    playWhole(Role::Attack);
    machine_.add(R"(<merge tween="0.2"/>)");
    for (const Role role : {Role::Hit, Role::Death}) {
      if (has(role)) machine_.add(R"(<transition mode="{}" tween="0.1"><merge/></transition>)", nameOf(role));
    }
    machine_.add("</state>\n</machine>");
    if (upperBody)
      puppet_.add(R"(<markup name="upperBody" joint="{}"/>)", model_.joints()[upperBody.index()].name);
  }

  const FirstPuppet& source_;
  const Model& model_;
  std::map<Role, ClipId> clips_;
  detail::Report& report_;
  std::string_view home_;  // The mode that it starts in and returns to.
  Lines machine_;
  Lines puppet_;
  std::set<std::string> names_;  // Of the animations so far.
};

/// A machine with a mode for each clip.
Draft writeGallery(const FirstPuppet& source) {
  const Model& model = source.model;
  Draft draft;
  Lines transitions;
  Lines states;
  std::set<std::string> taken{"default", "AnyClip"};
  draft.machine.comment(
      "No clip's name was recognised, so each has a mode. The machine starts in the first.");
  for (std::size_t i = 0; i < model.clips().size(); ++i) {
    const ClipInfo& clip = model.clips()[i];
    const OfferedClip& offer = source.clips[i];
    const std::string name = claimName(offer.name, taken);
    if (!offer.file.empty() || name != offer.clip) mapAnimation(name, offer, source, draft.puppet);
    if (draft.start.empty()) draft.start = name;
    draft.machine.add(R"(<mode name="{}"/>)", name);
    transitions.add(R"(<transition mode="{0}" tween="0.2" to="{0}"/>)", name);
    states.add("<state name=\"{}\" extends=\"AnyClip\">\n<playAnimation animation=\"{}\"/>", name, name);
    states.add(clip.cycle || clip.length == Ticks{} ? "<loop/>\n</state>" : "</state>");
  }
  draft.machine.blank();
  draft.machine.comment("This state is never entered. Others extend it to inherit its transitions.");
  draft.machine.add(R"(<state name="AnyClip">)");
  draft.machine.append(transitions);
  draft.machine.add("</state>\n");
  draft.machine.comment(
      "A clip that ends as it starts loops. Any other starts again through the inherited tween.");
  draft.machine.append(states);
  draft.puppet.comment("An animation that is not mapped here means the clip of that name.");
  return draft;
}

void hideSpareProps(const Model& model, Lines& puppet) {
  const auto nameOfJoint = [&](JointId joint) { return model.joints()[joint.index()].name; };
  for (const Slot& slot : findCrowdedSlots(model)) {
    puppet.blank();
    puppet.comment(fmt::format("{} holds {} meshes at once. Only {} is shown.", nameOfJoint(slot.joint),
                               slot.spares.size() + 1, nameOfJoint(slot.shown)));
    for (const JointId spare : slot.spares) puppet.add(R"(<hide node="{}"/>)", nameOfJoint(spare));
  }
}

}  // namespace

std::string writeFirstMachine(const FirstPuppet& puppet, detail::Report& report) {
  const std::map<Role, ClipId> clips = recogniseClips(puppet.clips);
  const Draft draft = clips.empty() ? writeGallery(puppet) : CharacterWriter(puppet, clips, report).write();
  Lines file;
  file.comment(
      "A first machine, to be edited. qamview plays it, qam show outlines it, and qam check finds mistakes.");
  file.add("<qam version=\"1\">\n<machine name=\"body\" start=\"{}\">", draft.start);
  file.append(draft.machine);
  file.add("</machine>\n\n<puppet name=\"{}\" machine=\"body\" model=\"{}\">",
           detail::toUtf8(puppet.modelFile.stem().string()),
           detail::relativePath(puppet.file, puppet.modelFile));
  file.append(draft.puppet);
  if (!puppet.rootMotionJoint.empty()) {
    file.blank();
    file.comment(
        "The clips travel. This keeps the pose in place, and Puppet::rootMotion tells the game how far.");
    file.add(R"(<rootMotion joint="{}" yaw="false"/>)", puppet.rootMotionJoint);
  }
  hideSpareProps(puppet.model, file);
  file.append(puppet.secondaryMotion);
  file.add("</puppet>\n</qam>");
  return file.text();
}

}  // namespace qam::cli
