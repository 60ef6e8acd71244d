#include <algorithm>
#include <cerrno>
#include <fstream>
#include <functional>
#include <system_error>

#include "display/gif_writer.hpp"
#include "display/png_file.hpp"
#include "front_ends.hpp"
#include "headless_context.hpp"
#include "report.hpp"
#include "viewer.hpp"

namespace qam::viewer {
namespace {

/// A large picture is a sharper copy of the default one.
float scaleFor(const glm::ivec2& size) {
  const glm::vec2 ratio = glm::vec2(size) / glm::vec2(kDefaultSize);
  return std::max(1.0f, std::min(ratio.x, ratio.y));
}

bool cannotWrite(const std::filesystem::path& file) {
  const std::string reason = std::generic_category().message(errno);
  report({{.file = file.string(), .cause = "cannot write the picture: " + reason}});
  return false;
}

/// Runs a job on a viewer that needs no display, once its panels have settled.
bool capture(const Document& document, const Presentation& presentation,
             const std::function<bool(Viewer&)>& job) {
  // The editor opens a file with errors.
  if (!document.asset && !presentation.settings.editing) return false;
  const Result<HeadlessContext> context = HeadlessContext::create();
  if (failed(context)) return false;
  const auto stage = Stage::create(HeadlessContext::loader());
  if (failed(stage)) return false;

  Viewer viewer(**stage, presentation.settings);
  if (!viewer.open(document) && !presentation.settings.editing) return false;
  viewer.settle(presentation.size, scaleFor(presentation.size));
  return job(viewer);
}

}  // namespace

bool writeScreenshot(const Document& document, const Presentation& presentation,
                     const std::filesystem::path& file) {
  return capture(document, presentation, [&](Viewer& viewer) {
    const Result<const Canvas*> canvas = viewer.draw();
    if (failed(canvas)) return false;
    return display::writePng(file, presentation.size, (*canvas)->readPixels()) || cannotWrite(file);
  });
}

bool writeRecording(const Document& document, const Presentation& presentation, const Recording& recording,
                    const std::filesystem::path& file) {
  const Ticks interval{kTicksPerSecond / recording.framesPerSecond};
  const std::int64_t frames = std::max<std::int64_t>((recording.length + interval / 2) / interval, 1);
  return capture(document, presentation, [&](Viewer& viewer) {
    std::ofstream out(file, std::ios::binary);
    display::GifWriter gif(out, presentation.size, recording.framesPerSecond);
    for (std::int64_t frame = 0; frame < frames && out; ++frame) {
      const Result<const Canvas*> canvas = viewer.draw();
      if (failed(canvas)) return false;
      gif.add((*canvas)->readPixels());
      viewer.play(toSeconds(interval));
      viewer.settle(presentation.size, scaleFor(presentation.size));
    }
    gif.finish();
    return out.flush() || cannotWrite(file);
  });
}

}  // namespace qam::viewer
