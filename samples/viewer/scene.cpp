#include "scene.hpp"

namespace qam::viewer {

Scene::Scene(const Document& document, gl::GpuModel model)
    : playback_(document), model_(std::move(model)), skeleton_(playback_.asset()) {
  const Bounds atFirst = measure(playback_.asset(), playback_.pose());
  playback_.advanceTo(document.start);
  placement_ = place(atFirst, measure(playback_.asset(), playback_.pose()));
  placedCentroid_ = centroid(playback_.pose());
}

void Scene::addTo(Shot& shot) const {
  const Pose& pose = playback_.pose();
  const glm::vec3 travel = glm::mat3(placement_.world) * (centroid(pose) - placedCentroid_);
  shot.placement = placement_;
  shot.shadowCenter = placement_.center + travel;
  shot.casts.push_back({.model = model_,
                        .meshes = playback_.asset().visibleMeshes(),
                        .instances = {{&placement_.world, 1}, pose.palette, pose.morphs}});
}

void Scene::showSkeleton(const Shot& shot) const {
  skeleton_.show(playback_.puppet(), playback_.pose(), shot.projection * shot.view * placement_.world);
}

}  // namespace qam::viewer
