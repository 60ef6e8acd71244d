#include "parameter_panel.hpp"

#include <algorithm>

#include "inspect/conditions.hpp"
#include "inspection/inspection.hpp"
#include "widgets.hpp"

namespace qam::viewer {
namespace {

struct Range {
  float least = 0;
  float most = 1;
};

/// It holds 0, 1, the initial value and every landmark, with room to pass a threshold at either end.
Range rangeOf(const detail::Graph& graph, ParameterId id) {
  std::vector<float> values = cli::landmarksOf(graph, id);
  const bool isSpeed = std::ranges::count(graph.plays, id, &detail::Play::speed) > 0;
  values.insert(values.end(), {0, isSpeed ? 2.0f : 1.0f, graph.parameters[id].initial});
  const auto [least, most] = std::ranges::minmax(values);
  const float room = graph.parameters[id].type == spec::Parameter::Type::Integer ? 1 : (most - least) / 10;
  return {least < 0 ? least - room : 0, most + room};
}

// The public API gives neither a parameter's type nor its uses.
void showParameter(Playback& playback, ParameterId id) {
  const detail::Graph& graph = inspection::graphOf(playback.asset());
  const spec::Parameter::Type type = graph.parameters[id].type;
  auto value = static_cast<float>(playback.puppet().parameter(id));
  const float width = columnWidth(2);
  label(playback.asset().name(id), width);
  ImGui::PushID(static_cast<int>(id.index()));
  if (type == spec::Parameter::Type::Boolean) {
    if (bool on = value != 0; ImGui::Checkbox("##parameter", &on)) playback.set(id, on ? 1 : 0);
  } else {
    const Range range = rangeOf(graph, id);
    const char* format = type == spec::Parameter::Type::Integer ? "%.0f" : "%.2f";
    if (slider(value, range.least, range.most, format, width)) playback.set(id, value);
  }
  ImGui::PopID();
}

}  // namespace

void showParameters(Playback& playback) {
  if (playback.asset().parameterCount() == 0) return;
  heading("PARAMETERS");
  for (std::size_t index = 0; index < playback.asset().parameterCount(); ++index)
    showParameter(playback, ParameterId(index));
  divider();
}

}  // namespace qam::viewer
