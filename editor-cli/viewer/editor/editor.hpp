#pragma once

#include <array>

#include "edit/journal.hpp"
#include "editor/command.hpp"
#include "editor/page.hpp"

namespace qam::viewer {

/// Something to tell the user.
struct Notice {
  std::string text;
  bool isBad = false;   ///< It stays until it is dismissed.
  double shownFor = 0;  ///< In seconds.
};

/// Where unsaved work is kept.
struct JournalPlace {
  std::filesystem::path folder;   ///< Empty: nowhere.
  std::filesystem::path subject;  ///< Opening this brings it back. Until a first save it may be a model.
};

/// One file while it is edited: its session, what that builds, and the panels. Whoever owns it shows the
/// character.
class Editor {
 public:
  /// `source` says how to play it, and `models` may be null.
  Editor(std::unique_ptr<cli::Session> session, Source source, std::shared_ptr<detail::ModelCache> models,
         JournalPlace journalPlace);

  /// What the work has come to, if that has changed. Call it at the start of each frame.
  std::optional<Document> rebuild();
  /// Takes what has changed on the disk, and keeps the journal.
  void pollFiles();
  void waitForCheck();

  /// Returns the area that is left for the character. `scene` is null if there is none.
  Area show(Area free, Scene* scene, Transport& transport);
  void addTo(Shot& shot, Scene& scene, const ViewSettings& settings);
  /// What a button of the toolbar has asked for.
  std::optional<Command> takeCommand() { return std::exchange(asked_, {}); }
  /// Those that concern no file.
  void run(Command command);

  /// Each tells the user if it fails.
  bool save();
  bool saveAs(const std::filesystem::path& file);
  /// Brings back the work of a process that was killed, if there is any.
  void recover();
  /// The user does not want the unsaved work.
  void abandon();
  void addClips(std::span<const std::filesystem::path> paths);

  [[nodiscard]] cli::Session& session() { return *session_; }
  [[nodiscard]] bool isUnsaved() const { return session_->isUnsaved() || form_.isTyping(); }
  [[nodiscard]] const Model& model() const { return preview_.model; }
  [[nodiscard]] std::filesystem::path modelFile() const;

  std::optional<Notice> notice;

 private:
  Work work(Scene* scene);
  void showToolbar(const Work& work);
  void turnTo(std::size_t page, const Work& work);
  void watch();
  void keepJournal();
  void tell(detail::Report& report, std::string_view heading = {});

  std::unique_ptr<cli::Session> session_;
  Source source_;
  cli::Preview preview_;
  JournalPlace journalPlace_;
  std::optional<cli::Journal> journal_;
  std::size_t journalRevision_ = 0;
  FileWatch textWatch_;
  FileWatch assetWatch_;

  const cli::Node* selection_ = nullptr;
  const cli::Node* lastSelection_ = nullptr;
  int framesSelected_ = 0;
  std::string focus_;
  Form form_;
  Transport* transport_ = nullptr;  // During a frame.
  std::array<std::unique_ptr<Page>, 5> pages_{makeGraphPage(), makeBindingPage(), makeClipPage(),
                                              makeBlendPage(), makeTextPage()};
  std::size_t page_ = 0;
  std::optional<Command> asked_;
};

}  // namespace qam::viewer
