#include "sprites/mana/animation.hpp"

#include <map>
#include <set>

#include "sprites/mana/action_tree.hpp"
#include "sprites/mana/attributes.hpp"

namespace qam::detail::mana {
namespace {

constexpr std::uint32_t kCertain = 100;
constexpr Range kDelays{0, 86'400'000};

std::uint32_t chanceOf(const Attributes& attributes) {
  return std::min(attributes.natural("rand").value_or(kCertain), kCertain);
}

/// Spells out the frames of one element, one to a run.
class FrameList {
 public:
  FrameList(const XmlElement& element, const Attributes& attributes, Budget& budget, Report& report)
      : element_(element),
        attributes_(attributes),
        budget_(budget),
        report_(report),
        offset_(attributes.offset()) {}

  std::vector<Run> read(int usualDelay = 0) && {
    addCells();
    setDelays(usualDelay);
    const std::size_t repeats = attributes_.natural("repeat").value_or(1);
    std::vector<Run> all;
    for (std::size_t i = 0; i < repeats && !runs_.empty() && budget_.spend(runs_.size(), element_.where); ++i)
      all.insert(all.end(), runs_.begin(), runs_.end());
    return all;
  }

 private:
  void addCells() {
    if (element_.name == "pause" || element_.name == "offset") {
      add(std::nullopt);
    } else if (element_.find("index")) {
      const int index = attributes_.integer("index", {-1}).value_or(-1);
      add(index < 0 ? std::nullopt : std::optional<std::uint32_t>(index));
    } else if (element_.find("value")) {
      for (const std::string& part : attributes_.list("value")) addPart(part);
    } else if (element_.find("start") && element_.find("end")) {
      addRange(attributes_.integer("start"), attributes_.integer("end"));
    } else {
      report_.warning(element_.where, concat("<", element_.name, "> names no frame, and is ignored"),
                      "give it an index, a value, or a start and an end");
    }
  }

  void addPart(std::string_view part) {
    const std::size_t dash = part.find('-', 1);
    if (part == "p") {
      add(std::nullopt);
    } else {
      const std::optional<int> first = attributes_.integerIn("value", part.substr(0, dash));
      addRange(first, dash == std::string_view::npos ? first
                                                     : attributes_.integerIn("value", part.substr(dash + 1)));
    }
  }

  void addRange(std::optional<int> first, std::optional<int> last) {
    if (!first || !last) return;
    const int steps = std::abs(*last - *first);
    if (!budget_.spend(static_cast<std::size_t>(steps), element_.where)) return;
    for (int i = 0; i <= steps; ++i) add(*first + (*last < *first ? -i : i));
  }

  void add(std::optional<std::uint32_t> index) {
    if (budget_.spend(1, element_.where))
      runs_.push_back({.index = index, .offset = offset_, .where = element_.where});
  }

  void setDelays(int usualDelay) {
    std::vector<int> delays;
    for (const std::string& part : attributes_.list("delay"))
      delays.push_back(attributes_.integerIn("delay", part, kDelays).value_or(0));
    if (delays.size() <= 1) delays.assign(runs_.size(), delays.empty() ? usualDelay : int{delays.front()});
    if (delays.size() != runs_.size()) {
      attributes_.refuse("delay",
                         concat("it lists ", delays.size(), " delays for ", runs_.size(), " frame(s)"));
      return;
    }
    for (std::size_t i = 0; i < runs_.size(); ++i) runs_[i].delay = delays[i];
  }

  const XmlElement& element_;
  const Attributes& attributes_;
  Budget& budget_;
  Report& report_;
  glm::ivec2 offset_;
  std::vector<Run> runs_;
};

/// Pieces in file order, of which some may be out of reach.
struct Draft {
  std::vector<Piece> pieces;
  std::set<std::size_t> excluding;  // Those whose exits avoid the frame that is showing.
};

class Cutter {
 public:
  Cutter(const XmlElement& animation, Budget& budget, Report& report)
      : animation_(animation), budget_(budget), report_(report) {}

  Draft cut() && {
    pieces().push_back({.where = animation_.where});
    for (const XmlElement& child : animation_.children) {
      if (budget_.spend(1, child.where)) read(child);
    }
    if (pieces().size() == 1 && pieces().front().runs.empty()) addFrame({.where = animation_.where});
    closeLoop();
    for (const Goto& jump : gotos_) link(jump);
    return std::move(draft_);
  }

 private:
  struct Goto {
    std::size_t piece;
    std::string label;
    Location where;
  };

  std::vector<Piece>& pieces() { return draft_.pieces; }

  void read(const XmlElement& e) {
    if (e.name == "frame" || e.name == "sequence" || e.name == "pause" || e.name == "offset") {
      const Attributes attributes(
          e, {"index", "start", "end", "value", "delay", "offsetX", "offsetY", "repeat", "rand"}, report_);
      const std::uint32_t chance = chanceOf(attributes);
      for (const Run& frame : FrameList(e, attributes, budget_, report_).read()) addFrame(frame, chance);
    } else if (e.name == "random") {
      readRandom(e);
    } else if (e.name == "label") {
      readLabel(e);
    } else if (e.name == "goto") {
      const Attributes attributes(e, {"label", "rand"}, report_);
      const std::size_t from = pieces().size() - 1;
      if (branch({chanceOf(attributes), from + 1}, e.where))
        gotos_.push_back({from, attributes.text("label"), e.where});
    } else if (e.name == "jump" || e.name == "end") {
      const Attributes attributes(e, {"action", "rand"}, report_);
      const std::string action = attributes.text("action");
      branch({chanceOf(attributes), 0, action.empty() ? std::string(kStand) : action}, e.where);
    } else {
      warnOfUnknown(e, animation_, report_);
    }
  }

  void readLabel(const XmlElement& e) {
    endPiece({{1, pieces().size()}}, e.where);
    pieces().back().label = Attributes(e, {"name"}, report_).text("name");
    labels_.emplace(pieces().back().label, pieces().size() - 1);
  }

  void readRandom(const XmlElement& e) {
    const Attributes attributes(
        e, {"start", "end", "value", "delay", "offsetX", "offsetY", "exclude_current_frame"}, report_);
    const std::vector<Run> options =
        e.children.empty() ? FrameList(e, attributes, budget_, report_).read() : readOptions(e, attributes);
    if (options.empty()) return;
    const std::size_t first = pieces().size();
    if (attributes.flag("exclude_current_frame")) draft_.excluding.insert(first - 1);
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
    std::vector<Run> options;
    for (const XmlElement& e : random.children) {
      if (e.name != "frame" && e.name != "sequence" && e.name != "pause") {
        warnOfUnknown(e, random, report_);
        continue;
      }
      const Attributes attributes(e, {"index", "start", "end", "value", "delay", "offsetX", "offsetY"},
                                  report_);
      for (const Run& option : FrameList(e, attributes, budget_, report_).read(delay))
        options.emplace_back(option).offset += offset;
    }
    return options;
  }

  void addFrame(const Run& frame, std::uint32_t chance = kCertain) {
    if (chance == 0) return;
    if (chance < kCertain) branch({kCertain - chance, pieces().size() + 1}, frame.where);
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
      return last.index && frame.index == *last.index + last.count && last.delay == frame.delay &&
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
  Budget& budget_;
  Report& report_;
  Draft draft_;
  std::map<std::string, std::size_t> labels_;
  std::vector<Goto> gotos_;
};

/// Keeps the pieces that can be reached. A machine remembers nothing but its state, so where a draw excludes
/// the current frame, a piece with no frames gets a copy for each frame that can be showing in it.
class Unfolder {
 public:
  explicit Unfolder(Draft draft) : draft_(std::move(draft)) {}

  std::vector<Piece> unfold(Budget& budget) && {
    std::vector<Piece> pieces;
    for (numberOf({}); pieces.size() < visits_.size();) {
      const Piece& source = draft_.pieces[visits_[pieces.size()].first];
      const bool affordable = budget.spend(source.exits.size(), source.where);
      pieces.push_back(affordable ? expand(visits_[pieces.size()]) : Piece());
    }
    return pieces;
  }

 private:
  using Visit = std::pair<std::size_t, std::optional<std::uint32_t>>;  // A piece, and the cell before it.

  std::size_t numberOf(Visit visit) {
    if (draft_.excluding.empty() || !draft_.pieces[visit.first].runs.empty()) visit.second.reset();
    const auto [known, isNew] = numbers_.try_emplace(visit, visits_.size());
    if (isNew) visits_.push_back(visit);
    return known->second;
  }

  Piece expand(Visit visit) {
    Piece piece = draft_.pieces[visit.first];
    std::optional<std::uint32_t> showing = visit.second;
    if (!piece.runs.empty()) showing = piece.runs.back().index;
    if (!piece.runs.empty() && showing) *showing += piece.runs.back().count - 1;

    const auto repeats = [&](const Exit& exit) {
      const std::vector<Run>& runs = draft_.pieces[exit.piece].runs;
      return showing && !runs.empty() && runs.front().index == showing;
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

std::vector<Piece> readPieces(const XmlElement& animation, Budget& budget, Report& report) {
  return Unfolder(Cutter(animation, budget, report).cut()).unfold(budget);
}

}  // namespace qam::detail::mana
