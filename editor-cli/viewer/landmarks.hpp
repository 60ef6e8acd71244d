#pragma once

#include <string>
#include <vector>

#include "area.hpp"

namespace qam::viewer {

/// Where the controls of the last frame are, for a script that works the window by mouse. They are gathered
/// only while one of these exists.
class Landmarks {
 public:
  struct Landmark {
    std::string name;  ///< Its panel, a slash, and its label.
    Area area;
  };

  Landmarks();
  Landmarks(const Landmarks&) = delete;
  Landmarks& operator=(const Landmarks&) = delete;
  ~Landmarks();

  /// Null if there is none.
  static Landmarks* current();

  std::vector<Landmark> all;
};

/// One that is scrolled out of sight is left out.
void addLandmark(std::string_view label, const Area& area);

}  // namespace qam::viewer
