#include "sprites/mana/lowering.hpp"

#include <map>
#include <set>

#include "sprites/mana/action_tree.hpp"
#include "sprites/mana/strips.hpp"
#include "sprites/mana/timeless_loops.hpp"

namespace qam::detail::mana {
namespace {

std::string modeName(std::string_view action, int hp) {
  return hp == kFullHealth ? std::string(action) : concat(action, "-hp", hp);
}

/// An action that the host can ask for.
struct Mode {
  std::string name;
  std::string action;
  int hp;
};

/// Every action of every layer, the rest of the tree in both spellings, and the client's actions at each
/// health.
std::vector<Mode> listModes(const Being& being) {
  std::vector<Mode> modes;
  std::map<std::string, bool> listed{{std::string(kNameless), true}};
  const auto add = [&](const std::string& action, int hp) {
    if (!std::exchange(listed[modeName(action, hp)], true))
      modes.push_back({modeName(action, hp), action, hp});
  };
  std::set<int, std::greater<>> healths{kFullHealth};
  for (const Layer& layer : being.layers) {
    for (const Action& action : layer.actions) {
      add(action.name, action.hp);
      healths.insert(action.hp);
    }
  }
  for (const char joiner : {'-', '_'}) {
    for (const Substitute& entry : kActionTree) add(spelledWith(joiner, entry.action), kFullHealth);
  }
  for (const int hp : healths) {
    for (const Substitute& entry : kClientActions) add(std::string(entry.action), hp);
  }
  return modes;
}

std::vector<std::vector<std::string>> nameSheets(const Being& being) {
  std::vector<std::vector<std::string>> names;
  for (const Layer& layer : being.layers) {
    const std::string prefix = names.empty() ? "" : layer.name + ":";
    names.emplace_back();
    for (const Sheet& sheet : layer.sheets) names.back().push_back(prefix + sheet.name);
  }
  return names;
}

/// What all machines of a being share.
struct Cast {
  const Being& being;
  std::vector<Mode> modes;
  std::size_t lead;                                  // The layer that sets the root machine's pace.
  std::vector<std::vector<std::string>> sheetNames;  // By layer.

  [[nodiscard]] const Action& actionOf(std::size_t layer, const Mode& mode) const {
    return resolveAction(being.layers[layer], mode.action, mode.hp);
  }

  /// An idle loop that stands in for the lead's action has nothing to do with that action's pace.
  [[nodiscard]] bool standsIn(std::size_t layer, const Mode& mode) const {
    const std::string& name = actionOf(layer, mode).name;
    return (name == kStand || name == kNameless) && name != actionOf(lead, mode).name;
  }

  /// Whether a layer lacks an action in which the lead is still, as hair may lack `ride`. Stopping its
  /// substitute there is better than a clock of its own, which would put it out of step in `walk` too.
  [[nodiscard]] bool mayStop(std::size_t layer, const Mode& mode) const {
    const Action& leading = actionOf(lead, mode);
    const Action& action = actionOf(layer, mode);
    return isStill(leading) && &leading != &resolveAction(being.layers[lead], kStand, mode.hp) &&
           !sameName(action.name, leading.name) &&
           &action == &resolveAction(being.layers[layer], leading.name, mode.hp);
  }

  [[nodiscard]] bool playsInStep(std::size_t layer) const {
    return std::ranges::all_of(modes, [&](const Mode& mode) {
      const Action& action = actionOf(layer, mode);
      if (isStill(action)) return true;
      return !standsIn(layer, mode) && (mayStop(layer, mode) || canFollow(action, actionOf(lead, mode)));
    });
  }
};

std::string chooseStart(const Cast& cast, Report& report) {
  const Layer& layer = cast.being.layers.front();
  if (std::ranges::count(cast.modes, layer.start, &Mode::name) > 0) return layer.start;
  if (!layer.start.empty() && layer.start != kNameless) {
    report.warning(layer.where,
                   concat("the sprite starts in the action ", quote(layer.start), ", which it lacks"),
                   report.nearest(layer.start, cast.modes, &Mode::name));
  }
  const Action& action = resolveAction(layer, kStand, kFullHealth);
  return modeName(action.name == kNameless ? kStand : action.name, action.hp);
}

/// Builds the machine of some layers that play in step, and their strips. Each mode has states of its own,
/// one for each piece, so a state's transitions need to name that mode only.
class MachineBuilder {
 public:
  /// The first of `layers` sets the pace.
  MachineBuilder(const Cast& cast, std::vector<std::size_t> layers, spec::Sprite& sprite, Budget& budget,
                 Report& report)
      : cast_(cast), layers_(std::move(layers)), sprite_(sprite), budget_(budget), report_(report) {}

  spec::Machine build(std::string name, const std::string& start) && {
    machine_ = {.name = std::move(name), .start = start, .where = cast_.being.layers[layers_.front()].where};
    for (const Mode& mode : cast_.modes) {
      if (!addStates(mode)) return {};
    }
    linkStates();
    for (const Mode& mode : cast_.modes) addRequest(mode);
    std::ranges::stable_partition(machine_.modes, [&](const spec::Mode& mode) { return mode.name == start; });
    return std::move(machine_);
  }

 private:
  /// The strips of the first mode that plays some actions. Later modes that play the same fall back on them.
  struct Owner {
    const Mode* mode;
    std::vector<DirectionSet> timed;  // For each piece.
  };

  struct Origin {
    const Mode* mode;
    const Piece* piece;
  };

  [[nodiscard]] bool isRoot() const { return layers_.front() == cast_.lead; }
  [[nodiscard]] const Action& leadAction(const Mode& mode) const {
    return cast_.actionOf(layers_.front(), mode);
  }

  static std::string stateName(const Mode& mode, const Animation& flow, std::size_t piece) {
    const std::string& label = flow.pieces[piece].label;
    return piece == 0 ? mode.name : concat(mode.name, ".", piece, label.empty() ? "" : "-", label);
  }

  [[nodiscard]] std::string animationName(const Mode& mode, const Animation& flow, std::size_t piece) const {
    return (isRoot() ? "" : cast_.being.layers[layers_.front()].name + ":") + stateName(mode, flow, piece);
  }

  [[nodiscard]] std::vector<const Action*> actionsOf(const Mode& mode) const {
    std::vector<const Action*> actions(layers_.size());
    std::ranges::transform(layers_, actions.begin(),
                           [&](std::size_t layer) { return &cast_.actionOf(layer, mode); });
    return actions;
  }

  static bool hasFrames(const Animation& flow, std::size_t piece, DirectionSet timed) {
    return timed.any() || !flow.pieces[piece].runs.empty();
  }

  bool addStates(const Mode& mode) {
    const Animation& flow = flowOf(leadAction(mode));
    const auto [known, isNew] = owners_.try_emplace(actionsOf(mode), Owner{&mode, {}});
    Owner& owner = known->second;
    if (isNew && !addStrips(owner)) return false;
    firstStates_[mode.name] = machine_.states.size();
    for (std::size_t i = 0; i < flow.pieces.size(); ++i) {
      const Piece& piece = flow.pieces[i];
      if (!budget_.spend(1 + piece.exits.size(), piece.where)) return false;
      machine_.states.push_back({.name = stateName(mode, flow, i), .where = piece.where});
      origins_.push_back({&mode, &piece});
      stops_.push_back({owner.timed[i], {}});
      if (!hasFrames(flow, i, owner.timed[i])) continue;
      const std::string animation = animationName(mode, flow, i);
      machine_.states.back().sequence.emplace_back(
          spec::PlayAnimation{.animation = animation, .where = piece.where});
      if (!isNew) machine_.fallbacks.push_back({animation, animationName(*owner.mode, flow, i), piece.where});
    }
    return true;
  }

  /// What fitting an action to a flow can cost, at most.
  bool afford(const Action& action, const Animation& flow) {
    for (const Animation& animation : action.animations) {
      std::size_t runs = 0;
      for (const Piece& piece : animation.pieces) runs += piece.runs.size();
      const std::size_t copies = sameFlow(animation, flow) ? 1 : flow.pieces.size();
      if (!budget_.spend(runs * copies + flow.pieces.size(), animation.where)) return false;
    }
    return true;
  }

  bool addStrips(Owner& owner) {
    const Action& lead = leadAction(*owner.mode);
    const Animation& flow = flowOf(lead);
    for (const std::size_t layer : layers_) {
      const Action& action = cast_.actionOf(layer, *owner.mode);
      if (!afford(action, flow)) return false;
      std::vector<Fitting> fittings;
      fittings.reserve(action.animations.size());
      for (const Animation& animation : action.animations)
        fittings.push_back(&action == &lead ? fitLeader(animation, flow, report_)
                                            : fitFollower(animation, lead));
      if (&action == &lead) owner.timed = findTimed(lead, fittings);
      addLayerStrips(layer, owner, fittings);
    }
    return true;
  }

  static std::vector<DirectionSet> findTimed(const Action& action, const std::vector<Fitting>& fittings) {
    std::vector<DirectionSet> timed(fittings.front().size());
    for (std::size_t direction = 0; direction < kDirections.size(); ++direction) {
      const Fitting& fitting = fittings[facing(action, kDirections[direction].name)];
      for (std::size_t i = 0; i < timed.size(); ++i) timed[i][direction] = durationOf(fitting[i]) > 0;
    }
    return timed;
  }

  void addLayerStrips(std::size_t layer, const Owner& owner, const std::vector<Fitting>& fittings) {
    const Action& action = cast_.actionOf(layer, *owner.mode);
    const Animation& flow = flowOf(leadAction(*owner.mode));
    for (std::size_t piece = 0; piece < flow.pieces.size(); ++piece) {
      for (std::size_t i = 0; i < fittings.size() && hasFrames(flow, piece, owner.timed[piece]); ++i) {
        sprite_.layers[layer].strips.push_back(makeStrip(animationName(*owner.mode, flow, piece),
                                                         action.animations[i], fittings[i][piece],
                                                         cast_.sheetNames[layer]));
      }
    }
  }

  /// No action reaches a sub-machine when the root's attack ends, so a layer's own attack must end too.
  [[nodiscard]] const std::vector<Exit>& exitsOf(const Origin& origin) const {
    if (isRoot() || cast_.standsIn(layers_.front(), *origin.mode)) return origin.piece->exits;
    const Animation& root = flowOf(cast_.actionOf(cast_.lead, *origin.mode));
    const bool endsWithRoot = playsOnce(root) && flowOf(leadAction(*origin.mode)).pieces.size() == 1;
    return endsWithRoot ? root.pieces.front().exits : origin.piece->exits;
  }

  std::size_t targetOf(const Exit& exit, const Origin& origin) {
    if (exit.action.empty()) return firstStates_[origin.mode->name] + exit.piece;
    // A jump may lead to an action that this health lacks, or spell its name the other way.
    const int hp = origin.mode->hp;
    for (const std::string& name :
         {exit.action, resolveAction(cast_.being.layers[layers_.front()], exit.action, hp).name}) {
      if (const auto found = firstStates_.find(modeName(name, hp)); found != firstStates_.end())
        return found->second;
    }
    return firstStates_[modeName(kStand, hp)];
  }

  void linkStates() {
    for (std::size_t i = 0; i < stops_.size(); ++i) {
      for (const Exit& exit : exitsOf(origins_[i])) stops_[i].next.push_back(targetOf(exit, origins_[i]));
    }
    const std::vector<bool> trapped = findTimelessLoops(stops_);
    for (std::size_t i = 0; i < stops_.size(); ++i) {
      if (trapped[i]) {
        report_.warning(machine_.states[i].where,
                        "from here the animation loops with no time passing, so it holds",
                        "put a frame with a delay in the loop");
        stops_[i].next.clear();
      }
      addExits(i);
    }
  }

  [[nodiscard]] std::vector<spec::Action> actionsBetween(std::size_t from, std::size_t to) const {
    const Location& where = machine_.states[from].where;
    if (from == to) return {spec::Loop{where}};
    const spec::ChangeState change{machine_.states[to].name, where};
    if (origins_[from].mode == origins_[to].mode) return {change};
    return {spec::ChangeMode{origins_[to].mode->name, where}, change};
  }

  void addExits(std::size_t from) {
    spec::State& state = machine_.states[from];
    const std::string& mode = origins_[from].mode->name;
    const std::vector<std::size_t>& next = stops_[from].next;
    if (next.empty()) {
      state.transitions.push_back({.mode = mode, .where = state.where});
    } else if (next.size() == 1) {
      for (spec::Action& action : actionsBetween(from, next.front()))
        state.sequence.push_back(std::move(action));
    } else {
      const std::vector<Exit>& exits = exitsOf(origins_[from]);
      for (std::size_t i = 0; i < next.size(); ++i) {
        state.transitions.push_back({.mode = mode,
                                     .weight = exits[i].weight,
                                     .actions = actionsBetween(from, next[i]),
                                     .where = state.where});
      }
    }
  }

  void addRequest(const Mode& mode) {
    const Action& action = leadAction(mode);
    machine_.modes.push_back({mode.name, action.where});
    spec::Transition request{.mode = mode.name, .tween = 0, .to = mode.name, .where = action.where};
    if (!isRoot() && isPlainLoop(flowOf(action))) {
      // A layer's own loop rolls on through all the modes that show it.
      const std::string group = "showing-" + owners_.at(actionsOf(mode)).mode->name;
      auto found = std::ranges::find(machine_.groups, group, &spec::Group::name);
      if (found == machine_.groups.end()) found = machine_.groups.insert(found, {group, {}, action.where});
      found->members.push_back({mode.name, action.where});
      spec::Transition& rollOn = machine_.transitions.emplace_back(request);
      rollOn.keep = spec::Keep::Time;
      rollOn.from = {{group, action.where}};
    }
    machine_.transitions.push_back(std::move(request));
  }

  const Cast& cast_;
  std::vector<std::size_t> layers_;
  spec::Sprite& sprite_;
  Budget& budget_;
  Report& report_;
  spec::Machine machine_;
  std::map<std::vector<const Action*>, Owner> owners_;
  std::map<std::string, std::size_t> firstStates_;  // By mode.
  std::vector<Origin> origins_;                     // By state, as are the stops.
  std::vector<Stop> stops_;
};

/// All of the sprite but its strips.
spec::Sprite outlineSprite(const Cast& cast) {
  spec::Sprite sprite;
  for (const Direction& direction : kDirections)
    sprite.directions.push_back(
        {std::string(direction.name), std::string(direction.fallback), cast.being.where});
  const std::vector<Layer>& layers = cast.being.layers;
  for (std::size_t i = 0; i < layers.size(); ++i) {
    const Layer& layer = layers[i];
    sprite.layers.push_back({layer.name, layer.offsets ? layers[*layer.offsets].name : "", {}, layer.where});
    for (std::size_t sheet = 0; sheet < layer.sheets.size(); ++sheet)
      sprite.sheets.emplace_back(layer.sheets[sheet]).name = cast.sheetNames[i][sheet];
  }
  return sprite;
}

/// Puts a state before the start state, which branches every sub-machine.
void startSubMachines(spec::Machine& root) {
  if (root.subMachines.empty()) return;
  spec::State state{.name = "layers.start", .where = root.where};
  for (const spec::Machine& sub : root.subMachines)
    state.sequence.emplace_back(spec::Branch{.machine = sub.name, .where = sub.where});
  state.sequence.emplace_back(spec::ChangeState{std::exchange(root.start, state.name), root.where});
  root.states.push_back(std::move(state));
}

}  // namespace

void lowerBeing(const Being& being, Document& document, Budget& budget, Report& report) {
  const Cast cast{being, listModes(being), being.layers.front().offsets.value_or(0), nameSheets(being)};
  if (!budget.spend(cast.modes.size() * being.layers.size(), being.where)) return;
  std::vector<std::size_t> inStep{cast.lead};
  std::vector<std::size_t> apart;
  for (std::size_t i = 0; i < being.layers.size(); ++i) {
    if (i != cast.lead) (cast.playsInStep(i) ? inStep : apart).push_back(i);
  }

  spec::Sprite sprite = outlineSprite(cast);
  const std::string start = chooseStart(cast, report);
  spec::Machine root = MachineBuilder(cast, inStep, sprite, budget, report).build(being.name, start);
  for (const std::size_t i : apart) {
    const Layer& layer = being.layers[i];
    root.subMachines.push_back(
        MachineBuilder(cast, {i}, sprite, budget, report).build(concat(being.name, ".", layer.name), start));
    root.subMachines.back().binding = {{{.markup = layer.name, .where = layer.where}}, layer.where};
  }
  startSubMachines(root);
  document.machines.push_back(std::move(root));
  document.puppets.push_back({.puppet = {.name = being.name, .where = being.where},
                              .machine = being.name,
                              .sprite = std::move(sprite)});
}

}  // namespace qam::detail::mana
