#include "io/xml.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <tinyxml2.h>

#include "io/encoding.hpp"
#include "io/limits.hpp"
#include "io/numbers.hpp"

namespace qam::detail {
namespace {

std::string_view trim(std::string_view text) {
  // The last two are the no-break and the zero-width space, which come with text pasted from documents.
  constexpr std::array<std::string_view, 6> kPadding{" ", "\t", "\n", "\r", "\u00A0", "\u200B"};
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view padding : kPadding) {
      if (text.starts_with(padding)) text.remove_prefix(padding.size());
      if (text.ends_with(padding)) text.remove_suffix(padding.size());
    }
  }
  return text;
}

/// The text that `&name;` stands for, or empty.
std::string expandReference(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 5> kNamed{
      {{"amp", "&"}, {"lt", "<"}, {"gt", ">"}, {"quot", "\""}, {"apos", "'"}}};
  for (const auto& [known, text] : kNamed) {
    if (name == known) return std::string(text);
  }
  if (!name.starts_with('#')) return {};
  const bool hex = name.starts_with("#x");
  const std::uint32_t code = parseWhole<std::uint32_t>(name.substr(hex ? 2 : 1), hex ? 16 : 10).value_or(0);
  const bool allowed = code == '\t' || code == '\n' || code == '\r' || (code >= 0x20 && code < 0xD800) ||
                       (code >= 0xE000 && code <= 0x10FFFF && code != 0xFFFE && code != 0xFFFF);
  if (!allowed) return {};
  std::array<char, 8> bytes{};
  int length = 0;
  tinyxml2::XMLUtil::ConvertUTF32ToUTF8(code, bytes.data(), &length);
  return {bytes.data(), static_cast<std::size_t>(length)};
}

/// tinyxml2 passes a faulty reference on as text, so they are expanded here.
std::string decodeValue(std::string_view raw, const Location& where, Report& report) {
  constexpr std::size_t kLongestReference = 16;
  std::string value;
  for (raw = trim(raw); !raw.empty(); raw.remove_prefix(1)) {
    if (raw.front() != '&') {
      value += raw.front() == '\n' || raw.front() == '\t' ? ' ' : raw.front();
      continue;
    }
    const std::size_t end = raw.substr(0, kLongestReference).find(';');
    const std::string expanded = end == std::string_view::npos ? "" : expandReference(raw.substr(1, end - 1));
    if (expanded.empty()) {
      report.error(where,
                   concat("the ampersand in ", quote(raw.substr(0, std::min(end, raw.size() - 1) + 1)),
                          " starts no valid XML reference"),
                   "write an ampersand as &amp; and other characters as they are");
      return value;
    }
    value += expanded;
    raw.remove_prefix(end);
  }
  return value;
}

XmlElement convert(const tinyxml2::XMLElement& source, const Location& file, Report& report) {
  XmlElement element{source.Name(), {file.file, source.GetLineNum()}, {}, {}, {}};
  for (const tinyxml2::XMLAttribute* a = source.FirstAttribute(); a != nullptr; a = a->Next()) {
    element.attributes.push_back(
        {a->Name(), decodeValue(a->Value(), {file.file, a->GetLineNum()}, report), a->GetLineNum()});
  }
  for (const tinyxml2::XMLNode* node = source.FirstChild(); node != nullptr; node = node->NextSibling()) {
    if (node->ToElement()) {
      element.children.push_back(convert(*node->ToElement(), file, report));
    } else if (!node->ToComment() && element.text.empty()) {
      element.text = trim(node->Value());
      element.textLine = node->GetLineNum();
    }
  }
  return element;
}

std::string_view lineOf(std::string_view text, int line) {
  for (; line > 1 && text.find('\n') != std::string_view::npos; --line)
    text.remove_prefix(text.find('\n') + 1);
  return text.substr(0, text.find('\n'));
}

void reportSyntax(const tinyxml2::XMLDocument& document, std::string_view text, const Location& file,
                  Report& report) {
  const Location where{file.file, std::max(document.ErrorLineNum(), 1)};
  const std::string_view line = lineOf(text, where.line);
  const auto say = [&](std::string_view cause, std::string remedy) {
    if (line.find("\u201C") != std::string_view::npos || line.find("\u201D") != std::string_view::npos) {
      remedy = "replace the curly quotes with straight ones";
    } else if (line.find("\u00A0") != std::string_view::npos) {
      remedy = "replace the no-break spaces with plain ones";
    }
    report.error(where, concat(cause, " in ", quote(trim(line))), std::move(remedy));
  };
  switch (document.ErrorID()) {
    case tinyxml2::XML_ERROR_EMPTY_DOCUMENT: report.error(where, "the file is empty"); break;
    case tinyxml2::XML_ELEMENT_DEPTH_EXCEEDED:
      report.error(where, concat("elements nest more than ", TINYXML2_MAX_ELEMENT_DEPTH - 2,
                                 " deep, which is the limit"));
      break;
    case tinyxml2::XML_ERROR_PARSING_ATTRIBUTE:
      say("malformed or repeated XML attribute", "write each once, as name=\"value\"");
      break;
    case tinyxml2::XML_ERROR_MISMATCHED_ELEMENT:
      say("an XML element has no matching end tag", "close it, or end an empty one with />");
      break;
    case tinyxml2::XML_ERROR_PARSING_COMMENT: say("an XML comment is never closed", "end it with -->"); break;
    case tinyxml2::XML_ERROR_PARSING_DECLARATION:
      say("misplaced or malformed XML declaration",
          "<?xml ...?> can only stand at the top of the file, and ends with ?>");
      break;
    case tinyxml2::XML_ERROR_PARSING_TEXT: say("text that is not XML", {}); break;
    default:
      say("malformed or unclosed XML element",
          "check its brackets and its end tag, and that the file is whole");
  }
}

/// tinyxml2 compares each attribute with all before it, so a tag with thousands would take minutes.
bool checkAttributeCounts(std::string_view text, const Location& file, Report& report) {
  constexpr int kMostAttributes = 256;
  int line = 1;
  int count = 0;
  char quoteMark = 0;
  bool inTag = false;
  for (std::size_t i = 0; i < text.size() && count <= kMostAttributes; ++i) {
    const char c = text[i];
    if (c == '\n') ++line;
    if (quoteMark != 0) {
      if (c == quoteMark) quoteMark = 0;
    } else if (c == '<') {
      inTag = i + 1 < text.size() && text[i + 1] != '!';
      count = 0;
    } else if (inTag && (c == '"' || c == '\'')) {
      quoteMark = c;
      ++count;
    } else if (c == '>') {
      inTag = false;
    }
  }
  if (count <= kMostAttributes) return true;
  report.error({file.file, line}, concat("an element has more than ", kMostAttributes, " attributes"));
  return false;
}

/// Where the markup that starts `text` ends, or the text's end.
std::size_t lengthOfMarkup(std::string_view text) {
  for (const auto& [open, close] : {std::pair("<!--", "-->"), {"<![CDATA[", "]]>"}, {"<?", "?>"}}) {
    if (text.starts_with(open)) return std::min(text.find(close), text.size());
  }
  std::size_t at = text.find_first_of("\"'>");
  while (at < text.size() && text[at] != '>')
    at = text.find_first_of("\"'>", std::min(text.find(text[at], at + 1), text.size()) + 1);
  return std::min(at, text.size());
}

/// XML allows processing instructions almost anywhere, and tinyxml2 only at the top. Lines keep their
/// numbers.
void blankInstructions(std::string& text) {
  for (std::size_t at = text.find('<'); at != std::string::npos; at = text.find('<', at)) {
    const std::string_view rest = std::string_view(text).substr(at);
    const std::size_t length = lengthOfMarkup(rest);
    if (rest.starts_with("<?") && !rest.starts_with("<?xml ") && length < rest.size())
      std::ranges::replace_if(std::span(text).subspan(at, length + 2), [](char c) { return c != '\n'; }, ' ');
    at += length;
  }
}

}  // namespace

const XmlAttribute* XmlElement::find(std::string_view attribute) const {
  const auto found = std::ranges::find(attributes, attribute, &XmlAttribute::name);
  return found == attributes.end() ? nullptr : &*found;
}

std::optional<XmlElement> parseXml(std::string_view text, const Location& file, Report& report) {
  if (std::cmp_greater(std::ranges::count(text, '<'), limits::kXmlElements)) {
    report.error(file, concat("the file has more than ", limits::kXmlElements,
                              " tags and elements, which is the limit"));
    return std::nullopt;
  }
  if (!checkAttributeCounts(text, file, report)) return std::nullopt;
  // tinyxml2 stops without a word at an end tag that closes nothing. A last node shows that it read all.
  std::string marked = concat(text, "<!>");
  blankInstructions(marked);
  tinyxml2::XMLDocument document(false);
  if (document.Parse(marked.data(), marked.size()) != tinyxml2::XML_SUCCESS) {
    reportSyntax(document, text, file, report);
    return std::nullopt;
  }
  const tinyxml2::XMLElement* const root = document.RootElement();
  const tinyxml2::XMLNode* const last = document.LastChild();
  if (root == nullptr) {
    report.error({file.file, 1}, trim(text).empty() ? "the file is empty" : "the file has no XML element");
    return std::nullopt;
  }
  if (!last->ToUnknown() || *last->Value() != 0) {
    report.error({file.file, last->GetLineNum()}, "after this element comes an end tag that closes nothing");
    return std::nullopt;
  }
  for (const tinyxml2::XMLNode* node = document.FirstChild(); node != nullptr; node = node->NextSibling()) {
    if (node == root || !(node->ToElement() || node->ToText())) continue;
    report.error({file.file, node->GetLineNum()},
                 concat(quote(trim(node->Value())), " stands outside the root element <", root->Name(), ">"));
    return std::nullopt;
  }
  return convert(*root, file, report);
}

std::optional<XmlElement> readXml(std::string_view bytes, const Location& file, Report& report) {
  const std::optional<std::string> text = decodeText(bytes, file, report);
  return text ? parseXml(*text, file, report) : std::nullopt;
}

}  // namespace qam::detail
