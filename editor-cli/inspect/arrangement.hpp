#pragma once

#include <map>
#include <span>

#include "diagram.hpp"

namespace qam::cli {

/// A box of a diagram, by the names of its machine and its state. A machine with no states has a box with no
/// name.
using BoxName = std::pair<std::string, std::string>;
/// The middles of the boxes that a user has placed.
using Places = std::map<BoxName, glm::vec2>;

BoxName nameOfBox(const Diagram& diagram, std::size_t node);

/// The nearest place to `wanted` at which a box of this size touches none of `others`.
glm::vec2 freePlaceNear(const glm::vec2& wanted, const glm::vec2& size,
                        std::span<const Diagram::Node> others);

/// Places the boxes of one diagram after another, as a machine is edited. The first is laid out by Graphviz,
/// or in rows if it is large. After that no box moves unless the user moves it, and a new one goes beside a
/// neighbour.
class Arrangement {
 public:
  /// It adds a box for each machine that has none.
  [[nodiscard]] Diagram arrange(Diagram diagram, const Places& chosen);

 private:
  struct Box {
    glm::vec2 center;
    glm::vec2 size;
    std::string text;  ///< What that size was for.
  };
  /// A curve of Graphviz's, which holds while its boxes are as they were.
  struct Route {
    Diagram::Edge edge;
    Diagram::Node from;
    Diagram::Node to;
  };
  using RouteName = std::tuple<BoxName, BoxName, Diagram::Edge::Kind, bool, bool>;

  static RouteName nameOfRoute(const Diagram::Edge& edge, std::span<const BoxName> names);
  void followRenames(const std::vector<BoxName>& names);
  void layOutAfresh(const Diagram& diagram, std::span<const BoxName> names, const Places& chosen);
  void placeBoxes(Diagram& diagram, std::span<const BoxName> names, const Places& chosen);
  void reuseRoutes(Diagram& diagram, std::span<const BoxName> names) const;

  std::map<BoxName, Box> boxes_;  // Where each would be if the user had not placed it.
  std::map<RouteName, Route> routes_;
  std::vector<BoxName> lastNames_;
};

}  // namespace qam::cli
