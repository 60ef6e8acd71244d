#pragma once

#include <optional>
#include <string>
#include <vector>

#include <glm/vec2.hpp>

#include <qam/puppet_asset.hpp>

namespace qam::cli {

/// A tree of machines as boxes and arrows. Places are in points, with y downwards, once it has been laid out.
struct Diagram {
  struct Node {
    enum class Kind {
      State,
      Base,   ///< A state that only lends its transitions.
      Merge,  ///< Where a machine stops. It has no state.
      Empty,  ///< It stands in a machine that has no states.
    };
    Kind kind = Kind::State;
    MachineId machine{};
    StateId state{};
    std::string title{};
    std::string detail{};  ///< What it plays.
    bool start = false;
    std::optional<std::size_t> extends{};  ///< A node.
    glm::vec2 center{0};
    glm::vec2 size{0};
  };

  /// Where a transition was written.
  struct Origin {
    MachineId machine{};
    StateId state{};        ///< None for a machine-wide one.
    std::size_t index = 0;  ///< Among its owner's transitions.
  };

  struct Edge {
    enum class Kind { Sequence, Default, Mode, Branch };
    Kind kind = Kind::Sequence;
    std::size_t from = 0;
    std::size_t to = 0;
    std::string label{};
    bool tweened = false;
    bool weighted = false;
    bool inherited = false;          ///< Other states have it too, by extending `from`.
    std::vector<glm::vec2> curve{};  ///< The control points of joined cubic Bezier curves.
    glm::vec2 tip{0};                ///< The point of the arrow, just past the curve.
    glm::vec2 labelCentre{0};
    std::vector<Origin> transitions{};  ///< All that it stands for. None for a sequence's.
  };

  struct Cluster {
    MachineId parent{};
    std::string name{};
    std::string title{};
    glm::vec2 min{0};
    glm::vec2 max{0};
  };

  std::vector<Node> nodes;  ///< The states in order of `StateId`, and then the others.
  std::vector<Edge> edges;
  std::vector<Cluster> clusters;  ///< In order of `MachineId`.
  glm::vec2 size{0};

  /// The arrow that a machine in `from` follows to `to`, its own or inherited. With no `to`, its merge.
  [[nodiscard]] std::optional<std::size_t> edgeTaken(StateId from, StateId to) const;
};

Diagram drawDiagram(const PuppetAsset& asset);
/// The description may have errors. A transition to a state that does not exist is drawn as a loop.
Diagram drawDiagram(const spec::Machine& machine);

/// In Graphviz's language.
std::string toDot(const Diagram& diagram);

/// Fills in the places. It refuses a diagram too large to read, whose layout would take minutes.
Result<Diagram> layOut(Diagram diagram);

/// The bytes of a picture. `format` is "svg" or "png".
Result<std::string> render(const Diagram& diagram, const std::string& format);

}  // namespace qam::cli
