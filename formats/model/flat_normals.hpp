#pragma once

#include <qam/mesh.hpp>

#include "model/model_fault.hpp"

namespace qam::detail {

/// Gives each triangle its own normal, also in each morph target. Triangles of one plane still share
/// vertices.
void flattenNormals(Mesh& mesh, ModelBudget& budget);

}  // namespace qam::detail
