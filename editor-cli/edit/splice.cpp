#include "edit/splice.hpp"

#include <algorithm>

#include "edit/xml_text.hpp"
#include "io/xml.hpp"

namespace qam::cli {
namespace {

using detail::concat;
using detail::ElementRule;

Splice insertion(const Node& near, std::size_t offset, std::string text) {
  return {near.file, {offset, offset}, std::move(text)};
}

std::string_view indentOf(const Node& node) {
  return indentAt(node.file->text(), node.span.begin);
}

/// The start of the spaces and tabs that end at `offset`, and the end of those that start there.
std::size_t spaceBefore(const SourceFile& file, std::size_t offset) {
  return file.text().substr(0, offset).find_last_not_of(" \t") + 1;
}
std::size_t spaceAfter(const SourceFile& file, std::size_t offset) {
  return std::min(file.text().find_first_not_of(" \t", offset), file.text().size());
}

bool startsLine(const SourceFile& file, std::size_t offset) {
  const std::string_view before = file.text().substr(0, spaceBefore(file, offset));
  return before.ends_with('\n') || before.ends_with('\r');
}

/// The length of the line end that follows, or 0.
std::size_t lineEndAfter(const SourceFile& file, std::size_t offset) {
  const std::string_view after = file.text().substr(spaceAfter(file, offset));
  if (after.starts_with("\r\n")) return 2;
  return after.starts_with('\n') || after.starts_with('\r') ? 1 : 0;
}

std::size_t lineEndsBetween(const Node& first, const Node& second) {
  return countLineEnds(first.file->text({first.span.end, second.span.begin}));
}

/// An element with the comments that are about it: those just above it, and those after it on its line.
Span withComments(const Node& element) {
  const std::span<const Node> siblings = element.parent->children;
  auto first = siblings.begin() + (&element - siblings.data());
  auto last = first;
  while (first != siblings.begin() && first[-1].kind == Node::Kind::Comment &&
         lineEndsBetween(first[-1], *first) < 2 && startsLine(*element.file, first[-1].span.begin))
    --first;
  while (last + 1 != siblings.end() && last[1].kind == Node::Kind::Comment &&
         lineEndsBetween(*last, last[1]) == 0)
    ++last;
  return {first->span.begin, last->span.end};
}

/// One level of indentation, as the file has it.
std::string_view indentStep(const SourceFile& file) {
  const std::vector<const Node*> top = file.root->elements();
  return top.empty() || !startsLine(file, top.front()->span.begin) ? "  " : indentOf(*top.front());
}

Splice insertFirst(const Node& parent, std::string_view lines) {
  const SourceFile& file = *parent.file;
  const std::string_view lineEnd = file.lineEnd();
  const std::string indent = concat(indentOf(parent), indentStep(file));
  const std::string body = concat(indent, reindent(lines, "", indent, lineEnd), lineEnd);
  const std::string opened = concat(lineEnd, body, indentOf(parent));
  if (parent.selfClosing)
    return {&file,
            {spaceBefore(file, parent.span.end - 2), parent.span.end},
            concat(">", opened, "</", parent.name, ">")};
  const std::size_t end = parent.content.end;
  return startsLine(file, end) ? insertion(parent, spaceBefore(file, end), body)
                               : insertion(parent, end, opened);
}

Splice insertBeside(const Node& neighbour, bool before, std::string_view lines) {
  const SourceFile& file = *neighbour.file;
  const Span span = withComments(neighbour);
  const std::string text = reindent(lines, "", indentOf(neighbour), file.lineEnd());
  const std::string newLine = concat(file.lineEnd(), indentOf(neighbour));
  if (before) return insertion(neighbour, span.begin, startsLine(file, span.begin) ? text + newLine : text);
  if (lineEndAfter(file, span.end) == 0) return insertion(neighbour, span.end, text);
  return insertion(neighbour, spaceAfter(file, span.end), newLine + text);
}

Splice removal(const SourceFile& file, Span span) {
  const auto [begin, end] = span;
  if (!startsLine(file, begin)) return {&file, {spaceBefore(file, begin), end}};
  const std::size_t lineEnd = lineEndAfter(file, end);
  return {&file, {lineEnd > 0 ? spaceBefore(file, begin) : begin, spaceAfter(file, end) + lineEnd}};
}

/// Members of a group rank alike, but for those that end its list.
std::pair<std::ptrdiff_t, bool> rankIn(const Node& parent, const ElementRule& rule) {
  const auto alike = [&](std::string_view name) {
    return name == rule.name || (!rule.group.empty() && detail::findRule(name)->group == rule.group);
  };
  const std::vector<std::string_view>& order = parent.rule->children;
  return {std::ranges::find_if(order, alike) - order.begin(), rule.endsList};
}

std::string escapeFor(const SourceFile& file, std::string_view value, char quoteMark) {
  // Escaping would replace a character that XML cannot hold. Left as it is, it gets the edit refused.
  const auto isForbidden = [](unsigned char c) { return c < 0x20 && c != '\t' && c != '\n' && c != '\r'; };
  if (std::ranges::any_of(value, isForbidden)) return std::string(value);
  return detail::escapeXml(value, quoteMark, !detail::lowerCase(file.exact.encoding).starts_with("utf"));
}

std::string attributeText(const Setting& setting, const SourceFile& file, char quoteMark) {
  const std::string mark(1, quoteMark);
  return concat(" ", setting.attribute, "=", mark, escapeFor(file, setting.value, quoteMark), mark);
}

char quoteMarkOf(const Node& element, const SourceAttribute& attribute) {
  return element.file->text()[attribute.quoted.end];
}

/// That of its first attribute, or of the root's.
char usualQuoteMark(const Node& element) {
  if (!element.attributes.empty()) return quoteMarkOf(element, element.attributes.front());
  return element.parent ? usualQuoteMark(*element.parent) : '"';
}

}  // namespace

std::string applySplices(const SourceFile& file, Edit edit) {
  std::erase_if(edit, [&](const Splice& splice) { return splice.file != &file; });
  std::ranges::stable_sort(
      edit, {}, [](const Splice& splice) { return std::pair(splice.span.begin, splice.span.end); });
  std::string text;
  std::size_t copied = 0;
  for (const Splice& splice : edit) {
    text += file.text({copied, std::max(copied, splice.span.begin)});
    text += splice.text;
    copied = std::max(copied, splice.span.end);
  }
  return text += file.text().substr(copied);
}

Splice setAttribute(const Node& element, const Setting& setting) {
  const SourceFile& file = *element.file;
  if (const SourceAttribute* const old = element.find(setting.attribute))
    return {&file, old->quoted, escapeFor(file, setting.value, quoteMarkOf(element, *old))};
  std::size_t offset = element.nameEnd;
  for (const detail::AttributeRule& rule : element.rule->attributes) {
    if (rule.name == setting.attribute) break;
    if (const SourceAttribute* const earlier = element.find(rule.name)) offset = earlier->span.end;
  }
  return insertion(element, offset, attributeText(setting, file, usualQuoteMark(element)));
}

Splice removeAttribute(const Node& element, const SourceAttribute& attribute) {
  return {element.file, attribute.span};
}

Splice removeElement(const Node& element) {
  return removal(*element.file, element.span);
}

Place usualPlace(const Node& parent, const ElementRule& rule) {
  const std::vector<const Node*> children = parent.elements();
  Place place{&parent, children.empty() ? nullptr : children.front(), true};
  const auto own = rankIn(parent, rule);
  std::pair<std::ptrdiff_t, bool> nearest{-1, false};
  for (const Node* child : children) {
    if (child->rule == nullptr) continue;
    const auto rank = rankIn(parent, *child->rule);
    if (rank > own || rank < nearest) continue;
    nearest = rank;
    place = {&parent, child, false};
  }
  return place;
}

Splice insertAt(const Place& place, std::string_view lines) {
  return place.neighbour ? insertBeside(*place.neighbour, place.before, lines)
                         : insertFirst(*place.parent, lines);
}

Edit moveElement(const Node& element, const Place& place) {
  const Span span = withComments(element);
  return {removal(*element.file, span),
          insertAt(place, reindent(element.file->text(span), indentOf(element), "", "\n"))};
}

std::string elementText(const ElementRule& rule, std::span<const Setting> settings, const SourceFile& file) {
  std::string text = concat("<", rule.name);
  for (const detail::AttributeRule& attribute : rule.attributes) {
    const auto given = std::ranges::find(settings, attribute.name, &Setting::attribute);
    if (given != settings.end()) text += attributeText(*given, file, usualQuoteMark(*file.root));
  }
  return text + "/>";
}

}  // namespace qam::cli
