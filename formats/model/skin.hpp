#pragma once

#include <array>
#include <map>

#include <qam/model_spec.hpp>

#include "base/report.hpp"

namespace qam::detail {

/// Fills a model's palette. Meshes that bind a joint in the same pose share its entry.
class PaletteBuilder {
 public:
  explicit PaletteBuilder(std::vector<PaletteEntry>& palette) : palette_(palette) {}

  /// With no inverse bind matrix, the entry holds a mesh rigidly to the joint.
  std::uint16_t entryFor(JointId joint, const glm::mat4& inverseBind = glm::mat4(1));

 private:
  std::vector<PaletteEntry>& palette_;
  std::map<std::pair<JointId, std::array<std::uint32_t, 16>>, std::uint16_t> known_;
};

/// Adds an influence to a vertex whose weights started at 0. False if it had to drop the lightest.
bool addInfluence(Vertex& vertex, std::uint16_t entry, float weight);

void warnOfDroppedInfluences(const Mesh& mesh, const Location& where, Report& report);

/// Holds each vertex that has no influence rigidly to the mesh's node.
void attachLooseVertices(Mesh& mesh, PaletteBuilder& palette);

}  // namespace qam::detail
