#include "machine_file/writer.hpp"

#include "machine_file/format/format.hpp"

namespace qam::detail {
namespace {

/// Blank lines set the larger parts apart.
void print(const XmlElement& element, std::size_t depth, std::string& text) {
  const std::string indent(2 * depth, ' ');
  text += indent + '<' + element.name;
  for (const XmlAttribute& attribute : element.attributes)
    text += concat(" ", attribute.name, "=\"", escapeXml(attribute.value), "\"");
  text += element.children.empty() ? "/>\n" : ">\n";
  if (element.children.empty()) return;
  for (std::size_t i = 0; i < element.children.size(); ++i) {
    const auto isLarge = [&](std::size_t child) { return !element.children[child].children.empty(); };
    if (i > 0 && (depth == 0 || (depth == 1 && (isLarge(i) || isLarge(i - 1))))) text += '\n';
    print(element.children[i], depth + 1, text);
  }
  text += concat(indent, "</", element.name, ">\n");
}

}  // namespace

std::string writeDocument(const Document& document, const std::filesystem::path& file) {
  XmlElement root;
  root.name = "qam";
  root.attributes = {{"version", std::to_string(kFormatVersion)}};
  for (const spec::Machine& machine : document.machines)
    root.children.push_back(format::machine().write(machine, {file}));
  for (const PuppetEntry& entry : document.puppets)
    root.children.push_back(format::puppet().write(entry, {file}));
  std::string text;
  print(root, 0, text);
  return text;
}

}  // namespace qam::detail
