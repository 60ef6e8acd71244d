#include "editor/desk.hpp"

#include <ranges>

#include "controls.hpp"
#include "edit/puppet_edits.hpp"
#include "io/files.hpp"
#include "model/import.hpp"
#include "puppet_file.hpp"
#include "scaffold/borrow_clips.hpp"
#include "scaffold/convert.hpp"
#include "scaffold/draft_puppet.hpp"

namespace qam::viewer {
namespace {

namespace fs = std::filesystem;

bool isMachineFile(const fs::path& file) {
  return detail::hasExtension(file, ".qam");
}

bool canBeOpened(const fs::path& file) {
  return detail::isModelFile(file) || detail::isPuppetFile(file);
}

bool isOnDisk(const fs::path& file) {
  std::error_code ignored;
  return fs::exists(fs::symlink_status(file, ignored));
}

/// The first of some lines, without its indent.
std::string excerptOf(std::string_view lines) {
  lines.remove_prefix(std::min(lines.find_first_not_of(" \t\r\n"), lines.size()));
  const std::size_t end = std::min({lines.find_first_of("\r\n"), lines.size(), std::size_t{160}});
  const bool hasMore = lines.find_first_not_of("\r\n", end) != std::string_view::npos;
  return lines.empty() ? "removed" : detail::concat(lines.substr(0, end), hasMore ? " ..." : "");
}

}  // namespace

void Desk::begin(const Document& document) {
  editor_.reset();
  dialog_.reset();
  source_ = document.source;
  models_ = document.models;
  const fs::path file = machineFile();
  if (journalFolder_.empty() || !cli::Journal(journalFolder_, source_.file).hasWork()) return;
  detail::Report ignored;
  std::unique_ptr<cli::Session> session = cli::Session::open(file, ignored);
  edit(session ? std::move(session) : cli::Session::create(file, "<qam version=\"1\"/>\n"));
}

void Desk::openWhenSafe(const Source& source) {
  whenSafe([this, source] { open_(source); });
}

void Desk::runCommands(Scene* scene, Transport& transport) {
  if (const std::optional<Command> asked = editor_ ? editor_->takeCommand() : std::nullopt) queue(*asked);
  for (const Command command : std::exchange(commands_, {})) {
    if (command == Command::Cancel || command == Command::Quit) dialog_.reset();
    if (command == Command::Replay && scene && scene->playback()) toggleReplay(*scene->playback(), transport);
    if (!dialog_) run(command);
  }
  // This may replace the scene.
  if (const std::function<void()> answer = std::exchange(answer_, {})) answer();
  if (settings_.editing && !editor_) startEditing();
}

void Desk::showDialogs(const Area& picture) {
  const Area room = centeredColumn({picture.min + glm::vec2(0, 80), picture.max - kMargin}, 560);
  if (editor_ && editor_->session().clash()) showClash(room);
  if (editor_) showNotice(room);
  if (!dialog_) return;
  if (std::optional<std::function<void()>> answer = dialog_->show(picture)) {
    answer_ = *std::move(answer);
    dialog_.reset();
  }
}

void Desk::run(Command command) {
  const fs::path near = editor_ ? editor_->session().path() : source_.file;
  switch (command) {
    case Command::Edit:
      if (editor_) editor_->run(command);
      settings_.editing = !settings_.editing || !settings_.panels;
      settings_.panels = true;
      break;
    case Command::Quit: whenSafe([this] { isDone_ = true; }); break;
    case Command::Open:
      browse("Open", "Open", {near, "", canBeOpened},
             [this](const fs::path& file) { openWhenSafe({.file = file}); });
      break;
    case Command::New:
      browse("A new machine for a model", "Choose", {near, "", detail::isModelFile},
             [this](const fs::path& file) {
               whenSafe([this, file] {
                 open_({.file = file});
                 settings_.editing = true;
               });
             });
      break;
    case Command::Save:
      if (editor_) editor_->save();
      break;
    case Command::SaveAs:
      if (editor_)
        browse("Save as", "Save", {near, near.filename().string(), isMachineFile},
               [this](const fs::path& file) { saveAs(file); });
      break;
    default:
      // While a field has the keys, these are its own.
      if (editor_ && settings_.editing && (!ImGui::GetIO().WantTextInput || command == Command::Find))
        editor_->run(command);
  }
}

void Desk::whenSafe(const std::function<void()>& then) {
  if (!isUnsaved()) {
    then();
    return;
  }
  const auto save = [this, then] {
    if (editor_->save()) then();
  };
  const auto discard = [this, then] {
    editor_->abandon();
    then();
  };
  dialog_ = {"Save your work?",
             editor_->session().path().string() + " has changes that are not saved.",
             {{"Save", save}, {"Discard", discard}}};
}

void Desk::browse(std::string title, std::string verb, FileBrowser browser,
                  std::function<void(const fs::path&)> take) {
  dialog_ = {std::move(title), "", {{std::move(verb)}}, std::move(browser), std::move(take)};
}

void Desk::saveAs(fs::path file) {
  if (!isMachineFile(file)) file += ".qam";
  const auto save = [this, file] { editor_->saveAs(file); };
  const cli::Session& session = editor_->session();
  const bool isOther = cli::canonicalPath(file) != cli::canonicalPath(session.path());
  const bool replaces = isOther && isOnDisk(file);
  std::string text = replaces ? file.string() + " exists. " : "";
  std::string others;
  for (const cli::Session::File* own : session.files()) {
    if (isOther && own->isUnsaved() && own->path != session.path())
      others += detail::concat(others.empty() ? "" : ", ", own->path.filename().string());
  }
  if (!others.empty()) {
    text += detail::concat("Your work also changes ", others, ". ", session.path().filename().string(),
                           " stays as it was last saved, so it may no longer fit.");
  }
  if (text.empty()) {
    save();
  } else {
    dialog_ = {replaces ? "Replace that file?" : "Save other files too?",
               text,
               {{replaces ? "Replace" : "Save all", save}}};
  }
}

void Desk::startEditing() {
  settings_.editing = false;  // Until there is an editor.
  detail::Report report;
  if (source_.file.empty()) {
    run(Command::New);
  } else if (!detail::isPuppetFile(source_.file)) {
    offerMachine();
  } else if (!isMachineFile(source_.file)) {
    offerConversion();
  } else if (std::unique_ptr<cli::Session> session = cli::Session::open(source_.file, report)) {
    edit(std::move(session));
  } else {
    refuse("It cannot be edited", report);
  }
}

void Desk::offerMachine() {
  const auto empty = [this] {
    detail::Report report;
    editNew(cli::emptyPuppet(machineFile(), source_.file), report);
    cli::Session& session = editor_->session();
    if (session.workspace())
      cli::borrowClips(session, session.workspace()->file().root->elements().back(), source_.clips);
  };
  const auto draft = [this] {
    detail::Report report;
    editNew(cli::draftPuppet(machineFile(), source_.file, source_.clips, report), report);
  };
  dialog_ = {
      "A new machine",
      detail::concat("It will be saved as ", machineFile().string(),
                     ". Start with no states, or with a draft that is guessed from the names of the clips."),
      {{"Start empty", empty}, {"Start with a draft", draft}}};
}

void Desk::offerConversion() {
  if (detail::hasExtension(source_.file, ".qamb")) {
    dialog_ = {"This file is read-only",
               "A baked puppet has no model file that a .qam file could name, so it cannot be converted. "
               "Edit the file that it was baked from."};
    return;
  }
  const auto convert = [this] {
    detail::Report report;
    editNew(cli::convertToQam(source_.file, source_.load, machineFile(), report), report);
  };
  dialog_ = {"This file is read-only",
             detail::concat("Only .qam files can be edited. This one can be converted to ",
                            machineFile().string(), ", and stays as it is."),
             {{"Convert", convert}}};
}

void Desk::edit(std::unique_ptr<cli::Session> session) {
  // The options of a model or a sprite have gone into the new file.
  Source source = isMachineFile(source_.file) ? source_ : Source{.variant = source_.variant};
  source.crowd = 0;
  editor_ = std::make_unique<Editor>(std::move(session), source, models_,
                                     JournalPlace{journalFolder_, source_.file});
  editor_->recover();
  settings_.editing = settings_.panels = true;
}

void Desk::editNew(const std::optional<std::string>& text, detail::Report& report) {
  if (text) {
    edit(cli::Session::create(machineFile(), *text));
  } else {
    refuse("That cannot be done", report);
  }
}

void Desk::refuse(std::string title, detail::Report& report) {
  const Diagnostics diagnostics = report.take();
  const Diagnostic* const error = firstError(diagnostics);
  dialog_ = {std::move(title), error ? toString(*error) : ""};
}

void Desk::showClash(const Area& room) {
  cli::Session& session = editor_->session();
  const Panel panel("clash", room);
  const cli::Session::File& file = *session.clash();
  const bool isWhole = !file.saved || file.clashes.empty();
  paragraph(
      file.path.filename().string() +
          (isWhole ? " on the disk cannot be merged with your work, so one replaces the other. Save as keeps "
                     "both."
                   : " has changed on the disk, in lines that you have edited too. Other changes are merged "
                     "either way, and Undo takes your choice back."),
      {kWarningColor});
  for (const auto& [mine, theirs] : file.clashes | std::views::take(isWhole ? 0 : 3)) {
    paragraph("Mine: " + excerptOf(mine), {kTextColor, Font::Small});
    paragraph("Disk: " + excerptOf(theirs), {kMutedColor, Font::Small});
  }
  if (button(isWhole ? "Keep my file" : "Keep my lines")) session.settleClash(cli::Session::Side::Mine);
  ImGui::SameLine();
  if (button(isWhole ? "Take the disk's file" : "Take the disk's lines"))
    session.settleClash(cli::Session::Side::Theirs);
}

void Desk::showNotice(const Area& room) {
  constexpr double kReadingTime = 8;
  std::optional<Notice>& notice = editor_->notice;
  if (!notice) return;
  const Panel panel("notice", room, 1);
  paragraph(notice->text, {notice->isBad ? kErrorColor : kTextColor});
  notice->shownFor += ImGui::GetIO().DeltaTime;
  if (button("Dismiss") || (!notice->isBad && notice->shownFor > kReadingTime)) notice.reset();
}

fs::path Desk::machineFile() const {
  if (isMachineFile(source_.file)) return source_.file;
  fs::path file = fs::path(source_.file).replace_extension(".qam");
  for (int number = 2; isOnDisk(file); ++number)
    file.replace_filename(detail::concat(source_.file.stem().string(), number, ".qam"));
  return file;
}

}  // namespace qam::viewer
