#include "editor/play_panel.hpp"

#include <fmt/core.h>

#include "controls.hpp"
#include "parameter_panel.hpp"

namespace qam::viewer {

void showPlayPanel(Area& column, const Work& work) {
  if (work.playback == nullptr) return;
  Playback& playback = *work.playback;
  const Panel panel("play", {{column.min.x, column.center().y}, column.max}, 1);
  // The panel grows upwards, so what comes and goes is at its top, where it moves no button.
  if (!work.preview.asset)
    paragraph("The file has errors, so the character does not show your last edits.",
              {kErrorColor, Font::Small});
  showObjection(playback);
  toggle(-1, work.transport.paused ? "Play" : "Pause", work.transport.paused, buttonWidth("Pause"));
  ImGui::SameLine();
  if (button("Replay",
             {.highlight = playback.isReplaying() ? kTextColor : 0, .dimmed = !playback.canReplay()}))
    toggleReplay(playback, work.transport);
  hint("Ctrl+R. Gives your last inputs again and again, while you edit.");
  ImGui::SameLine();
  showSpeed(work.transport, 72);
  ImGui::SameLine();
  Row(ImGui::GetFrameHeight())
      .right(fmt::format("{:.2f} s", toSeconds(playback.puppet().time())), {kMutedColor, Font::Small});
  divider();
  showParameters(playback);
  if (work.preview.asset || playback.asset().modeCount() > 0) showModes(playback);
  cutBottom(column, panel.area().size().y);
}

}  // namespace qam::viewer
