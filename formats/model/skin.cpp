#include "model/skin.hpp"

#include <algorithm>
#include <bit>
#include <optional>

namespace qam::detail {

std::uint16_t PaletteBuilder::entryFor(JointId joint, const glm::mat4& inverseBind) {
  // An index past 16 bits wraps, and `checkModel` then refuses the palette for its size.
  const auto [known, isNew] =
      known_.try_emplace({joint, std::bit_cast<std::array<std::uint32_t, 16>>(inverseBind)},
                         static_cast<std::uint16_t>(palette_.size()));
  if (isNew) palette_.push_back({joint, inverseBind});
  return known->second;
}

bool addInfluence(Vertex& vertex, std::uint16_t entry, float weight) {
  if (weight <= 0) return true;
  const auto lightest =
      static_cast<std::size_t>(std::ranges::min_element(vertex.weights) - vertex.weights.data());
  const bool hasRoom = vertex.weights[lightest] == 0;
  if (!(weight <= vertex.weights[lightest])) {  // Not a number goes in too, for `checkModel` to find.
    vertex.entries[lightest] = entry;
    vertex.weights[lightest] = weight;
  }
  return hasRoom;
}

void warnOfDroppedInfluences(const Mesh& mesh, const Location& where, Report& report) {
  report.warning(where, concat("mesh ", quote(mesh.name), " has vertices with more than ", kMaxInfluences,
                               " influences, of which the lightest are dropped"));
}

void attachLooseVertices(Mesh& mesh, PaletteBuilder& palette) {
  std::optional<std::uint16_t> rigid;
  for (Vertex& vertex : mesh.vertices) {
    if (std::ranges::any_of(vertex.weights, [](float weight) { return weight != 0; })) continue;
    if (!rigid) rigid = palette.entryFor(mesh.node);
    addInfluence(vertex, *rigid, 1);
  }
}

}  // namespace qam::detail
