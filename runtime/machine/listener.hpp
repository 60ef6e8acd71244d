#pragma once

#include <qam/event.hpp>

#include "machine/graph.hpp"

namespace qam::detail {

/// Where the interpreter's events go.
class Listener {
 public:
  /// `name` is set for `event` and `userAction` actions, so that they are told apart with no string work.
  virtual void hear(const Event& event, TextId name) = 0;
  virtual ~Listener() = default;
};

}  // namespace qam::detail
