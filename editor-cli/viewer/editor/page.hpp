#pragma once

#include "edit/preview.hpp"
#include "editor/form.hpp"
#include "scene.hpp"

namespace qam::viewer {

/// What the editor's panels work with, for one frame. Its elements stay valid to the frame's end, whatever is
/// edited.
struct Work {
  cli::Session& session;
  const cli::Preview& preview;
  const cli::Node*& selection;  ///< Null only while the file is not XML.
  std::string& focus;           ///< An attribute of the selection whose field is to take the keys.
  Form& form;
  Transport& transport;
  Playback* playback;   ///< Of the last version that built. Null if nothing plays.
  bool isNewSelection;  ///< It was made in the last few frames, so it is to be brought into sight.

  /// Does nothing for null.
  void select(const cli::Node* element, std::string_view attribute = {}) const {
    if (element == nullptr) return;
    selection = element;
    focus = attribute;
  }
};

// In points.
inline constexpr float kSideWidth = 284;

/// One way of working on the puppet. It has all of the window but the toolbar and the inspector.
class Page {
 public:
  Page() = default;
  Page(const Page&) = delete;
  Page& operator=(const Page&) = delete;
  virtual ~Page() = default;

  /// The preview has been built anew, and the elements of earlier frames are gone.
  virtual void rebuilt(const cli::Preview& /*preview*/) {}
  /// The user has turned to it.
  virtual void enter(const Work& /*work*/) {}
  virtual void find() {}
  /// Cuts the rooms of its panels off `free`. The character shows in what is left.
  virtual void show(Area& free, const Work& work) = 0;
  virtual void addTo(Shot& shot, Scene& scene, const ViewSettings& settings, const Work& /*work*/) {
    scene.addTo(shot, settings);
  }
};

std::unique_ptr<Page> makeGraphPage();
std::unique_ptr<Page> makeBindingPage();
std::unique_ptr<Page> makeClipPage();
std::unique_ptr<Page> makeBlendPage();
std::unique_ptr<Page> makeTextPage();

}  // namespace qam::viewer
