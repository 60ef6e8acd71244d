#pragma once

#include <filesystem>
#include <optional>

#include <glm/vec2.hpp>

#include "document.hpp"
#include "layout.hpp"

/// The ways to run a `Viewer`. Each reports what goes wrong, and is then false.
namespace qam::viewer {

inline constexpr glm::ivec2 kDefaultSize{1280, 800};

struct Presentation {
  glm::ivec2 size = kDefaultSize;
  ViewSettings settings{};
};

struct Recording {
  Ticks length = std::chrono::seconds(4);
  int framesPerSecond = 25;
};

/// Runs until the window is closed. A document that failed is a failure only if no other took its place.
bool runWindow(const std::optional<Document>& document, const Presentation& presentation);

bool writeScreenshot(const Document& document, const Presentation& presentation,
                     const std::filesystem::path& file);
bool writeRecording(const Document& document, const Presentation& presentation, const Recording& recording,
                    const std::filesystem::path& file);

}  // namespace qam::viewer
