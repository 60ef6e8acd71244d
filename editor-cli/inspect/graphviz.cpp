#include <algorithm>
#include <memory>

#include <graphviz/gvc.h>

#include "diagram.hpp"
#include "inspection/inspection.hpp"

namespace qam::cli {
namespace {

using detail::concat;

constexpr std::size_t kMostOfAKind = 800;  // States, or arrows.

/// A diagram that Graphviz has laid out. Graphviz has global state, so use one at a time.
class Drawing {
 public:
  explicit Drawing(const Diagram& diagram) {
    agseterr(AGMAX);  // It would print.
    if (diagram.nodes.size() > kMostOfAKind || diagram.edges.size() > kMostOfAKind) {
      fault_ = {.cause = concat("the graph has ", diagram.nodes.size(), " states and ", diagram.edges.size(),
                                " arrows, and more than ", kMostOfAKind,
                                " of either cannot be laid out in good time"),
                .remedy = "write it as DOT"};
      return;
    }
    graph_.reset(agmemread(toDot(diagram).c_str()));
    if (!graph_ || gvLayout(context(), graph_.get(), "dot") != 0)
      fault_ = {.cause = "Graphviz cannot lay the graph out"};
  }

  [[nodiscard]] const std::optional<Diagnostic>& fault() const { return fault_; }

  void place(Diagram& diagram) const {
    diagram.size = {GD_bb(graph_.get()).UR.x, GD_bb(graph_.get()).UR.y};
    placeClusters(graph_.get(), diagram);
    std::vector<Agedge_t*> edges;
    for (std::size_t i = 0; i < diagram.nodes.size(); ++i) {
      Agnode_t* const node = agnode(graph_.get(), concat("n", i).data(), 0);
      diagram.nodes[i].center = toPlace(ND_coord(node));
      diagram.nodes[i].size = {ND_width(node) * POINTS_PER_INCH, ND_height(node) * POINTS_PER_INCH};
      for (Agedge_t* edge = agfstout(graph_.get(), node); edge != nullptr;
           edge = agnxtout(graph_.get(), edge))
        edges.push_back(edge);
    }
    // Back into the order in which they were written.
    std::ranges::sort(edges, {}, [](Agedge_t* edge) { return unsigned{AGSEQ(edge)}; });
    for (std::size_t i = 0; i < edges.size(); ++i) placeEdge(edges[i], diagram.edges[i]);
  }

  [[nodiscard]] Result<std::string> render(const std::string& format) const {
    if (format == "png")
      agsafeset(graph_.get(), std::string("dpi").data(), std::string("120").data(), std::string().data());
    char* bytes = nullptr;
    unsigned size = 0;
    if (gvRenderData(context(), graph_.get(), format.c_str(), &bytes, &size) != 0)
      return Diagnostic{.cause = "Graphviz cannot write " + format};
    const std::unique_ptr<char, void (*)(char*)> owner(bytes, gvFreeRenderData);
    return std::string(bytes, size);
  }

 private:
  /// Graphviz does not survive a second context in one process.
  static GVC_t* context() {
    static GVC_t* const kContext = gvContext();
    return kContext;
  }

  struct Closer {
    void operator()(Agraph_t* graph) const {
      gvFreeLayout(context(), graph);
      agclose(graph);
    }
  };

  [[nodiscard]] glm::vec2 toPlace(pointf point) const {
    return {point.x, GD_bb(graph_.get()).UR.y - point.y};
  }

  void placeClusters(Agraph_t* parent, Diagram& diagram) const {
    for (int i = 1; i <= GD_n_cluster(parent); ++i) {
      Agraph_t* const cluster = GD_clust(parent)[i];
      Diagram::Cluster& placed =
          diagram.clusters[std::stoul(agnameof(cluster) + std::string_view("cluster").size())];
      placed.min = toPlace({GD_bb(cluster).LL.x, GD_bb(cluster).UR.y});
      placed.max = toPlace({GD_bb(cluster).UR.x, GD_bb(cluster).LL.y});
      placeClusters(cluster, diagram);
    }
  }

  void placeEdge(Agedge_t* edge, Diagram::Edge& placed) const {
    if (ED_label(edge)) placed.labelCentre = toPlace(ED_label(edge)->pos);
    if (ED_spl(edge) == nullptr) return;
    const bezier& curve = ED_spl(edge)->list[0];
    for (int i = 0; i < curve.size; ++i) placed.curve.push_back(toPlace(curve.list[i]));
    placed.tip = toPlace(curve.ep);
  }

  std::unique_ptr<Agraph_t, Closer> graph_;
  std::optional<Diagnostic> fault_;
};

}  // namespace

Result<Diagram> layOut(Diagram diagram) {
  const Drawing drawing(diagram);
  if (const std::optional<Diagnostic>& fault = drawing.fault()) return *fault;
  drawing.place(diagram);
  return diagram;
}

Result<std::string> render(const Diagram& diagram, const std::string& format) {
  const Drawing drawing(diagram);
  if (const std::optional<Diagnostic>& fault = drawing.fault()) return *fault;
  return drawing.render(format);
}

}  // namespace qam::cli
