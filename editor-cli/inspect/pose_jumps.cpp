#include <algorithm>
#include <map>
#include <set>

#include "inspect/analysis.hpp"

namespace qam::cli {
namespace {

using namespace detail;

constexpr float kVisible = 0.05f;  // Metres.

struct Jump {
  float distance = 0;
  JointId joint;
};

/// Compares the end of one segment with the start of another, on the joints that one machine controls.
class JumpGauge {
 public:
  JumpGauge(const Subject& subject, MachineId machine)
      : graph_(subject.graph()), model_(subject.asset.model()), pose_(model_) {
    const std::span<const float> weights = inspection::bindingOf(subject.asset, machine);
    const std::vector<bool> bound(weights.begin(), weights.end());
    const std::vector<bool> seen = findSeenJoints(subject.asset);
    std::vector<JointId> anchors;
    for (std::size_t i = 0; i < bound.size(); ++i) {
      const JointId parent = model_.joints()[i].parent;
      anchors.push_back(parent && bound[parent.index()] ? anchors[parent.index()] : parent);
      if (bound[i] && seen[i])
        probes_.push_back({JointId(i), anchors[i], 0.1f / std::max(glm::length(pose_.joints[i][0]), 1e-6f)});
    }
  }

  Jump between(PlayId ending, PlayId starting) {
    if (!hasClip(ending) || !hasClip(starting)) return {};
    const std::vector<glm::vec3>& before = pointsOf(ending, true);
    const std::vector<glm::vec3>& after = pointsOf(starting, false);
    Jump worst;
    for (std::size_t i = 0; i < before.size(); ++i) {
      if (const float distance = glm::distance(before[i], after[i]); distance > worst.distance)
        worst = {distance, probes_[i / 3].joint};
    }
    return worst;
  }

 private:
  struct Probe {
    JointId joint;
    JointId anchor;  // The nearest joint above it that another machine controls.
    float skin;
  };

  /// A rig's controls move no vertex, and may jump as they like.
  static std::vector<bool> findSeenJoints(const PuppetAsset& asset) {
    const Model& model = asset.model();
    std::vector<bool> seen(model.joints().size(), asset.visibleMeshes().empty());
    for (const MeshId mesh : asset.visibleMeshes()) {
      for (const Vertex& vertex : model.meshes()[mesh.index()].vertices)
        seen[model.palette()[vertex.entries[0]].joint.index()] = true;
    }
    return seen;
  }

  /// A blend space has none: its pose depends on the parameters.
  [[nodiscard]] bool hasClip(PlayId play) const {
    return graph_.playables[graph_.plays[play].animation].blend() == nullptr;
  }

  const std::vector<glm::vec3>& pointsOf(PlayId id, bool atEnd) {
    const Play& play = graph_.plays[id];
    const auto& segment = std::get<Segment>(graph_.playables[play.animation].source);
    const Ticks time = atEnd != play.reverse ? segment.to : segment.from;
    const auto [known, isNew] = points_.try_emplace({segment.clip, time});
    if (!isNew) return known->second;
    model_.pose(segment.clip, time, pose_);
    for (const auto& [joint, anchor, skin] : probes_) {
      // As it would look with the anchor at rest.
      const glm::mat4 toRest =
          anchor ? rest_.joints[anchor.index()] * glm::inverse(pose_.joints[anchor.index()]) : glm::mat4(1);
      const glm::mat4 matrix = toRest * pose_.joints[joint.index()];
      for (int axis = 0; axis < 3; ++axis) known->second.emplace_back(matrix[3] + matrix[axis] * skin);
    }
    return known->second;
  }

  const Graph& graph_;
  const Model& model_;
  Pose pose_;
  Pose rest_{model_};
  std::vector<Probe> probes_;
  std::map<std::pair<ClipId, Ticks>, std::vector<glm::vec3>> points_;
};

}  // namespace

void warnOfPoseJumps(const Subject& subject, const Exploration& exploration, Report& report) {
  if (subject.asset.model().joints().empty()) return;
  const Graph& graph = subject.graph();
  JumpGauge gauge(subject, exploration.machine);
  std::set<std::tuple<StateId, TransitionId, PlayId, PlayId>> measured;
  for (const Exploration::Step& step : exploration.steps) {
    if (!step.played || step.from == Exploration::kStopped) continue;
    const Exploration::Situation& before = exploration.nodes[step.from].situation;
    const TransitionId transition = step.transitions.empty() ? TransitionId() : step.transitions.front();
    const bool tweened = std::ranges::any_of(
        step.transitions, [&](TransitionId id) { return graph.transitions[id].tween.has_value(); });
    if (tweened || !before.showing ||
        !measured.emplace(before.state, transition, before.showing, step.firstPlayed).second)
      continue;

    const Jump jump = gauge.between(before.showing, step.firstPlayed);
    if (jump.distance < kVisible) continue;
    report.warning(
        transition ? subject.origins.transitions[transition]->where
                   : subject.origins.states[before.state]->where,
        concat("the pose jumps from the end of ",
               quote(graph.animationNames[graph.plays[before.showing].animation]), " to the start of ",
               quote(graph.animationNames[graph.plays[step.firstPlayed].animation]), ": ",
               quote(subject.asset.model().joints()[jump.joint.index()].name), " moves ",
               std::lround(jump.distance * 100), " cm"),
        R"(go there by a transition with a tween, which may be tween="0" if the cut is meant)");
  }
}

}  // namespace qam::cli
