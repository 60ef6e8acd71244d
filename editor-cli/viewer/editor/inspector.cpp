#include "editor/inspector.hpp"

#include <algorithm>

#include "edit/address.hpp"
#include "edit/choices.hpp"
#include "edit/element_edits.hpp"
#include "edit/summary.hpp"
#include "editor/attribute_rows.hpp"
#include "editor/findings_panel.hpp"

namespace qam::viewer {
namespace {

using cli::Node;

/// The elements of one group, or else of one name, form a list.
std::string_view listOf(const detail::ElementRule& rule) {
  return rule.group.empty() ? rule.name : rule.group;
}

std::string headingOf(std::string_view list) {
  if (list == "mode") return "INTERNAL MODES";
  if (list == "when") return "CONDITIONS";
  std::string text;
  for (const char c : list) {
    const bool isLower = c >= 'a' && c <= 'z';
    text += isLower ? std::string(1, static_cast<char>(c - 'a' + 'A')) : std::string{' ', c};
  }
  return text;
}

void showOwnFindings(const Node& element, const Work& work) {
  for (const cli::Finding& finding : work.preview.findings) {
    if (finding.element == &element)
      paragraph(wordsOf(finding.diagnostic), {colorOf(finding.diagnostic.severity), Font::Small});
  }
}

std::string responseTo(std::string_view mode, const Work& work) {
  const auto& responses = work.preview.responses;
  const auto found = std::ranges::find(responses, mode, &cli::WorstResponse::mode);
  return found == responses.end() ? "" : wordsOf(*found);
}

/// A button with an element's summary, which is only worked out while it is in sight.
bool showSummary(const Node& element, float width, std::string_view note, const Work& work) {
  const bool isOpen = &element == work.selection;
  if (!ImGui::IsRectVisible({width, ImGui::GetFrameHeight()})) return button(0, "", {.width = width});
  const std::string summary = cli::summaryOf(element);
  const bool clicked = button(
      0, summary, {.width = width, .note = note, .highlight = isOpen ? kAccentColor : 0, .font = Font::Body});
  const Area area = lastItem();
  if (const cli::Finding* const finding = findingIn(element, work.preview))
    fill({area.min + glm::vec2(0, 3), {area.min.x + 3, area.max.y - 3}},
         colorOf(finding->diagnostic.severity), 2);
  if (buttonWidth(summary) + (note.empty() ? 0 : buttonWidth(note)) > width) hint(summary);
  return clicked;
}

void showOrderButtons(const Node& child, const cli::Nodes& list, const Work& work) {
  for (const bool earlier : {true, false}) {
    ImGui::SameLine(0, 2);
    const bool atEnd = &child == (earlier ? list.front() : list.back());
    if (iconButton(earlier ? Icon::Up : Icon::Down, earlier ? "Move up" : "Move down", atEnd)) {
      const Node* const moved = cli::moveInList(work.session, &child, earlier);
      if (&child == work.selection) work.select(moved);
    }
  }
}

void showChild(const Node& child, const cli::Nodes& list, const Work& work) {
  const bool isOpen = &child == work.selection;
  // The order of most lists means nothing.
  const bool isOrdered = child.rule != nullptr && list.size() > 1 &&
                         (isOpen || !child.rule->group.empty() || child.name == "layer" ||
                          child.name == "machine" || child.name == "frame");
  const float icons = (isOrdered ? 3.0f : 1.0f) * (ImGui::GetFrameHeight() + 2);
  const std::string note = child.name == "mode" ? responseTo(child.value("name"), work) : "";
  if (showSummary(child, columnWidth(1) - icons, note, work)) work.select(isOpen ? child.parent : &child);
  if (isOrdered) showOrderButtons(child, list, work);
  ImGui::SameLine(0, 2);
  if (iconButton(Icon::Cross, "Remove")) {
    cli::removeWithUses(work.session, &child);
    work.select(child.parent);
  }
  if (!isOpen) return;
  ImGui::Indent(10);
  showAttributes(child, work);
  showOwnFindings(child, work);
  ImGui::Unindent(10);
  if (work.isNewSelection && ImGui::GetCursorPosY() > ImGui::GetScrollY() + ImGui::GetWindowHeight())
    ImGui::SetScrollHereY(1);
}

void showList(std::string_view title, const cli::Nodes& list, const Work& work) {
  if (list.empty()) return;
  ImGui::Spacing();
  heading(title);
  ImGui::PushID(title.data(), title.data() + title.size());
  for (std::size_t i = 0; i < list.size(); ++i) {
    ImGui::PushID(static_cast<int>(i));
    showChild(*list[i], list, work);
    ImGui::PopID();
  }
  ImGui::PopID();
}

void showExternalModes(const Node& machine, const Work& work) {
  const std::vector<std::string> modes = cli::externalModesOf(machine);
  if (modes.empty()) return;
  ImGui::Spacing();
  heading("EXTERNAL MODES");
  hint("The machine has transitions for these, and does not stay in them.");
  for (const std::string& mode : modes) {
    ImGui::PushID(mode.c_str());
    const float width = columnWidth(1) - buttonWidth("Make internal") - ImGui::GetStyle().ItemSpacing.x;
    work.form.text({"mode " + mode, mode, width},
                   [&session = work.session, &machine, mode](const std::string& name) {
                     cli::renameExternalMode(session, &machine, mode, name);
                     session.commit();
                   });
    Row(lastItem()).leave(8).right(responseTo(mode, work), {kMutedColor, Font::Small});
    ImGui::SameLine();
    if (button("Make internal", {.font = Font::Body}))
      cli::addChild(work.session, &machine, "mode", {{"name", mode}});
    ImGui::PopID();
  }
}

void showInherited(const Node& state, const Work& work) {
  const Node* owner = nullptr;
  for (const Node* transition : cli::inheritedTransitions(state)) {
    if (std::exchange(owner, transition->parent) != transition->parent) {
      ImGui::Spacing();
      Row(kTightRow)
          .left("INHERITED FROM", {kMutedColor, Font::Small})
          .left(cli::titleOf(*owner), {kAccentColor, Font::Small});
    }
    ImGui::PushID(static_cast<int>(transition->span.begin));
    if (showSummary(*transition, columnWidth(1), "", work)) work.select(transition);
    ImGui::PopID();
  }
}

void showChildren(const Node& subject, const Work& work) {
  const cli::Nodes children = subject.elements();
  std::vector<std::string_view> shown;
  for (const std::string_view name : subject.rule->children) {
    const std::string_view list = listOf(*detail::findRule(name));
    if (std::ranges::count(shown, list) > 0) continue;
    shown.push_back(list);
    cli::Nodes members;
    std::ranges::copy_if(children, std::back_inserter(members),
                         [&](const Node* child) { return child->rule && listOf(*child->rule) == list; });
    const std::string title = headingOf(list);
    showList(title + (members.size() > 1 && !title.ends_with('S') ? "S" : ""), members, work);
    if (list == "mode") showExternalModes(subject, work);
  }
  cli::Nodes strays;
  std::ranges::copy_if(children, std::back_inserter(strays), [&](const Node* child) {
    return std::ranges::count(subject.rule->children, child->name) == 0;
  });
  showList("NOT KNOWN HERE", strays, work);
}

void showAdder(const Node& subject, const Work& work) {
  const std::vector<std::string_view>& names = subject.rule->children;
  const Form::List list{.choices = [&] { return std::vector<std::string>(names.begin(), names.end()); },
                        .explain = [](const std::string& name) { return detail::findRule(name)->about; }};
  const std::optional<std::string> picked =
      work.form.picker({"Add", "Add to this " + subject.name, columnWidth(1)}, list);
  if (!picked) return;
  const detail::ElementRule& rule = *detail::findRule(*picked);
  work.select(cli::addDraft(work.session, &subject, rule, work.preview.model), rule.key);
}

void showLists(const Node& subject, const Work& work) {
  ImGui::Spacing();
  showAdder(subject, work);
  showChildren(subject, work);
  if (subject.name == "state" && subject.parent->name == "machine") showInherited(subject, work);
}

void showHeader(const Node& subject, const Work& work) {
  if (subject.parent != nullptr && button(0, "in " + cli::titleOf(*subject.parent),
                                          {.width = columnWidth(1), .note = "up", .font = Font::Body}))
    work.select(subject.parent);
  const bool canRemove = subject.parent != nullptr;
  label(cli::titleOf(subject), columnWidth(1) - ImGui::GetFrameHeightWithSpacing() - 2,
        {kAccentColor, Font::Strong});
  if (subject.rule) hint(subject.rule->about);
  if (iconButton(Icon::Cross, "Delete", !canRemove)) {
    cli::removeWithUses(work.session, &subject);
    work.select(subject.parent);
  }
}

}  // namespace

void showInspector(const Work& work) {
  if (work.selection == nullptr) {
    paragraph("The file is not XML. Mend its lines first.", {kMutedColor});
    return;
  }
  const Node* subject = work.selection;
  const auto hasLists = [](const Node& element) { return element.rule && !element.rule->children.empty(); };
  if (!hasLists(*subject) && subject->parent && hasLists(*subject->parent)) subject = subject->parent;
  showHeader(*subject, work);
  // Each element keeps its own place in a long form.
  ImGui::BeginChild(ImGui::GetID(cli::addressOf(*subject).c_str()));
  if (subject->parent) showAttributes(*subject, work);
  // Findings come after the fields, so that none of those moves as they come and go.
  showOwnFindings(*subject, work);
  if (hasLists(*subject)) showLists(*subject, work);
  ImGui::EndChild();
}

}  // namespace qam::viewer
