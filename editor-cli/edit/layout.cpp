#include "edit/layout.hpp"

#include <algorithm>

#include "edit/xml_text.hpp"

namespace qam::cli {
namespace {

using detail::concat;

constexpr std::size_t kWidth = 110;

/// The value stays as it was written, references and all.
std::string attributeText(const Node& element, const SourceAttribute& attribute) {
  std::string text = concat(" ", attribute.name, "=\"");
  for (const char c : element.file->text(attribute.quoted)) text += c == '"' ? "&quot;" : std::string(1, c);
  return text + '"';
}

/// Without its closing bracket. Attributes that the schema does not know come last.
std::string openTag(const Node& element) {
  std::vector<SourceAttribute> attributes = element.attributes;
  if (element.rule) {
    const std::vector<detail::AttributeRule>& order = element.rule->attributes;
    std::ranges::stable_sort(attributes, {}, [&](const SourceAttribute& attribute) {
      return std::ranges::find(order, attribute.name, &detail::AttributeRule::name);
    });
  }
  std::string text = "<" + element.name;
  for (const SourceAttribute& attribute : attributes) text += attributeText(element, attribute);
  return text;
}

std::string onOneLine(const Node& element) {
  if (element.children.empty()) return openTag(element) + "/>";
  std::string text = openTag(element) + '>';
  for (const Node& child : element.children) text += onOneLine(child);
  return concat(text, "</", element.name, ">");
}

/// Such as `<transition><loop/></transition>`, if its author wrote it so.
bool staysOnOneLine(const Node& element, std::string_view indent) {
  const auto isLeaf = [](const Node& child) {
    return child.kind == Node::Kind::Element && child.children.empty();
  };
  return element.children.empty() ||
         (element.parent != nullptr && std::ranges::all_of(element.children, isLeaf) &&
          countLineEnds(element.text()) == 0 && indent.size() + onOneLine(element).size() <= kWidth);
}

class Printer {
 public:
  explicit Printer(const SourceFile& file) : file_(file), lineEnd_(file.lineEnd()) {}

  std::string print() {
    printNodes(file_.nodes, 0, "");
    // The end-of-file mark of DOS tools must stay last.
    return text_.ends_with('\x1A') ? text_ : text_ += lineEnd_;
  }

 private:
  /// `from` is where the white space before the first node starts.
  void printNodes(std::span<const Node> nodes, std::size_t from, const std::string& indent) {
    for (const Node& node : nodes) {
      const std::size_t lineEnds = countLineEnds(file_.text({from, node.span.begin}));
      if (node.kind == Node::Kind::Comment && lineEnds == 0 && !text_.empty()) {
        text_ += ' ';
      } else if (!text_.empty()) {
        text_ += concat(lineEnds > 1 && &node != nodes.data() ? lineEnd_ : "", lineEnd_, indent);
      }
      printNode(node, indent);
      from = node.span.end;
    }
  }

  void printNode(const Node& node, const std::string& indent) {
    if (node.kind != Node::Kind::Element) {
      // Later lines keep their place under the first.
      const std::string lineIndent(indentAt(text_, text_.size()));
      text_ += reindent(node.text(), indentAt(file_.text(), node.span.begin), lineIndent, lineEnd_);
    } else if (staysOnOneLine(node, indent)) {
      text_ += onOneLine(node);
    } else {
      text_ += openTag(node) + '>';
      printNodes(node.children, node.content.begin, indent + "  ");
      text_ += concat(lineEnd_, indent, "</", node.name, ">");
    }
  }

  const SourceFile& file_;
  std::string_view lineEnd_;
  std::string text_;
};

}  // namespace

std::string standardLayout(const SourceFile& file) {
  return Printer(file).print();
}

}  // namespace qam::cli
