#include "sprites/animata/data_tree.hpp"

#include <algorithm>
#include <map>

namespace qam::detail {
namespace {

using Kind = DataNode::Kind;

void checkDepth(std::size_t depth, int line) {
  constexpr std::size_t kDeepest = 64;
  if (depth > kDeepest)
    throw DataFault{line, concat("this nests more than ", kDeepest, " deep, which is the limit")};
}

/// An escape can give what no `.qam` file could hold.
void checkText(const DataNode& node) {
  const auto isControl = [](unsigned char c) { return c < ' ' && c != '\t' && c != '\n' && c != '\r'; };
  if (std::ranges::any_of(node.text, isControl))
    throw DataFault{node.line, "this text has a control character"};
}

void checkKeys(const DataNode& map) {
  std::map<std::string_view, int> firstLines;
  for (const DataNode& child : map.children) {
    if (const auto [first, isNew] = firstLines.emplace(child.key, child.line); !isNew)
      throw DataFault{child.line, concat(quote(child.key), " is given twice, first at line ", first->second)};
  }
}

}  // namespace

const DataNode* DataNode::find(std::string_view name) const {
  const auto found = std::ranges::find(children, name, &DataNode::key);
  return found == children.end() || found->kind == Kind::Null ? nullptr : &*found;
}

void DataBudget::spend(std::size_t textBytes, int line) {
  constexpr std::size_t kMostValues = 500'000;
  constexpr std::size_t kBytesPerValue = 64;
  values_ += 1 + textBytes / kBytesPerValue;
  if (values_ > kMostValues)
    throw DataFault{line,
                    concat("the file expands to more than ", kMostValues, " values, which is the limit")};
}

void DataTreeBuilder::open(Kind kind, int line) {
  open_.push_back({{.kind = kind, .line = line}, {}});
  checkDepth(open_.size(), line);
}

DataNode DataTreeBuilder::close() {
  DataNode node = std::move(open_.back().node);
  open_.pop_back();
  if (node.kind == Kind::Map) checkKeys(node);
  return node;
}

void DataTreeBuilder::add(DataNode node) {
  budget_.spend(node.text.size(), node.line);
  checkText(node);
  if (open_.empty()) {
    root_ = std::move(node);
    return;
  }
  auto& [parent, key] = open_.back();
  if (parent.kind == Kind::Map && !key) {
    if (node.kind != Kind::Scalar) throw DataFault{node.line, "this key is not a name"};
    key = std::move(node);
    return;
  }
  if (key) {
    node.key = std::move(key->text);
    node.line = key->line;
    key.reset();
  }
  parent.children.push_back(std::move(node));
}

DataNode DataTreeBuilder::copy(const DataNode& node, int line) {
  measure(node, open_.size(), line);
  DataNode twin = node;
  twin.line = line;
  return twin;
}

void DataTreeBuilder::measure(const DataNode& node, std::size_t depth, int line) {
  checkDepth(depth, line);
  budget_.spend(node.key.size() + node.text.size(), line);
  for (const DataNode& child : node.children) measure(child, depth + 1, line);
}

}  // namespace qam::detail
