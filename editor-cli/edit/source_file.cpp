#include "edit/source_file.hpp"

#include <algorithm>

#include "io/files.hpp"
#include "io/limits.hpp"
#include "io/numbers.hpp"

namespace qam::cli {
namespace {

using detail::XmlElement;

/// Finds where things stand in text that the XML parser has accepted, since that keeps only line numbers.
class Scanner {
 public:
  explicit Scanner(const SourceFile& file) : file_(file), text_(file.text()) {}

  /// Up to an end tag or the end of the text. `parsed` has the elements to expect.
  std::vector<Node> scanNodes(std::span<const XmlElement> parsed) {
    std::vector<Node> nodes;
    while (skipSpace(), at_ < text_.size() && !sees("</")) {
      Node node{.kind = nextKind(), .span = {at_, at_}, .file = &file_};
      if (node.kind != Node::Kind::Element) {
        skipOther(node.kind);
      } else if (!parsed.empty()) {
        scanElement(node, parsed.front());
        parsed = parsed.subspan(1);
      } else {
        inStep = false;
        break;
      }
      node.span.end = at_;
      nodes.push_back(std::move(node));
    }
    inStep &= parsed.empty();
    return nodes;
  }

  bool inStep = true;  ///< Whether it has met just the elements that the parser did.

 private:
  [[nodiscard]] Node::Kind nextKind() const {
    if (!sees("<") || sees("<![CDATA[")) return Node::Kind::Text;
    if (sees("<!--")) return Node::Kind::Comment;
    return sees("<?") || sees("<!") ? Node::Kind::Declaration : Node::Kind::Element;
  }

  void skipOther(Node::Kind kind) {
    if (kind == Node::Kind::Comment) {
      skipPast("<!--");
      skipPast("-->");
    } else if (kind == Node::Kind::Declaration) {
      skipPast(sees("<?") ? "?>" : ">");
    } else if (sees("<")) {
      skipPast("]]>");
    } else {
      moveTo(text_.find('<', at_));
    }
  }

  void scanElement(Node& node, const XmlElement& parsed) {
    node.name = parsed.name;
    node.where = parsed.where;
    node.rule = detail::findRule(parsed.name);
    skipPast(parsed.name);
    node.nameEnd = at_;
    for (const detail::XmlAttribute& attribute : parsed.attributes)
      node.attributes.push_back(scanAttribute(attribute));
    skipPast(">");
    node.selfClosing = text_.substr(0, at_).ends_with("/>");
    node.content = {at_, at_};
    if (node.selfClosing) return;
    node.children = scanNodes(parsed.children);
    node.content.end = at_;
    skipPast(">");
  }

  SourceAttribute scanAttribute(const detail::XmlAttribute& parsed) {
    const std::size_t begin = at_;
    moveTo(text_.find_first_of("\"'", at_));
    const std::string_view mark = text_.substr(at_, 1);
    skipPast(mark);
    const std::size_t valueBegin = at_;
    skipPast(mark);
    return {parsed.name, parsed.value, {begin, at_}, {valueBegin, at_ - mark.size()}};
  }

  [[nodiscard]] bool sees(std::string_view token) const { return text_.substr(at_).starts_with(token); }
  void moveTo(std::size_t offset) { at_ = std::min(offset, text_.size()); }
  void skipSpace() { moveTo(text_.find_first_not_of(" \t\r\n", at_)); }
  void skipPast(std::string_view token) {
    moveTo(text_.find(token, at_));
    moveTo(at_ + token.size());
  }

  const SourceFile& file_;
  std::string_view text_;
  std::size_t at_ = 0;
};

void linkParents(Node& node) {
  for (Node& child : node.children) {
    child.parent = &node;
    linkParents(child);
  }
}

void gatherDescendants(const Node& node, std::vector<const Node*>& all) {
  for (const Node* child : node.elements()) {
    all.push_back(child);
    gatherDescendants(*child, all);
  }
}

/// Lesser faults pass, so that an edit can mend them.
bool isKnownFormat(XmlElement root, Report& report) {
  Report faults;
  if (detail::enforceSchema(root, faults)) return true;
  report.add(faults.take());
  return false;
}

}  // namespace

std::string_view Node::text() const {
  return file->text(span);
}

const SourceAttribute* Node::find(std::string_view attribute) const {
  const auto found = std::ranges::find(attributes, attribute, &SourceAttribute::name);
  return found == attributes.end() ? nullptr : &*found;
}

std::string_view Node::value(std::string_view attribute) const {
  const SourceAttribute* const found = find(attribute);
  return found ? found->value : std::string_view();
}

std::vector<const Node*> Node::elements() const {
  std::vector<const Node*> found;
  for (const Node& child : children) {
    if (child.kind == Kind::Element) found.push_back(&child);
  }
  return found;
}

std::vector<const Node*> Node::descendants() const {
  std::vector<const Node*> all;
  gatherDescendants(*this, all);
  return all;
}

std::vector<const Node*> Node::elementsNamed(std::string_view element) const {
  std::vector<const Node*> found = elements();
  std::erase_if(found, [&](const Node* node) { return node->name != element; });
  return found;
}

const Node* Node::child(std::string_view element, std::string_view key) const {
  const auto found = std::ranges::find_if(children, [&](const Node& node) {
    return node.name == element && node.rule != nullptr && node.value(node.rule->key) == key;
  });
  return found == children.end() ? nullptr : &*found;
}

const Node* Node::enclosing(std::string_view element) const {
  if (name == element) return this;
  return parent ? parent->enclosing(element) : nullptr;
}

double Node::number(std::string_view attribute, double otherwise) const {
  return detail::parseNumber(value(attribute)).value_or(otherwise);
}

bool Node::within(const Node& other) const {
  return this == &other || (parent != nullptr && parent->within(other));
}

std::string_view SourceFile::lineEnd() const {
  const std::size_t first = text().find_first_of("\r\n");
  if (first == std::string_view::npos) return "\n";
  return text().substr(first, text().substr(first).starts_with("\r\n") ? 2 : 1);
}

std::optional<std::string> SourceFile::encode(std::string text, Report& report) const {
  std::optional<std::string> encoded = detail::encodeExactly({exact.mark, exact.encoding, std::move(text)});
  if (!encoded)
    report.error(detail::locationOf(path),
                 "the new text cannot be written in the encoding " + exact.encoding);
  return encoded;
}

std::unique_ptr<SourceFile> parseSource(std::string bytes, const std::filesystem::path& path,
                                        Report& report) {
  const Location where = detail::locationOf(path);
  const std::optional<std::string> text = detail::decodeText(bytes, where, report);
  // A faulty reference in a value is no obstacle to editing; the reader reports it.
  Report syntax;
  const std::optional<XmlElement> root = text ? detail::parseXml(*text, where, syntax) : std::nullopt;
  if (!root) report.add(syntax.take());
  if (!root || !isKnownFormat(*root, report)) return nullptr;

  auto file = std::make_unique<SourceFile>();
  file->path = path;
  file->exact = detail::decodeExactly(bytes);
  file->bytes = std::move(bytes);
  Scanner scanner(*file);
  file->nodes = scanner.scanNodes({&*root, 1});
  if (!scanner.inStep || detail::encodeExactly(file->exact) != file->bytes) {
    report.error(where, "this file cannot be rewritten without changing other parts of it",
                 "save it as plain XML in UTF-8");
    return nullptr;
  }
  for (Node& node : file->nodes) linkParents(node);
  file->root = &*std::ranges::find(file->nodes, Node::Kind::Element, &Node::kind);
  return file;
}

std::unique_ptr<SourceFile> readSource(const std::filesystem::path& path, const Location& askedAt,
                                       Report& report) {
  std::optional<std::string> bytes =
      detail::FileSystem().read({path, "file", askedAt, limits::kTextBytes}, report);
  return bytes ? parseSource(*std::move(bytes), path, report) : nullptr;
}

}  // namespace qam::cli
