#include <fmt/format.h>

#include "diagram.hpp"

namespace qam::cli {
namespace {

using Edge = Diagram::Edge;
using Node = Diagram::Node;

constexpr std::string_view kInk = "#28303c";
constexpr std::string_view kFaint = "#737b88";
constexpr std::string_view kInherited = "#8a3fc4";
constexpr std::string_view kBranch = "#d9730d";
constexpr std::string_view kMode = "#1f66c9";

/// Every label is written as markup, so one escape serves all. Graphviz reads backslashes even there.
std::string escape(std::string_view text) {
  constexpr std::size_t kLongest = 400;
  std::string escaped;
  for (const char c : text) {
    if (escaped.size() > kLongest && (static_cast<unsigned char>(c) & 0xC0U) != 0x80U) return escaped + "...";
    switch (c) {
      case '&': escaped += "&amp;"; break;
      case '<': escaped += "&lt;"; break;
      case '>': escaped += "&gt;"; break;
      case '"': escaped += "&quot;"; break;
      case '\\': escaped += "\\\\"; break;
      case '\n': escaped += "<br/>"; break;
      default: escaped += static_cast<unsigned char>(c) < 0x20 ? ' ' : c;
    }
  }
  return escaped;
}

std::string nodeLine(const Diagram& diagram, std::size_t index) {
  const Node& node = diagram.nodes[index];
  if (node.kind == Node::Kind::Merge)
    return fmt::format(R"(n{} [shape=doublecircle, fontsize=9, margin=0, label="merge"];)", index);
  std::string label = fmt::format("<b>{} </b>", escape(node.title));
  const auto addLine = [&](std::string_view color, const std::string& text) {
    label += fmt::format(R"(<br/><font point-size="10" color="{}">{} </font>)", color, escape(text));
  };
  if (!node.detail.empty()) addLine(kFaint, node.detail);
  if (node.extends) addLine(kInherited, "extends " + diagram.nodes[*node.extends].title);
  std::string look = node.start ? R"(, penwidth=2.5, fillcolor="#e3f5df")" : "";
  if (node.kind == Node::Kind::Base)
    look = fmt::format(R"(, style="rounded,filled,dashed", color="{}", fillcolor="#f5ecfc")", kInherited);
  return fmt::format("n{} [label=<{}>{}];", index, label, look);
}

std::string edgeLine(const Edge& edge) {
  std::string_view color = edge.kind == Edge::Kind::Mode ? kMode : kInk;
  if (edge.inherited) color = kInherited;
  if (edge.kind == Edge::Kind::Branch) color = kBranch;
  return fmt::format(R"(n{} -> n{} [color="{}", fontcolor="{}", style={}, penwidth={}, arrowhead={}{}];)",
                     edge.from, edge.to, color, color, edge.kind == Edge::Kind::Default ? "dashed" : "solid",
                     edge.weighted ? 2.4 : 1.1, edge.tweened ? "empty" : "normal",
                     edge.label.empty() ? "" : fmt::format(", label=< {} >", escape(edge.label)));
}

void addCluster(const Diagram& diagram, MachineId machine, const std::string& indent, std::string& dot) {
  dot += fmt::format("{}subgraph cluster{} {{\n{}  label=<<b>{} </b>>;\n", indent, machine.index(), indent,
                     escape(diagram.clusters[machine.index()].title));
  for (std::size_t i = 0; i < diagram.nodes.size(); ++i) {
    if (diagram.nodes[i].machine == machine) dot += fmt::format("{}  {}\n", indent, nodeLine(diagram, i));
  }
  for (std::size_t i = 0; i < diagram.clusters.size(); ++i) {
    if (diagram.clusters[i].parent == machine) addCluster(diagram, MachineId(i), indent + "  ", dot);
  }
  dot += indent + "}\n";
}

}  // namespace

std::string toDot(const Diagram& diagram) {
  std::string dot = fmt::format(R"(digraph machine {{
  graph [rankdir=LR, newrank=true, nodesep=0.3, ranksep=0.35, pad=0.15, fontname="Helvetica", fontsize=14, labeljust=l,
         style="rounded,filled", color="#b9c0cb", fillcolor="#8090b010"];
  node [shape=box, style="rounded,filled", fillcolor=white, color="{0}", fontcolor="{0}", fontname="Helvetica", fontsize=13, margin="0.14,0.07"];
  edge [fontname="Helvetica", fontsize=11, arrowsize=0.9];
)",
                                kInk);
  addCluster(diagram, kRootMachine, "  ", dot);
  for (const Edge& edge : diagram.edges) dot += "  " + edgeLine(edge) + '\n';
  return dot +
         fmt::format(
             R"(  label=<<font point-size="11">black: the sequence's end &#183; dashed: default &#183; <font color="{}">blue: a mode</font> &#183; )"
             R"(<font color="{}">purple: inherited</font> &#183; <font color="{}">orange: branch</font> &#183; )"
             "hollow arrow: tweened &#183; thick: weighted &#183; green: start</font>>;\n}}\n",
             kMode, kInherited, kBranch);
}

}  // namespace qam::cli
