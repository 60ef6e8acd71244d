#pragma once

#include "editor/dialog.hpp"
#include "editor/editor.hpp"

namespace qam::viewer {

/// Decides which file is being edited: it starts, opens, saves and closes them, and asks before work could be
/// lost.
class Desk {
 public:
  /// `open` has the viewer show another file, and call `begin` with it.
  Desk(ViewSettings& settings, std::filesystem::path journalFolder, std::function<void(const Source&)> open)
      : settings_(settings), journalFolder_(std::move(journalFolder)), open_(std::move(open)) {}

  /// Ends any editing. If the document has unsaved work from a process that was killed, that is edited at
  /// once.
  void begin(const Document& document);
  /// The viewer has loaded the same file again.
  void follow(const Document& document) { models_ = document.models; }
  void openWhenSafe(const Source& source);

  void queue(Command command) { commands_.push_back(command); }
  /// At the start of a frame. It also starts the editor, if the settings ask for it. `scene` may be null.
  void runCommands(Scene* scene, Transport& transport);
  /// At the end of a frame. What an answer asks for is done at the start of the next.
  void showDialogs(const Area& picture);

  /// Null until the user first edits. After that it has the file, even while the viewer's own panels show.
  [[nodiscard]] Editor* editor() const { return editor_.get(); }
  [[nodiscard]] bool isUnsaved() const { return editor_ && editor_->isUnsaved(); }
  [[nodiscard]] bool hasDialog() const { return dialog_.has_value(); }
  [[nodiscard]] bool isDone() const { return isDone_; }

 private:
  void run(Command command);
  void whenSafe(const std::function<void()>& then);
  void browse(std::string title, std::string verb, FileBrowser browser,
              std::function<void(const std::filesystem::path&)> take);
  void saveAs(std::filesystem::path file);
  void startEditing();
  void offerMachine();
  void offerConversion();
  void edit(std::unique_ptr<cli::Session> session);
  void editNew(const std::optional<std::string>& text, detail::Report& report);
  void refuse(std::string title, detail::Report& report);
  void showClash(const Area& room);
  void showNotice(const Area& room);
  /// The `.qam` file that is shown, or else the one that would be made of what is.
  [[nodiscard]] std::filesystem::path machineFile() const;

  ViewSettings& settings_;
  std::filesystem::path journalFolder_;
  std::function<void(const Source&)> open_;
  Source source_;
  std::shared_ptr<detail::ModelCache> models_;
  std::unique_ptr<Editor> editor_;
  std::vector<Command> commands_;
  std::optional<Dialog> dialog_;
  std::function<void()> answer_;
  bool isDone_ = false;
};

}  // namespace qam::viewer
