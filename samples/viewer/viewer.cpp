#include "viewer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "readouts.hpp"
#include "widgets.hpp"

namespace qam::viewer {
namespace {

// In points.
constexpr float kMargin = 16;
constexpr float kGap = 10;
constexpr float kColumnWidth = 312;
constexpr float kTransportWidth = 460;
constexpr float kNoticeWidth = 460;
constexpr glm::vec2 kSmallestRoom{2 * kColumnWidth + kTransportWidth, 200};

Area centeredColumn(const Area& area, float width) {
  const float left = area.center().x - width / 2;
  return {{left, area.min.y}, {left + width, area.max.y}};
}

void showLeftColumn(Scene& scene, Area room) {
  {
    const Panel panel("modes", {room.min, {room.max.x, room.center().y + kMargin}});
    showSummary(scene.playback().asset(), scene.placement().gridMetres);
    divider();
    showModes(scene.playback());
    room.min.y = panel.area().max.y + kGap;
  }
  const Panel panel("machines", room);
  showMachines(scene.playback().puppet());
}

}  // namespace

bool Viewer::open(const Document& document) {
  lastFile_ = document.file;
  problems_ = document.asset.diagnostics();
  if (!document.asset) return false;

  Result<gl::GpuModel> model = stage_.upload(document.asset->model());
  if (!model) {
    problems_ = model.diagnostics();
    report(problems_);
    return false;
  }
  scene_ = std::make_unique<Scene>(document, std::move(*model));
  shot_ = {};
  camera_ = Camera(scene_->placement().center);
  if (document.asset->visibleMeshes().empty() && !document.asset->model().joints().empty()) {
    settings_.skeleton = true;
  }
  return true;
}

void Viewer::play(double seconds) {
  if (scene_) scene_->playback().play(seconds);
}

void Viewer::update(const glm::ivec2& pixels, float scale) {
  pixels_ = pixels;
  const Area picture{.max = gui_.beginFrame(pixels, scale)};
  if (scene_) handleKeys(scene_->playback(), settings_);
  const Area free = settings_.panels && scene_ ? showPanels(picture) : picture;
  if (settings_.panels || !scene_ || firstError(problems_)) showNotices(free);

  handleMouse(camera_, scene_ ? Camera(scene_->placement().center) : Camera(), free);
  shot_ = {.view = camera_.view(), .projection = camera_.projection(picture.size(), free)};
  if (scene_) scene_->addTo(shot_);
  if (scene_ && settings_.skeleton) scene_->showSkeleton(shot_);
  Gui::endFrame();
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
  const Playback& playback = scene_->playback();
  return fmt::format("{}: {} - qamview", playback.asset().name(), describeRoot(playback.puppet()));
}

Area Viewer::showPanels(const Area& picture) {
  const Area room{picture.min + kMargin, glm::max(picture.max - kMargin, kSmallestRoom)};
  Area free{{room.min.x + kColumnWidth, picture.min.y}, {room.max.x - kColumnWidth, room.max.y}};
  showLeftColumn(*scene_, {room.min, {free.min.x, room.max.y}});
  {
    const Panel panel("log", {{free.max.x, room.min.y}, room.max});
    showLog(scene_->playback());
  }
  const Panel panel("transport", centeredColumn(free, kTransportWidth), 1);
  showTransport(scene_->playback(), settings_);
  free.max.y -= panel.area().size().y;
  return free;
}

void Viewer::showNotices(const Area& free) {
  Area room = centeredColumn(free, kNoticeWidth);
  room.min.y += kMargin;
  if (!problems_.empty()) {
    const Panel panel("problems", {room.min, {room.max.x, room.center().y}});
    showProblems(lastFile_, problems_);
    if (button(0, "Dismiss", {.width = buttonWidth("Dismiss")})) problems_.clear();
  }
  if (!scene_) {
    const Panel panel("welcome", room, problems_.empty() ? 0.45f : 0.7f);
    showWelcome();
  }
}

}  // namespace qam::viewer
