#pragma once

#include "edit/workspace.hpp"

/// Addresses such as `machine:arms/state:Fire/transition:hit#2`, which docs/editing.md describes.
namespace qam::cli {

struct Step {
  std::string element{};
  std::optional<std::string> key{};
  std::size_t ordinal = 0;  ///< Among the siblings that match, counted from 1. 0 stands for all.
};

/// Never empty when it comes from `parseAddress`.
using Address = std::vector<Step>;

std::optional<Address> parseAddress(std::string_view text, Report& report);

/// All that an address matches in a family; with no steps, the root of each file. If none, there is an error.
Nodes findAll(const Family& family, std::span<const Step> address, Report& report);

/// The only one of `candidates`, or null. Several are an error that lists them.
const Node* onlyOne(const Nodes& candidates, Report& report);

/// Each element directly in `parent`, with the step that tells it from the others.
std::vector<std::pair<const Node*, std::string>> stepsIn(const Node& parent);

/// The whole address, for a message.
std::string addressOf(const Node& element);

}  // namespace qam::cli
