#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <qam/result.hpp>

/// Editable descriptions, from which the immutable assets are built. They mirror the `.qam` elements of
/// the same names; times are in seconds. Later releases add fields and actions, so name the fields that you
/// initialise, and give a visitor of `Action` a catch-all.
namespace qam::spec {

/// How a tween moves from the old pose to the new.
enum class Ease {
  Linear,
  In,        ///< Slowly at first.
  Out,       ///< Slowly at last.
  Smooth,    ///< Both.
  Inertial,  ///< It cuts to the new segment, and lets the old pose's offset and velocity die away.
};

/// A number that the host sets. All machines of a tree share it.
struct Parameter {
  enum class Type { Number, Integer, Boolean };
  std::string name{};
  Type type = Type::Number;
  double value = 0;
  double smoothing = 0;  ///< The seconds that blends and speeds take to follow a change.
  Location where{};
};

/// It holds if all its parts that are given do.
struct Condition {
  std::string parameter{};
  std::optional<double> above{};
  std::optional<double> below{};
  std::optional<double> is{};
  Location where{};
};

struct PlayAnimation {
  std::string animation{};
  double speed = 1;  ///< Negative plays the segment backwards.
  double vary = 0;   ///< Each time, its duration is drawn from within this fraction on either side.
  std::string speedParameter{};  ///< Multiplies `speed`, also while it plays.
  Location where{};
};

struct ChangeState {
  std::string state{};
  Location where{};
};

struct Loop {
  Location where{};
};

struct ChangeMode {
  std::string mode{};
  Location where{};
};

struct Event {
  std::string name{};
  std::string data{};
  Location where{};
};

struct UserAction {
  std::string name{};
  std::string data{};
  Location where{};
};

struct Branch {
  std::string machine{};
  std::string state{};  ///< Empty: the sub-machine's start state.
  std::optional<double> tween{};
  std::optional<Ease> ease{};
  Location where{};
};

struct Merge {
  std::optional<double> tween{};
  std::optional<Ease> ease{};
  Location where{};
};

using Action = std::variant<PlayAnimation, ChangeState, Loop, ChangeMode, Event, UserAction, Branch, Merge>;

/// A state, or a group of states.
struct StateRef {
  std::string name{};
  Location where{};
};

/// Where the next segment starts.
enum class Keep {
  Nothing,  ///< At its beginning.
  Time,     ///< As many seconds in as the last one was.
  Phase,    ///< As far through the same foot's stride, or the same fraction in if either has no footsteps.
};

struct Transition {
  std::string mode{};             ///< Empty or "default": a default transition.
  std::optional<double> tween{};  ///< None waits for the end of the sequence; 0 is a sharp cut.
  std::uint32_t weight = 1;
  std::vector<Action> actions{};
  std::string to{};  ///< Short for a last action that changes to this state.
  Keep keep = Keep::Nothing;
  Ease ease = Ease::Linear;
  std::vector<Condition> conditions{};  ///< Unless all hold, it counts as absent.
  // These three are for a machine-wide transition only.
  std::vector<StateRef> from{};  ///< Empty: every state.
  std::vector<StateRef> except{};
  int priority = 0;  ///< Of those that apply, the highest wins, and then the first.
  Location where{};
  /// A window of the current segment. The transition runs inside it, waits for it if it is early, and waits
  /// for the sequence's end if it is late.
  std::string during{};
};

struct State {
  std::string name{};
  std::string extends{};
  std::vector<Action> sequence{};
  std::vector<Transition> transitions{};
  bool interruptible = true;  ///< Whether machine-wide transitions that name a mode apply in it.
  Location where{};
};

struct Group {
  std::string name{};
  std::vector<StateRef> members{};
  Location where{};
};

/// What to play for a puppet that lacks an animation. It holds for the whole tree, and may form a chain.
struct Fallback {
  std::string animation{};
  std::string use{};
  Location where{};
};

/// A mode that a machine lists, as its own or as a failure.
struct Mode {
  std::string name{};
  Location where{};
};

struct BindingStep {
  enum class Operation { Add, Subtract };
  Operation operation = Operation::Add;
  std::string markup{};
  bool subtree = true;
  double weight = 1;          ///< How much of its joints an `Add` controls.
  std::uint32_t feather = 0;  ///< Over how many joints, from the markup down, it builds up to that weight.
  Location where{};
};

struct Binding {
  std::vector<BindingStep> steps{};
  Location where{};
};

/// How a sub-machine's pose joins its parent's.
enum class Blend {
  Override,
  Additive,    ///< It adds how far each clip is from its own first frame, or from a `reference`.
  ModelSpace,  ///< It overrides, and its joints face as in its own clips whatever the joints above them do.
};

struct Machine {
  std::string name{};
  std::string start{};  ///< Empty: inactive until a state is forced.
  double speed = 1;
  Blend blend = Blend::Override;
  std::vector<Parameter> parameters{};
  std::vector<Mode> modes{};  ///< The first is the initial one.
  std::vector<Mode> failures{};
  std::optional<Binding> binding{};  ///< None: the parent's, or the whole model.
  std::vector<State> states{};
  std::vector<Group> groups{};
  std::vector<Transition> transitions{};  ///< Machine-wide. A state's own and inherited ones come first.
  std::vector<Fallback> fallbacks{};
  std::vector<Machine> subMachines{};
  Location where{};
  bool rootMotion = false;  ///< A sub-machine's travel replaces its parent's, by its weight.
  std::string reference{};  ///< An additive machine adds the difference from this animation's first pose.
};

}  // namespace qam::spec
