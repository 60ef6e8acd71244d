#pragma once

#include "editor/page.hpp"

namespace qam::viewer {

/// A clip along a time axis, with a lane for an animation's segment, one for its markers, and one for each of
/// its windows and curves. All that is on them can be dragged.
class ClipTracks {
 public:
  struct Subject {
    const std::string& name;
    const cli::Node* animation;  ///< Null for a clip that has none yet. An edit then adds one.
    double length;               ///< Of the clip, in seconds.
  };

  /// `time` is the playhead's, which follows whatever is dragged. True while the user holds it.
  bool show(const Subject& subject, double& time, const Work& work);
  void showAll() { zoom_ = 1; }

 private:
  double zoom_ = 1;
  double start_ = 0;  // The time at the left edge.
};

}  // namespace qam::viewer
