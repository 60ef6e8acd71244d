#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace qam::detail {

enum class Side { Left, Right, Centre };

/// A name in lower-case words: "mixamorig:LeftUpLeg" gives mixamorig, left, up, leg.
std::vector<std::string> wordsOf(std::string_view name);

/// A name with no prefix, letter case or punctuation, so that one rig is recognised through any exporter.
std::string plainName(std::string_view name);

/// What a joint's name says about it.
struct JointLabel {
  Side side = Side::Centre;
  std::string part;  ///< With no side, number or rigger's prefix: "upleg".
};

JointLabel labelOf(std::string_view name);

}  // namespace qam::detail
