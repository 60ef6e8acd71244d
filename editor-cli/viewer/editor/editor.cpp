#include "editor/editor.hpp"

#include <thread>

#include "edit/element_edits.hpp"
#include "edit/graph_edits.hpp"
#include "editor/findings_panel.hpp"
#include "editor/inspector.hpp"
#include "io/files.hpp"
#include "scaffold/borrow_clips.hpp"

namespace qam::viewer {
namespace {

/// In the order of `Editor::pages_`.
constexpr std::array kPageNames{"Graph", "Bindings", "Clips", "Blends", "Text"};
constexpr std::size_t kGraphPage = 0;
constexpr std::size_t kTextPage = 4;

// In points.
constexpr float kToolbarHeight = 46;
constexpr float kInspectorWidth = 316;

/// The viewer's look, set closer, since forms have many rows.
class CompactStyle {
 public:
  CompactStyle() {
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {12, 10});
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {8, 5});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {5, 4});
  }
  CompactStyle(const CompactStyle&) = delete;
  CompactStyle& operator=(const CompactStyle&) = delete;
  ~CompactStyle() { ImGui::PopStyleVar(3); }
};

}  // namespace

Editor::Editor(std::unique_ptr<cli::Session> session, Source source,
               std::shared_ptr<detail::ModelCache> models, JournalPlace journalPlace)
    : session_(std::move(session)),
      source_(std::move(source)),
      preview_(source_.load, models ? std::move(models) : std::make_shared<detail::ModelCache>(true)),
      journalPlace_(std::move(journalPlace)) {
  if (!journalPlace_.folder.empty()) journal_.emplace(journalPlace_.folder, journalPlace_.subject);
}

std::optional<Document> Editor::rebuild() {
  // A drag is one step to undo, with what is done as it ends.
  if (!ImGui::IsAnyMouseDown() && !ImGui::IsMouseReleased(ImGuiMouseButton_Left)) session_->commit();
  tell(session_->complaints);
  selection_ = session_->nearest(selection_);
  framesSelected_ = session_->current(lastSelection_) == selection_ ? framesSelected_ + 1 : 0;
  lastSelection_ = selection_;
  if (selection_) preview_.turnTo(*selection_, *session_->workspace());
  if (!preview_.update(*session_)) return std::nullopt;

  if (const cli::Workspace* const workspace = session_->workspace(); workspace == nullptr) {
    page_ = kTextPage;
  } else if (selection_ == nullptr) {
    selection_ = preview_.machine ? preview_.machine : workspace->file().root;
  }
  for (const std::unique_ptr<Page>& page : pages_) page->rebuilt(preview_);
  if (!form_.isTyping()) session_->forgetOldVersions();
  watch();
  Source source = source_;
  source.file = session_->path();
  Document document = documentOf(source, preview_.asset);
  if (preview_.machine) document.places = [places = cli::placesIn(*preview_.machine)] { return places; };
  source_.start = {};  // From now on it goes on from where it is.
  return document;
}

void Editor::pollFiles() {
  if (textWatch_.poll() && session_->takeDiskChanges())
    notice = {"The file changed on the disk. That has been merged with your work."};
  if (assetWatch_.poll()) preview_.forgetModels();
  if (journalRevision_ != session_->revision()) keepJournal();
}

void Editor::waitForCheck() {
  while (preview_.isCurrent(*session_) && !preview_.isChecked()) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
    preview_.update(*session_);
  }
}

Area Editor::show(Area free, Scene* scene, Transport& transport) {
  const CompactStyle style;
  transport_ = &transport;
  const Work now = work(scene);
  {
    const Panel panel("toolbar", cutTop(free, kToolbarHeight), Panel::Filling{});
    showToolbar(now);
  }
  const Area inspector = cutRight(free, kInspectorWidth);
  pages_[page_]->show(free, now);
  {
    const Panel panel("inspector", inspector, Panel::Filling{});
    showInspector(now);
  }
  form_.endFrame();
  // The camera frames a ball, and a character in a column needs less room at its sides.
  const glm::vec2 spare(std::max(std::min(1.4f * free.size().x, free.size().y) - free.size().x, 0.0f) / 2, 0);
  return {free.min - spare, free.max + spare};
}

void Editor::addTo(Shot& shot, Scene& scene, const ViewSettings& settings) {
  pages_[page_]->addTo(shot, scene, settings, work(&scene));
}

void Editor::run(Command command) {
  form_.flush();
  const cli::Node* const selected = session_->nearest(selection_);
  switch (command) {
    case Command::Undo: session_->undo(); break;
    case Command::Redo: session_->redo(); break;
    case Command::Find:
      page_ = kGraphPage;
      pages_[page_]->find();
      break;
    case Command::Rename: focus_ = "name"; break;
    case Command::Delete:
      // A stray key must not take a whole machine or puppet.
      if (selected == nullptr || selected->parent == nullptr || selected->parent->parent == nullptr) break;
      cli::removeWithUses(*session_, selected);
      selection_ = selected->parent;
      break;
    default: break;
  }
}

bool Editor::save() {
  form_.flush();
  detail::Report report;
  const bool saved = session_->save(report);
  notice.reset();
  tell(report, "Not saved, and your work is still here. ");
  keepJournal();
  return saved;
}

bool Editor::saveAs(const std::filesystem::path& file) {
  form_.flush();
  detail::Report report;
  const bool saved = session_->saveAs(file, report);
  notice.reset();
  tell(report, "Not saved, and your work is still here. ");
  keepJournal();
  return saved;
}

void Editor::recover() {
  detail::Report report;
  const std::vector<cli::Session::File> unsaved =
      journal_ ? journal_->read(report) : std::vector<cli::Session::File>();
  tell(report);
  if (unsaved.empty()) return;
  session_->recover(unsaved);
  notice = {"Unsaved work from the last time has been brought back. Undo takes it away."};
}

void Editor::abandon() {
  if (journal_) journal_->discard();
  journal_.reset();
}

void Editor::addClips(std::span<const std::filesystem::path> paths) {
  cli::borrowClips(*session_, preview_.puppet, paths);
}

std::filesystem::path Editor::modelFile() const {
  const cli::Node* const puppet = preview_.puppet;
  return puppet && puppet->find("model") ? detail::resolvePath(puppet->file->path, puppet->value("model"))
                                         : "";
}

Work Editor::work(Scene* scene) {
  return {*session_,
          preview_,
          selection_,
          focus_,
          form_,
          *transport_,
          scene ? scene->playback() : nullptr,
          framesSelected_ < 3};
}

void Editor::showToolbar(const Work& work) {
  for (std::size_t page = 0; page < pages_.size(); ++page) {
    const bool isPossible = page == kTextPage || session_->workspace() != nullptr;
    if (button(kPageNames[page], {.highlight = page == page_ ? kTextColor : 0, .dimmed = !isPossible}) &&
        isPossible)
      turnTo(page, work);
    ImGui::SameLine();
  }
  if (button("Puppet", {.dimmed = preview_.puppet == nullptr, .font = Font::Body}))
    work.select(preview_.puppet);
  hint("Its model, markups, IK, springs and the rest, in the inspector");
  ImGui::SameLine();

  struct Tool {
    Command command;
    std::string_view name;
    std::string_view keys;
    bool dimmed = false;
  };
  const std::array tools{
      Tool{Command::Undo, "Undo", "Ctrl+Z", !session_->canUndo()},
      Tool{Command::Redo, "Redo", "Ctrl+Y", !session_->canRedo()},
      Tool{Command::New, "New", "Ctrl+N"},
      Tool{Command::Open, "Open", "Ctrl+O"},
      Tool{Command::Save, "Save", "Ctrl+S", !isUnsaved()},
      Tool{Command::SaveAs, "Save as", "Ctrl+Shift+S"},
      Tool{Command::Edit, "View", "Ctrl+E. Back to the viewer's panels, with the work kept."}};
  float width = columnWidth(1);
  for (const Tool& tool : tools) width -= buttonWidth(tool.name) + ImGui::GetStyle().ItemSpacing.x;
  label("", width);
  Row row(lastItem());
  row.indent(16).left(session_->path().filename().string(), {kTextColor, Font::Strong});
  row.left(isUnsaved() ? "unsaved" : "saved", {isUnsaved() ? kWarningColor : kFaintColor, Font::Small});
  if (!preview_.asset ||
      (!preview_.findings.empty() && preview_.findings.front().diagnostic.severity == Severity::Error))
    row.left("has errors", {kErrorColor, Font::Small});
  hint(session_->path().string());
  for (const Tool& tool : tools) {
    if (button(tool.name, {.dimmed = tool.dimmed})) asked_ = tool.command;
    hint(tool.keys);
    ImGui::SameLine();
  }
}

void Editor::turnTo(std::size_t page, const Work& work) {
  page_ = page;
  pages_[page]->enter(work);
}

/// A watch starts from the files as they are, so it is only replaced when there are others to watch.
void Editor::watch() {
  std::vector<std::filesystem::path> texts;
  for (const cli::Session::File* file : session_->files()) texts.push_back(file->path);
  for (const cli::Node* top :
       session_->workspace() ? cli::topLevelOf(session_->workspace()->files()) : cli::Nodes()) {
    if (top->name == "include") texts.push_back(detail::resolvePath(top->file->path, top->value("file")));
  }
  if (texts != textWatch_.files()) textWatch_ = FileWatch(std::move(texts));
  if (preview_.assetFiles != assetWatch_.files()) assetWatch_ = FileWatch(preview_.assetFiles);
}

void Editor::keepJournal() {
  journalRevision_ = session_->revision();
  if (journal_ && session_->files().front()->saved && session_->path() != journalPlace_.subject) {
    journal_->discard();
    journalPlace_.subject = session_->path();
    journal_.emplace(journalPlace_.folder, journalPlace_.subject, cli::Journal::Slot::Empty);
  }
  detail::Report report;
  if (journal_ && !journal_->write(*session_, report)) journal_.reset();  // The user is told once.
  tell(report, "Unsaved work would not survive a crash. ");
}

void Editor::tell(detail::Report& report, std::string_view heading) {
  std::string text;
  for (const Diagnostic& diagnostic : report.take())
    text += detail::concat(text.empty() ? heading : "\n",
                           diagnostic.file.empty() ? "" : diagnostic.file + ": ", wordsOf(diagnostic));
  report = {};
  if (!text.empty()) notice = {text, true};
}

}  // namespace qam::viewer
