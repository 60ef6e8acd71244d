#pragma once

#include <memory>

#include "camera.hpp"
#include "document.hpp"
#include "figure.hpp"
#include "layout.hpp"
#include "playback.hpp"
#include "transport.hpp"

namespace qam::viewer {

/// All that belongs to the open document, and is replaced when another opens.
class Scene {
 public:
  explicit Scene(Figure shown) : figure(std::move(shown)) {}
  Scene(const Scene&) = delete;
  Scene& operator=(const Scene&) = delete;
  virtual ~Scene() = default;

  [[nodiscard]] virtual Ticks time() const = 0;
  virtual void advance(Ticks step) = 0;
  /// Goes to an earlier time, as near as the scene can.
  virtual void rewind(Ticks /*time*/) {}
  virtual void request(ModeId /*mode*/) {}
  /// Null unless it is one puppet.
  virtual Playback* playback() { return nullptr; }
  /// Goes on from where the scene of an earlier version of the same file is.
  virtual void resume(const Scene& earlier) = 0;

  /// Cuts the rooms of its panels off `free`.
  virtual void showPanels(Area& free, Transport& transport, ViewSettings& settings) = 0;
  /// The shot must not outlive the scene.
  virtual void addTo(Shot& shot, const ViewSettings& settings) = 0;
  /// What it is doing, for the window's title.
  [[nodiscard]] virtual std::string status() const = 0;
  [[nodiscard]] virtual Camera homeCamera() const {
    return figure.sprite ? Camera::flat() : Camera(figure.placement().center);
  }

  [[nodiscard]] const PuppetAsset& asset() const { return figure.asset(); }

  /// These pause, and go to the neighbouring multiple of `kStep`.
  void step(Transport& transport) {
    transport.paused = true;
    advance(nextMultiple(time(), kStep) - time());
  }
  void stepBack(Transport& transport) {
    transport.paused = true;
    rewind((time() - Ticks{1}) / kStep * kStep);
  }

  Figure figure;
};

/// One puppet, with the panels that inspect and drive its machines.
std::unique_ptr<Scene> makePuppetScene(const Document& document, Figure figure);
/// Many puppets on a grid, with what they cost.
std::unique_ptr<Scene> makeCrowdScene(const Document& document, Figure figure);
/// A bare model, with its clips.
std::unique_ptr<Scene> makeClipScene(const Document& document, Figure figure);

}  // namespace qam::viewer
