#include <map>

#include <fmt/format.h>

#include "inspect/conditions.hpp"
#include "inspect/subjects.hpp"
#include "inspect/wording.hpp"
#include "inspect_commands.hpp"
#include "machine_file/format/format.hpp"
#include "puppet_file.hpp"

namespace qam::cli {
namespace {

using namespace detail;

void printLine(std::size_t depth, const std::string& text) {
  fmt::print("{:{}}{}\n", "", 2 * depth, printable(text));
}

/// Gives each a line, or each run of a kind that is listed.
void printElements(std::span<const XmlElement> elements, std::size_t depth) {
  for (std::size_t i = 0; i < elements.size(); ++i) {
    const ElementRule& rule = *findRule(elements[i].name);
    if (rule.listsAs.empty()) {
      printLine(depth, describeElement(elements[i]));
      if (rule.outlines) printElements(elements[i].children, depth + 1);
      continue;
    }
    std::string line = concat(rule.listsAs, ":", describeAttributes(elements[i]));
    while (i + 1 < elements.size() && elements[i + 1].name == rule.name)
      line += ',' + describeAttributes(elements[++i]);
    printLine(depth, line);
  }
}

/// Takes the children that match out of an element.
std::vector<XmlElement> takeChildren(XmlElement& element, const auto& matches) {
  const auto taken = std::ranges::stable_partition(element.children, std::not_fn(matches));
  std::vector<XmlElement> children(std::move_iterator(taken.begin()), std::move_iterator(taken.end()));
  element.children.erase(taken.begin(), taken.end());
  return children;
}

std::vector<XmlElement> takeNamed(XmlElement& element, std::string_view name) {
  return takeChildren(element, [&](const XmlElement& child) { return child.name == name; });
}

bool isAction(const XmlElement& element) {
  return findRule(element.name)->group == "action";
}

/// A machine as it is written, except that each state has all the transitions that are in effect in it.
class Outline {
 public:
  explicit Outline(const Subject& subject) : graph_(subject.graph()), origins_(subject.origins) {}

  void print() const { printMachine(format::machine().write(*origins_.machines[kRootMachine], {}), 0); }

 private:
  void printMachine(XmlElement written, std::size_t depth) const {
    const Machine& machine = graph_.machines[graph_.machineNames.find(written.find("name")->value)];
    std::vector<XmlElement> states = takeNamed(written, "state");
    std::vector<XmlElement> subMachines = takeNamed(written, "machine");
    takeNamed(written, "transition");
    printLine(depth, describeElement(written) + (machine.start ? "" : ", with no start state"));
    printElements(written.children, depth + 1);
    for (const WideTransition& wide : machine.wide) printLine(depth + 1, describeTransition(wide.transition));
    for (const StateId id : machine.states)
      printState(id, states[id.index() - machine.states.first], depth + 1);
    for (XmlElement& sub : subMachines) {
      fmt::print("\n");
      printMachine(std::move(sub), depth + 1);
    }
  }

  void printState(StateId id, XmlElement& written, std::size_t depth) const {
    fmt::print("\n");
    printLine(depth, describeElement(written));
    if (const std::vector<XmlElement> sequence = takeChildren(written, isAction); !sequence.empty())
      printLine(depth + 1, describeElements(sequence));

    std::multimap<ModeId, std::string> lines;
    graph_.forEachInEffect(id, [&](TransitionId transition) {
      const StateId owner = graph_.transitions[transition].owner;
      const std::string source = owner ? concat("  [from ", graph_.nameOf(owner), "]") : "  [machine-wide]";
      lines.emplace(graph_.transitions[transition].mode,
                    describeTransition(transition) + (owner == id ? "" : source));
    });
    for (const auto& [mode, line] : lines) printLine(depth + 1, line);
  }

  /// Its share of the draw among those of its state for the same case.
  [[nodiscard]] std::string describeOdds(const Transition& own) const {
    if (!own.owner) return own.weight == 1 ? "" : " (0 in 0)";
    const std::string conditions = describeConditions(graph_, own);
    std::uint64_t total = 0;
    for (const TransitionId rival : graph_.states[own.owner].transitions) {
      const Transition& other = graph_.transitions[rival];
      if (other.mode == own.mode && describeConditions(graph_, other) == conditions) total += other.weight;
    }
    return own.weight == 1 && total == 1 ? "" : concat(" (", own.weight, " in ", total, ")");
  }

  [[nodiscard]] std::string describeTransition(TransitionId id) const {
    constexpr std::array<std::string_view, 3> kWordedHere{"mode", "weight", "to"};
    const Transition& own = graph_.transitions[id];
    XmlElement written = format::transition().write(*origins_.transitions[id], {});
    takeNamed(written, "when");
    const std::string conditions = describeConditions(graph_, own);
    std::string actions = describeElements(takeChildren(written, isAction));
    if (const XmlAttribute* const to = written.find("to"))
      actions += concat(actions.empty() ? "" : ", ", "go to ", to->value);
    return concat(own.mode ? concat("on ", graph_.modeNames[own.mode]) : "by default",
                  conditions.empty() ? "" : " when " + conditions, describeOdds(own),
                  describeAttributes(written, kWordedHere), written.children.empty() ? "" : ", ",
                  describeElements(written.children), ": ", actions.empty() ? "hold" : actions);
  }

  const Graph& graph_;
  const Origins& origins_;
};

}  // namespace

Exit show(const ShowOptions& options) {
  Report report;
  const std::optional<Document> document = openDocument(options.file, report, options.load);
  std::vector<Subject> subjects;
  for (std::size_t i = 0; document && i < document->machines.size(); ++i) {
    if (const auto outline = report.unwrap(buildOutline(document->machines[i])))
      subjects.emplace_back(document->machines[i], *outline, false);
  }
  if (!printReport(report) || !document) return Exit::BadInput;

  for (const std::filesystem::path& file : document->includes) printLine(0, "includes " + file.string());
  const char* gap = document->includes.empty() ? "" : "\n";
  for (const Subject& subject : subjects) {
    fmt::print("{}", std::exchange(gap, "\n"));
    Outline(subject).print();
  }
  for (const PuppetEntry& entry : document->puppets) {
    fmt::print("{}", std::exchange(gap, "\n"));
    printElements(std::array{format::puppet().write(entry, {})}, 0);
    if (entry.baked && !entry.baked->model().joints().empty())
      printLine(1, "baked: any root motion and mirrors are in its clips, and sockets among its joints");
  }
  return Exit::Done;
}

}  // namespace qam::cli
