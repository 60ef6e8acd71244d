#include "viewer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "controls.hpp"
#include "dropped_files.hpp"
#include "input.hpp"
#include "io/files.hpp"
#include "readouts.hpp"
#include "report.hpp"
#include "widgets.hpp"

namespace qam::viewer {
namespace {

// In points.
constexpr float kNoticeWidth = 460;
constexpr glm::vec2 kSmallestRoom{3.4f * kColumnWidth, 400};

Area roomForPanels(const Area& picture) {
  return {picture.min + kMargin, glm::max(picture.max - kMargin, kSmallestRoom)};
}

std::unique_ptr<Scene> makeScene(const Document& document, Figure figure) {
  if (document.bareModel) return makeClipScene(document, std::move(figure));
  if (document.source.crowd > 0) return makeCrowdScene(document, std::move(figure));
  return makePuppetScene(document, std::move(figure));
}

}  // namespace

Viewer::Viewer(Stage& stage, const ViewSettings& settings, std::filesystem::path journalFolder)
    : stage_(stage),
      canvas_(stage.api()),
      settings_(settings),
      desk_(settings_, std::move(journalFolder),
            [this](const Source& source) { open(loadDocument(source)); }) {}

bool Viewer::open(const Document& document) {
  desk_.begin(document);
  showsSource_ = false;
  std::unique_ptr<Scene> scene = load(document);
  showsSource_ = scene != nullptr;
  if (!scene) return false;
  scene_ = std::move(scene);
  shown_ = source_;
  camera_ = scene_->homeCamera();
  transport_ = {};
  return true;
}

void Viewer::drop(std::span<const std::filesystem::path> paths) {
  if (paths.empty()) return;
  Editor* const editor = desk_.editor();
  const Source source = sourceAfterDrop(editor ? Source{.file = editor->modelFile()} : shown_, paths);
  // Clips for the character that is being edited join its puppet.
  if (editor != nullptr && source.file == editor->modelFile() && !source.clips.empty()) {
    editor->addClips(paths);
  } else {
    desk_.openWhenSafe(source);
  }
}

void Viewer::pollFiles() {
  if (Editor* const editor = desk_.editor()) {
    editor->pollFiles();
    return;
  }
  if (!watch_.poll()) return;
  const Document document = loadDocument(source_);
  desk_.follow(document);
  if (!showsSource_) {
    open(document);
  } else if (std::unique_ptr<Scene> scene = load(document)) {
    scene->resume(*scene_);
    scene_ = std::move(scene);
  }
}

std::unique_ptr<Scene> Viewer::load(const Document& document) {
  source_ = document.source;
  watch_ = document.watch;
  problems_ = document.asset.diagnostics();
  if (!document.asset) {
    // A load that fails names no sheets, and it may be one of them that is to be mended.
    if (showsSource_) watchSheets(scene_->asset(), watch_);
    return nullptr;
  }

  Result<Figure> figure = Figure::create(*document.asset, stage_, scene_ ? &scene_->figure : nullptr);
  if (!figure) {
    problems_ = figure.diagnostics();
    report(problems_);
    return nullptr;
  }
  if (std::optional<SpriteFigure>& sprite = figure->sprite) sprite->variant = source_.variant;
  if (figure->onlySkeleton()) settings_.skeleton = true;
  shot_ = {};  // It points into the scene that is about to go.
  return makeScene(document, std::move(*figure));
}

void Viewer::takeEdits(Editor& editor) {
  std::optional<Document> document = editor.rebuild();
  if (!document) return;
  const bool goesOn = showsSource_ && scene_ && scene_->playback() != nullptr;
  std::unique_ptr<Scene> scene = load(*document);
  if (!scene && goesOn) return;
  if (!scene) {
    // It has never built, so its model stands in for it.
    Diagnostics problems = std::move(problems_);
    document =
        documentOf(document->source, stillPuppet(document->source.file.stem().string(), editor.model()));
    scene = load(*document);
    problems_ = std::move(problems);
  } else if (goesOn) {
    scene->resume(*scene_);
  }
  if (scene && (!scene_ || shown_.file != source_.file)) camera_ = scene->homeCamera();
  scene_ = std::move(scene);
  shown_ = source_;
  showsSource_ = firstError(problems_) == nullptr;
}

void Viewer::play(double seconds) {
  if (scene_ && !transport_.paused) scene_->advance(transport_.scale(seconds));
}

void Viewer::update(const glm::ivec2& pixels, float scale) {
  pixels_ = pixels;
  const Area picture{.max = gui_.beginFrame(pixels, scale)};
  if (scene_ && !desk_.hasDialog()) handleKeys(*scene_, transport_, settings_);
  desk_.runCommands(scene_.get(), transport_);
  Editor* const editor = desk_.editor();
  if (editor) takeEdits(*editor);
  const bool edits = editor != nullptr && settings_.editing && settings_.panels;
  Area free = picture;
  if (edits) {
    free = editor->show(roomForPanels(picture), scene_.get(), transport_);
  } else {
    if (settings_.panels && scene_) free = showPanels(picture);
    if (settings_.panels || !scene_ || firstError(problems_)) showNotices(free);
  }

  handleMouse(camera_, scene_ ? scene_->homeCamera() : Camera(), free);
  shot_ = {.view = camera_.view(),
           .projection = camera_.projection(picture.size(), free),
           .flat = camera_.flatView(free, static_cast<float>(pixels.x) / picture.size().x)};
  if (scene_ && edits) {
    editor->addTo(shot_, *scene_, settings_);
  } else if (scene_) {
    scene_->addTo(shot_, settings_);
  }
  desk_.showDialogs(picture);
  Gui::endFrame();
}

void Viewer::settle(const glm::ivec2& pixels, float scale) {
  // A panel learns its size in one frame, and its neighbours and scroll bar follow in the next ones.
  constexpr int kFrames = 5;
  constexpr std::size_t kTimedFrames = 2;  // The driver compiles its shaders in the first.
  for (int frame = 0; frame < kFrames; ++frame) {
    update(pixels, scale);
    if (Editor* const editor = desk_.editor()) editor->waitForCheck();
    if (shot_.stopwatch != nullptr && shot_.stopwatch->laps() < kTimedFrames && !draw()) return;
  }
}

Result<const Canvas*> Viewer::draw() {
  if (!canvas_.resize(pixels_)) {
    return Diagnostic{.cause = fmt::format("this GPU cannot draw a picture of {}x{}", pixels_.x, pixels_.y),
                      .remedy = "choose a smaller size"};
  }
  stage_.draw(shot_, canvas_);
  canvas_.beginPanels();
  Gui::draw();
  return &canvas_;
}

std::string Viewer::title() const {
  if (!scene_) return "qamview";
  return fmt::format("{}{}: {} - qamview", desk_.isUnsaved() ? "* " : "", scene_->asset().name(),
                     scene_->status());
}

Area Viewer::showPanels(const Area& picture) {
  Area free = roomForPanels(picture);
  scene_->showPanels(free, transport_, settings_);
  const Panel panel("transport", centeredColumn(free, kColumnWidth), 1);
  showTransport(*scene_, transport_);
  cutBottom(free, panel.area().size().y);
  return free;
}

void Viewer::showNotices(const Area& free) {
  Area room = centeredColumn(free, kNoticeWidth);
  room.min.y = std::max(room.min.y, kMargin);
  if (!problems_.empty()) {
    const Panel panel("problems", {room.min, {room.max.x, room.center().y}});
    showProblems(source_.file, problems_, showsSource_);
    if (button("Dismiss")) problems_.clear();
    if (detail::hasExtension(source_.file, ".qam")) {
      ImGui::SameLine();
      if (button("Mend it")) settings_.editing = true;
    }
  }
  if (!scene_) {
    const Panel panel("welcome", room, problems_.empty() ? 0.45f : 0.7f);
    showWelcome();
  }
}

}  // namespace qam::viewer
