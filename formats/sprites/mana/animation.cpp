#include "sprites/mana/animation.hpp"

#include <map>
#include <ranges>
#include <set>

#include "sprites/mana/action_tree.hpp"
#include "sprites/mana/attributes.hpp"

namespace qam::detail::mana {
namespace {

constexpr std::uint32_t kCertain = 100;

/// In percent. The game draws from 0 to 99 and accepts all up to `rand`, which is one more than it says.
std::uint32_t chanceOf(const Attributes& attributes) {
  const std::uint32_t written = attributes.natural("rand").value_or(kCertain);
  return written == 0 ? 0 : std::min(written + 1, kCertain);
}

bool listsFrames(const XmlElement& e) {
  return e.name == "frame" || e.name == "sequence" || e.name == "pause" || e.name == "offset";
}

/// A corpse stays down, unless `dead` is also what the sprite stands in.
bool holdsLastFrame(const AnimationOwner& owner) {
  const Action& action = owner.action;
  return action.name == "dead" && &resolveAction(owner.layer, kStand, action.hp) != &action;
}

/// Pieces in file order, of which some may be out of reach.
struct Draft {
  std::vector<Piece> pieces;
  std::size_t entry = 0;            // Where play starts. Going round leads to the first piece.
  std::set<std::size_t> excluding;  // Those whose exits avoid the frame that is showing.
};

class Cutter {
 public:
  Cutter(const XmlElement& animation, const AnimationOwner& owner, Budget& budget, Report& report)
      : animation_(animation), owner_(owner), budget_(budget), report_(report) {}

  Draft cut() && {
    std::vector<Step> steps;
    for (const XmlElement& child : animation_.children) {
      if (budget_.spend(1, child.where)) steps.push_back(readStep(child));
    }
    if (holdsLastFrame(owner_)) holdLastFrame(steps);
    pieces().push_back({.where = animation_.where});
    for (const Step& step : steps) add(step);
    if (pieces().size() == 1 && pieces().front().runs.empty()) addFrame({.where = animation_.where});
    closeLoop();
    for (const Goto& jump : gotos_) link(jump);
    return std::move(draft_);
  }

 private:
  /// A child of the animation, with its frames if it has any.
  struct Step {
    const XmlElement* element;
    std::vector<Run> frames{};
    std::uint32_t chance = kCertain;
    bool excludesCurrent = false;
  };

  struct Goto {
    std::size_t piece;
    std::string label;
    Location where;
  };

  std::vector<Piece>& pieces() { return draft_.pieces; }

  Step readStep(const XmlElement& e) {
    if (e.name == "random") return readRandom(e);
    if (!listsFrames(e)) return {&e};
    const Attributes attributes(
        e, {"index", "start", "end", "value", "delay", "offsetX", "offsetY", "repeat", "rand", "imageset"},
        report_);
    return {&e, readFrames(e, attributes, 0, owner_.pictures, budget_, report_), chanceOf(attributes)};
  }

  /// The last picture in the file loses its delay, whatever comes after it.
  static void holdLastFrame(std::vector<Step>& steps) {
    for (Step& step : std::views::reverse(steps)) {
      const std::string& kind = step.element->name;
      const auto backwards = std::views::reverse(step.frames);
      const auto last =
          std::ranges::find_if(backwards, [&](const Run& frame) { return frame.cell || kind == "offset"; });
      if (last == backwards.end()) continue;
      last->delay = 0;
      if (kind == "random") {
        for (Run& option : step.frames) option.delay = 0;
      }
      return;
    }
  }

  void add(const Step& step) {
    const XmlElement& e = *step.element;
    if (listsFrames(e)) {
      for (const Run& frame : step.frames) addFrame(frame, step.chance);
    } else if (e.name == "random") {
      addRandom(step);
    } else if (e.name == "label") {
      readLabel(e);
    } else if (e.name == "goto") {
      readGoto(e);
    } else if (e.name == "jump") {
      readJump(e);
    } else if (e.name == "end") {
      readEnd(e);
    } else {
      warnOfUnknown(e, animation_, report_);
    }
  }

  /// The game draws no chance for an animation's first step until play comes round to it. At the start, a
  /// frame shows, an end is taken, and a goto or jump is passed over.
  bool takeFirstStep() { return !std::exchange(begun_, true); }

  void readGoto(const XmlElement& e) {
    const Attributes attributes(e, {"label", "rand"}, report_);
    const std::size_t from = pieces().size() - 1;
    if (branch({chanceOf(attributes), from + 1}, e.where))
      gotos_.push_back({from, attributes.text("label"), e.where});
    if (takeFirstStep()) draft_.entry = pieces().size() - 1;
  }

  void readJump(const XmlElement& e) {
    const Attributes attributes(e, {"action", "rand"}, report_);
    const std::string name = attributes.text("action");
    const std::uint32_t chance = chanceOf(attributes);
    const std::vector<Action>& actions = owner_.layer.actions;
    if (!findSubstitute(name) &&
        std::ranges::none_of(actions, [&](const Action& action) { return sameName(action.name, name); })) {
      report_.warning(
          e.where, concat("<jump> names the action ", quote(name), ", which is not defined, and is ignored"),
          report_.nearest(name, actions, &Action::name));
    } else if (&resolveAction(owner_.layer, name, owner_.action.hp) != &owner_.action) {
      // The game does not restart the animation that is playing, so only another is a way out.
      branch({chance, 0, name}, e.where);
    }
    if (takeFirstStep()) draft_.entry = pieces().size() - 1;
  }

  void readEnd(const XmlElement& e) {
    const std::uint32_t chance = chanceOf(Attributes(e, {"rand"}, report_));
    branch({takeFirstStep() ? kCertain : chance, 0, std::string(kStand)}, e.where);
  }

  void readLabel(const XmlElement& e) {
    const std::string name = Attributes(e, {"name"}, report_).text("name");
    if (name.empty()) return;
    begun_ = true;
    endPiece({{1, pieces().size()}}, e.where);
    pieces().back().label = name;
    labels_.emplace(name, pieces().size() - 1);
  }

  Step readRandom(const XmlElement& e) {
    const Attributes attributes(
        e, {"start", "end", "value", "delay", "offsetX", "offsetY", "exclude_current_frame", "imageset"},
        report_);
    return {.element = &e,
            .frames = e.children.empty() ? readFrames(e, attributes, 0, owner_.pictures, budget_, report_)
                                         : readOptions(e, attributes),
            .excludesCurrent = attributes.flag("exclude_current_frame")};
  }

  void addRandom(const Step& step) {
    const XmlElement& e = *step.element;
    const std::vector<Run>& options = step.frames;
    if (options.empty()) return;
    begun_ = true;
    const std::size_t first = pieces().size();
    if (step.excludesCurrent) draft_.excluding.insert(first - 1);
    std::vector<Exit> exits(options.size());
    for (std::size_t i = 0; i < exits.size(); ++i) exits[i].piece = first + i;
    endPiece(std::move(exits), e.where);
    for (const Run& option : options) {
      addFrame(option);
      if (option.delay > 0) endPiece({{1, first + options.size()}}, e.where);
    }
  }

  std::vector<Run> readOptions(const XmlElement& random, const Attributes& shared) {
    const int delay = shared.integer("delay", kDelays).value_or(0);
    const glm::ivec2 offset = shared.offset();
    const Pictures pictures = picturesOf(random, owner_.pictures);
    std::vector<Run> options;
    for (const XmlElement& e : random.children) {
      if (e.name != "frame" && e.name != "sequence" && e.name != "pause") {
        warnOfUnknown(e, random, report_);
        continue;
      }
      const Attributes attributes(
          e, {"index", "start", "end", "value", "delay", "offsetX", "offsetY", "imageset"}, report_);
      for (const Run& option : readFrames(e, attributes, delay, pictures, budget_, report_))
        options.emplace_back(option).offset += offset;
    }
    return options;
  }

  void addFrame(const Run& frame, std::uint32_t chance = kCertain) {
    const bool isFirst = takeFirstStep();
    if (chance == 0 && !isFirst) return;
    if (chance < kCertain) branch({kCertain - chance, pieces().size() + 1}, frame.where);
    if (isFirst) draft_.entry = pieces().size() - 1;
    append(frame);
    if (frame.delay == 0) {
      endPiece({}, frame.where);
    } else if (chance < kCertain) {
      endPiece({{1, pieces().size()}}, frame.where);
    }
  }

  void append(const Run& frame) {
    std::vector<Run>& runs = pieces().back().runs;
    const auto continues = [&](const Run& last) {
      return last.cell && frame.cell == last.cellAt(last.count) && last.delay == frame.delay &&
             last.offset == frame.offset;
    };
    if (!runs.empty() && continues(runs.back())) {
      ++runs.back().count;
    } else {
      runs.push_back(frame);
    }
  }

  /// The exit's weight is a percentage, and the rest goes on in the file. False if it is never taken.
  bool branch(const Exit& exit, const Location& where) {
    if (exit.weight == kCertain) {
      endPiece({{1, exit.piece, exit.action}}, where);
    } else if (exit.weight > 0) {
      endPiece({exit, {kCertain - exit.weight, pieces().size()}}, where);
    }
    return exit.weight > 0;
  }

  void endPiece(std::vector<Exit> exits, const Location& where) {
    pieces().back().exits = std::move(exits);
    pieces().push_back({.where = where});
  }

  void closeLoop() {
    pieces().back().exits = {Exit()};
    if (!pieces().back().runs.empty()) return;
    if (draft_.entry == pieces().size() - 1) draft_.entry = 0;
    for (Piece& piece : pieces()) {
      for (Exit& exit : piece.exits) {
        if (exit.piece == pieces().size() - 1) exit.piece = 0;
      }
    }
  }

  void link(const Goto& jump) {
    if (const auto found = labels_.find(jump.label); found != labels_.end()) {
      pieces()[jump.piece].exits.front().piece = found->second;
    } else {
      report_.warning(jump.where,
                      concat("<goto> names the label ", quote(jump.label),
                             ", which this animation lacks, and is ignored"),
                      report_.nearest(jump.label, labels_,
                                      [](const auto& label) -> const std::string& { return label.first; }));
    }
  }

  const XmlElement& animation_;
  const AnimationOwner& owner_;
  Budget& budget_;
  Report& report_;
  Draft draft_;
  std::map<std::string, std::size_t> labels_;
  std::vector<Goto> gotos_;
  bool begun_ = false;
};

/// Keeps the pieces that can be reached. A machine remembers nothing but its state, so where a draw excludes
/// the current frame, a piece with no frames gets a copy for each frame that can be showing in it.
class Unfolder {
 public:
  explicit Unfolder(Draft draft) : draft_(std::move(draft)) {}

  std::vector<Piece> unfold(Budget& budget) && {
    std::vector<Piece> pieces;
    for (numberOf({draft_.entry, {}}); pieces.size() < visits_.size();) {
      const Piece& source = draft_.pieces[visits_[pieces.size()].first];
      const bool affordable = budget.spend(source.exits.size(), source.where);
      pieces.push_back(affordable ? expand(visits_[pieces.size()]) : Piece());
    }
    return pieces;
  }

 private:
  using Visit = std::pair<std::size_t, std::optional<Cell>>;  // A piece, and the cell before it.

  std::size_t numberOf(Visit visit) {
    if (draft_.excluding.empty() || !draft_.pieces[visit.first].runs.empty()) visit.second.reset();
    const auto [known, isNew] = numbers_.try_emplace(visit, visits_.size());
    if (isNew) visits_.push_back(visit);
    return known->second;
  }

  Piece expand(Visit visit) {
    Piece piece = draft_.pieces[visit.first];
    const std::optional<Cell> showing =
        piece.runs.empty() ? visit.second : piece.runs.back().cellAt(piece.runs.back().count - 1);

    const auto repeats = [&](const Exit& exit) {
      const std::vector<Run>& runs = draft_.pieces[exit.piece].runs;
      return showing && !runs.empty() && runs.front().cell == showing;
    };
    if (draft_.excluding.contains(visit.first) && !std::ranges::all_of(piece.exits, repeats))
      std::erase_if(piece.exits, repeats);
    for (Exit& exit : piece.exits) {
      if (exit.action.empty()) exit.piece = numberOf({exit.piece, showing});
    }
    return piece;
  }

  Draft draft_;
  std::vector<Visit> visits_;
  std::map<Visit, std::size_t> numbers_;
};

}  // namespace

std::vector<Piece> readPieces(const XmlElement& animation, const AnimationOwner& owner, Budget& budget,
                              Report& report) {
  return Unfolder(Cutter(animation, owner, budget, report).cut()).unfold(budget);
}

}  // namespace qam::detail::mana
