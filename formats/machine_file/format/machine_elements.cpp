// The elements of a machine.

#include "machine_file/format/format.hpp"

namespace qam::detail::format {
namespace {

using enum ValueType;

AttributeRule ease() {
  return saying(", ease {}",
                oneOf("ease", {"linear", "in", "out", "smooth", "inertial"}, "The curve of the tween"));
}

AttributeRule ownTween() {
  return saying(" over {} s", {"tween", Number, "The fade, in seconds (default: the transition's)"});
}

const Element<spec::PlayAnimation>& playAnimation() {
  using T = spec::PlayAnimation;
  static const auto kElement =
      Element<T>({.name = "playAnimation",
                  .about = "Plays a segment and waits for its end",
                  .key = "animation",
                  .group = "action",
                  .says = "play"})
          .attribute(required(reference("animation", "animation", "An animation of the puppet, or a clip")),
                     &T::animation)
          .attribute(saying(" at speed {}", {"speed", Number, "Negative plays it backwards (default 1)"}),
                     &T::speed)
          .attribute(saying(" varying by {}",
                            {"vary", Number, "Draws its duration from within this fraction on either side"}),
                     &T::vary)
          .attribute(saying(" paced by {}", reference("speedParameter", "parameter",
                                                      "A parameter that multiplies the speed")),
                     &T::speedParameter);
  return kElement;
}

const Element<spec::ChangeState>& changeState() {
  using T = spec::ChangeState;
  static const auto kElement =
      Element<T>({.name = "changeState",
                  .about = "Enters a state",
                  .key = "state",
                  .group = "action",
                  .endsList = true,
                  .says = "go to"})
          .attribute(required(reference("state", "state", "The state to enter")), &T::state);
  return kElement;
}

const Element<spec::Loop>& loop() {
  using T = spec::Loop;
  static const auto kElement = Element<T>(
      {.name = "loop", .about = "Enters the current state again", .group = "action", .endsList = true});
  return kElement;
}

const Element<spec::ChangeMode>& changeMode() {
  using T = spec::ChangeMode;
  static const auto kElement =
      Element<T>({.name = "changeMode",
                  .about = "Sets this machine's mode",
                  .key = "mode",
                  .group = "action",
                  .says = "set mode"})
          .attribute(required(reference("mode", "mode", "One of its internal modes")), &T::mode);
  return kElement;
}

const Element<spec::Event>& event() {
  using T = spec::Event;
  static const auto kElement = Element<T>({.name = "event",
                                           .about = "Tells the host that something happened",
                                           .key = "name",
                                           .group = "action"})
                                   .attribute(nameOf("event", "What the host subscribes to"), &T::name)
                                   .attribute(eventData(), &T::data);
  return kElement;
}

const Element<spec::UserAction>& userAction() {
  using T = spec::UserAction;
  static const auto kElement = Element<T>({.name = "userAction",
                                           .about = "Asks the host to do something",
                                           .key = "name",
                                           .group = "action",
                                           .says = "user action"})
                                   .attribute(nameOf("userAction", "What the host subscribes to"), &T::name)
                                   .attribute(eventData(), &T::data);
  return kElement;
}

const Element<spec::Branch>& branch() {
  using T = spec::Branch;
  static const auto kElement =
      Element<T>({.name = "branch", .about = "Starts a sub-machine", .key = "machine", .group = "action"})
          .attribute(required(reference("machine", "machine", "A direct sub-machine")), &T::machine)
          .attribute(saying(" in {}", reference("state", "state",
                                                "Where it starts (default: its start state)", "machine")),
                     &T::state)
          .attribute(ownTween(), &T::tween)
          .attribute(ease(), &T::ease);
  return kElement;
}

const Element<spec::Merge>& merge() {
  using T = spec::Merge;
  static const auto kElement =
      Element<T>({.name = "merge", .about = "Stops this machine", .group = "action", .endsList = true})
          .attribute(ownTween(), &T::tween)
          .attribute(ease(), &T::ease);
  return kElement;
}

const Element<spec::Condition>& when() {
  using T = spec::Condition;
  static const auto kElement =
      Element<T>(
          {.name = "when", .about = "A condition on its transition", .key = "parameter", .indivisible = true})
          .attribute(required(reference("parameter", "parameter", "The parameter to test")), &T::parameter)
          .attribute({"above", Number, "It must be greater"}, &T::above)
          .attribute({"below", Number, "It must be less"}, &T::below)
          .attribute({"is", ParameterValue, "It must be this number, true or false"}, &T::is);
  return kElement;
}

const Element<spec::StateRef>& from() {
  using T = spec::StateRef;
  static const auto kElement =
      Element<T>({.name = "from", .about = "Limits a machine-wide transition to some states", .key = "state"})
          .attribute(required(reference("state", "state", "A state or a group")), &T::name);
  return kElement;
}

const Element<spec::StateRef>& except() {
  using T = spec::StateRef;
  static const auto kElement =
      Element<T>(
          {.name = "except", .about = "Keeps a machine-wide transition out of some states", .key = "state"})
          .attribute(required(reference("state", "state", "A state or a group")), &T::name);
  return kElement;
}

const Element<spec::StateRef>& member() {
  using T = spec::StateRef;
  static const auto kElement =
      Element<T>({.name = "member", .about = "A state of a group", .key = "state", .says = " "})
          .attribute(required(reference("state", "state", "The state")), &T::name);
  return kElement;
}

const Element<spec::Group>& group() {
  using T = spec::Group;
  static const auto kElement =
      Element<T>({.name = "group", .about = "Names a set of states", .key = "name"})
          .attribute(nameOf("state", "Unique among its machine's states and groups"), &T::name)
          .children(&T::members, member);
  return kElement;
}

const Element<spec::State>& state() {
  using T = spec::State;
  static const auto kElement =
      Element<T>({.name = "state",
                  .about = "A sequence of actions, and transitions",
                  .key = "name",
                  .outlines = true})
          .attribute(nameOf("state", "Unique in its machine"), &T::name)
          .attribute(reference("extends", "state", "A state whose transitions it inherits"), &T::extends)
          .attribute(saying(", not interruptible",
                            {"interruptible", Boolean,
                             "Whether machine-wide transitions for a mode apply in it (default true)"}),
                     &T::interruptible)
          .editorsAttribute({"x", Integer, "Its place in the graph (default: laid out)"})
          .editorsAttribute({"y", Integer, "Its place in the graph (default: laid out)"})
          .children(&T::sequence, playAnimation, changeState, loop, changeMode, event, userAction, branch,
                    merge)
          .children(&T::transitions, transition);
  return kElement;
}

Element<spec::BindingStep> bindingStep(std::string_view name, std::string_view about,
                                       spec::BindingStep::Operation operation) {
  using T = spec::BindingStep;
  return Element<T>({.name = name, .about = about, .key = "markup", .group = "step"},
                    {.operation = operation})
      .only([operation](const T& step) { return step.operation == operation; })
      .attribute(required(reference("markup", "markup",
                                    "A markup of the puppet, a joint, or root for the whole model")),
                 &T::markup)
      .attribute(
          saying(" alone", {"subtree", Boolean, "Whether the joints below it count too (default true)"}),
          &T::subtree)
      .attribute(
          saying(" at weight {}",
                 {"weight", Number, "How much of its joints it adds or takes, from 0 to 1 (default 1)"}),
          &T::weight)
      .attribute(
          saying(" with feather {}", {"feather", Count, "Over how many joints down the weight builds up"}),
          &T::feather);
}

const Element<spec::BindingStep>& add() {
  static const auto kElement =
      bindingStep("add", "Adds joints to the binding", spec::BindingStep::Operation::Add);
  return kElement;
}

const Element<spec::BindingStep>& subtract() {
  static const auto kElement =
      bindingStep("subtract", "Takes joints out of the binding", spec::BindingStep::Operation::Subtract);
  return kElement;
}

const Element<spec::Binding>& binding() {
  using T = spec::Binding;
  static const auto kElement =
      Element<T>({.name = "binding", .about = "The joints that the machine controls"})
          .children(&T::steps, add, subtract);
  return kElement;
}

const Element<spec::Parameter>& parameter() {
  using T = spec::Parameter;
  static const auto kElement =
      Element<T>({.name = "parameter", .about = "A number that the host sets", .key = "name"})
          .attribute(nameOf("parameter", "Unique in a tree of machines"), &T::name)
          .attribute(saying(": {}", oneOf("type", {"number", "integer", "boolean"}, "What it is rounded to")),
                     &T::type)
          .attribute(
              saying(", at first {}", {"value", ParameterValue, "Its first value: a number, true or false"}),
              &T::value)
          .attribute(saying(", smoothed over {} s",
                            {"smoothing", Number, "The seconds that blends and speeds take to follow it"}),
                     &T::smoothing);
  return kElement;
}

const Element<spec::Mode>& mode() {
  using T = spec::Mode;
  static const auto kElement = Element<T>({.name = "mode",
                                           .about = "An internal mode; the first is the initial one",
                                           .key = "name",
                                           .listsAs = "modes"})
                                   .attribute(nameOf("mode", "What the host asks for"), &T::name);
  return kElement;
}

const Element<spec::Mode>& failure() {
  using T = spec::Mode;
  static const auto kElement =
      Element<T>({.name = "failure",
                  .about = "A mode that is refused while this machine is active",
                  .key = "mode",
                  .listsAs = "refuses"})
          .attribute(required(reference("mode", "mode", "The mode to refuse")), &T::name);
  return kElement;
}

const Element<spec::Fallback>& fallback() {
  using T = spec::Fallback;
  static const auto kElement =
      Element<T>({.name = "fallback",
                  .about = "What to play for a puppet that lacks an animation",
                  .key = "animation",
                  .says = "with no"})
          .attribute(required(reference("animation", "animation", "The one that may be lacking")),
                     &T::animation)
          .attribute(
              saying(", plays {}", required(reference("use", "animation", "The one to play in its place"))),
              &T::use);
  return kElement;
}

void setBinding(spec::Machine& machine, spec::Binding binding, const Context& context) {
  if (machine.binding) {
    context.report->error(binding.where, concat("machine ", quote(machine.name), " has a second <binding>"),
                          "put all steps in one");
  }
  machine.binding = std::move(binding);
}

std::span<const spec::Binding> bindingOf(const spec::Machine& machine) {
  return machine.binding ? std::span(&*machine.binding, 1) : std::span<const spec::Binding>();
}

}  // namespace

const Element<spec::Transition>& transition() {
  using T = spec::Transition;
  static const auto kElement =
      Element<T>({.name = "transition", .about = "The actions to run for a mode", .key = "mode"})
          .attribute(
              reference("mode", "mode", "The mode that it serves; with none it is a default transition"),
              &T::mode)
          .attribute(
              saying(", tween {} s", {"tween", Number, "Start at once, and fade in over this many seconds"}),
              &T::tween)
          .attribute({"weight", Count, "Its share of the draw (default 1)"}, &T::weight)
          .attribute(ease(), &T::ease)
          .attribute(saying(", keep {}", oneOf("keep", {"nothing", "time", "phase"},
                                               "Starts the next segment as far in as the last one was")),
                     &T::keep)
          .attribute(saying(", priority {}",
                            {"priority", Integer,
                             "Among machine-wide transitions the highest wins, and then the first"}),
                     &T::priority)
          .attribute(saying(", during {}",
                            reference("during", "event", "A window of the current segment to run in")),
                     &T::during)
          .attribute(reference("to", "state", "Short for a last changeState"), &T::to)
          .children(&T::from, from)
          .children(&T::except, except)
          .children(&T::conditions, when)
          .children(&T::actions, playAnimation, changeState, loop, changeMode, event, userAction, branch,
                    merge);
  return kElement;
}

const Element<spec::Machine>& machine() {
  using T = spec::Machine;
  static const auto kElement =
      Element<T>({.name = "machine",
                  .about = "A machine, or a sub-machine with states and modes of its own",
                  .key = "name",
                  .outlines = true})
          .attribute(nameOf("machine", "Unique in a tree of machines"), &T::name)
          .attribute(saying(", starts in {}", reference("start", "state", "The state that it starts in")),
                     &T::start)
          .attribute(saying(", speed {}", {"speed", Number, "Scales its clock (default 1)"}), &T::speed)
          .attribute(saying(", {}", oneOf("blend", {"override", "additive", "modelSpace"},
                                          "How a sub-machine joins its parent's pose")),
                     &T::blend)
          .attribute(saying(", with root motion",
                            {"rootMotion", Boolean, "Whether a sub-machine's travel replaces its parent's"}),
                     &T::rootMotion)
          .attribute(saying(", against {}",
                            reference("reference", "animation",
                                      "An additive machine adds the difference from its first pose")),
                     &T::reference)
          .editorsAttribute({"x", Integer, "Its place in the graph while it has no states"})
          .editorsAttribute({"y", Integer, "Its place in the graph while it has no states"})
          .converted(binding, setBinding, bindingOf)
          .children(&T::parameters, parameter)
          .children(&T::modes, mode)
          .children(&T::failures, failure)
          .children(&T::fallbacks, fallback)
          .children(&T::states, state)
          .children(&T::groups, group)
          .children(&T::transitions, transition)
          .children(&T::subMachines, machine);
  return kElement;
}

}  // namespace qam::detail::format
