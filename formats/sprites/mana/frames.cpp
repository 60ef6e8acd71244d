#include "sprites/mana/frames.hpp"

namespace qam::detail::mana {
namespace {

// The game cuts greater values down to these.
constexpr int kLongestDelay = 100'000;
constexpr int kMostRepeats = 100;

class FrameList {
 public:
  FrameList(const XmlElement& element, const Attributes& attributes, const Pictures& pictures, Budget& budget,
            Report& report)
      : element_(element),
        attributes_(attributes),
        pictures_(picturesOf(element, pictures)),
        budget_(budget),
        report_(report),
        offset_(attributes.offset()) {}

  std::vector<Run> read(int usualDelay) && {
    addCells();
    setDelays(usualDelay);
    const int repeats = atMost(kMostRepeats, "repeat", attributes_.integer("repeat").value_or(1));
    if (repeats == 0 && element_.name == "sequence") return {};
    std::vector<Run> all;
    for (const Part& part : parts_) {
      for (int i = 0; i < (part.isRange ? repeats : 1); ++i) {
        if (i > 0 && !budget_.spend(part.runs.size(), element_.where)) return {};
        all.insert(all.end(), part.runs.begin(), part.runs.end());
      }
    }
    dropOutside(all);
    return all;
  }

 private:
  /// What stands between two commas of a `value`. Only a range repeats.
  struct Part {
    std::vector<Run> runs;
    bool isRange;
  };

  void addCells() {
    const int index = attributes_.integer("index", {-Range().most}).value_or(-1);
    if (element_.name == "pause" || element_.name == "offset") {
      addPause();
    } else if (index >= 0) {
      addRange(index, index, false);
    } else if (!attributes_.text("value").empty()) {
      for (const std::string& part : attributes_.list("value")) addPart(part);
    } else if (element_.find("start") && element_.find("end")) {
      addRange(attributes_.integer("start"), attributes_.integer("end"), true);
    } else {
      report_.warning(element_.where, concat("<", element_.name, "> names no frame, and is ignored"),
                      "give it an index from 0, a value, or a start and an end");
    }
  }

  void addPart(std::string_view part) {
    const std::size_t dash = part.find('-', 1);
    if (part == "p") {
      addPause();
    } else if (!part.empty()) {
      const bool isRange = dash != std::string_view::npos;
      const std::optional<int> first = attributes_.integerIn("value", part.substr(0, dash));
      addRange(first, isRange ? attributes_.integerIn("value", part.substr(dash + 1)) : first, isRange);
    }
  }

  void addPause() {
    if (budget_.spend(1, element_.where))
      parts_.push_back({{{.offset = offset_, .where = element_.where}}, false});
  }

  void addRange(std::optional<int> first, std::optional<int> last, bool isRange) {
    if (!first || !last) return;
    const int steps = std::abs(*last - *first);
    if (!budget_.spend(static_cast<std::size_t>(steps) + 1, element_.where)) return;
    std::vector<Run>& runs = parts_.emplace_back(Part{{}, isRange}).runs;
    for (int i = 0; i <= steps; ++i) {
      runs.push_back({.offset = offset_, .where = element_.where});
      const auto index = static_cast<std::uint32_t>(*first + (*last < *first ? -i : i));
      if (pictures_.sheet) runs.back().cell = Cell{*pictures_.sheet, index};
    }
  }

  void setDelays(int usualDelay) {
    std::vector<int> delays;
    for (const std::string& part : attributes_.list("delay"))
      delays.push_back(attributes_.integerIn("delay", part, kDelays).value_or(0));
    std::size_t count = 0;
    for (const Part& part : parts_) count += part.runs.size();
    if (delays.size() <= 1) delays.assign(count, delays.empty() ? usualDelay : int{delays.front()});
    if (delays.size() != count) {
      attributes_.refuse("delay", concat("it lists ", delays.size(), " delays for ", count, " frame(s)"));
      return;
    }
    auto delay = delays.begin();
    for (Part& part : parts_) {
      for (Run& run : part.runs) run.delay = std::min(*delay++, kLongestDelay);
    }
    if (!delays.empty()) atMost(kLongestDelay, "delay", std::ranges::max(delays));
  }

  int atMost(int most, std::string_view attribute, int value) {
    if (value > most)
      report_.warning(element_.where,
                      concat("a ", attribute, " of ", value, " counts as ", most, ", as in the game"));
    return std::min(value, most);
  }

  /// The game leaves such frames out, so they take no time.
  void dropOutside(std::vector<Run>& runs) {
    if (!pictures_.sheet) return;
    const std::optional<std::uint64_t> cells = pictures_.imageSets.countCells(*pictures_.sheet);
    const auto isOutside = [&](const Run& run) { return cells && run.cell && run.cell->index >= *cells; };
    const auto first = std::ranges::find_if(runs, isOutside);
    if (first == runs.end()) return;
    report_.warning(element_.where, concat("frame ", first->cell.value_or(Cell()).index, " is outside sheet ",
                                           quote(pictures_.imageSets.nameOf(*pictures_.sheet)), " of ",
                                           cells.value_or(0), " cell(s), and is left out"));
    std::erase_if(runs, isOutside);
  }

  const XmlElement& element_;
  const Attributes& attributes_;
  Pictures pictures_;
  Budget& budget_;
  Report& report_;
  glm::ivec2 offset_;
  std::vector<Part> parts_;
};

}  // namespace

std::vector<Run> readFrames(const XmlElement& element, const Attributes& attributes, int usualDelay,
                            const Pictures& pictures, Budget& budget, Report& report) {
  return FrameList(element, attributes, pictures, budget, report).read(usualDelay);
}

Pictures picturesOf(const XmlElement& element, const Pictures& usual) {
  const XmlAttribute* const name = element.find("imageset");
  if (!name || name->value.empty()) return usual;
  const std::optional<std::size_t> own =
      usual.imageSets.use(name->value, usual.variants, element, "it takes its action's");
  return {usual.imageSets, usual.variants, own ? own : usual.sheet};
}

}  // namespace qam::detail::mana
