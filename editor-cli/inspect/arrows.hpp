#pragma once

#include "diagram.hpp"

namespace qam::cli {

/// Gives each edge that has no curve a direct one between its boxes. Edges that join the same two are bowed
/// apart.
void drawDirectArrows(Diagram& diagram);

/// Fits each cluster around its boxes, their loops and the clusters in it.
void frameClusters(Diagram& diagram);

/// From a point to the nearest part of an edge's curve.
float distanceTo(const Diagram::Edge& edge, const glm::vec2& point);

}  // namespace qam::cli
