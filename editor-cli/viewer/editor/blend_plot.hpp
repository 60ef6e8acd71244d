#pragma once

#include "editor/page.hpp"

namespace qam::viewer {

/// A blend's points on a line or a plane. They can be dragged, a clip that is dropped becomes one, and a drag
/// anywhere else sets the running character's parameters.
class BlendPlot {
 public:
  /// Fills the panel that it is in.
  void show(const cli::Node& blend, const Work& work);

 private:
  Area range_;  // Of the parameters. It holds still during a drag.
};

}  // namespace qam::viewer
