#include "figure.hpp"

namespace qam::viewer {

Result<Figure> Figure::create(const PuppetAsset& asset, Stage& stage) {
  Result<gl::GpuModel> model = stage.upload(asset.model());
  if (!model) return model.diagnostics();
  Figure figure(asset, std::move(*model));
  if (asset.sprite().layerCount() > 0) {
    Result<gl::GpuSprite> sheets = stage.upload(asset.sprite());
    if (!sheets) return sheets.diagnostics();
    figure.sprite.emplace(asset.sprite(), std::move(*sheets));
  }
  return figure;
}

Figure::Figure(const PuppetAsset& asset, gl::GpuModel model)
    : asset_(asset), model_(std::move(model)), skeleton_(asset), pose_(asset.model()) {}

CrowdFrame Figure::crowdFrame(std::size_t count) {
  crowdPalettes_.resize(count * pose_.palette.size());
  crowdMorphs_.resize(count * pose_.morphs.size());
  return {.palettes = crowdPalettes_, .morphs = crowdMorphs_};
}

void Figure::stand(const Bounds& first) {
  placement_ = place(first, bounds());
  placedCentroid_ = centroid(pose_);
}

bool Figure::onlySkeleton() const {
  return asset_.visibleMeshes().empty() && !pose_.joints.empty();
}

void Figure::addTo(Shot& shot) const {
  const glm::vec3 travel = glm::mat3(placement_.world) * (centroid(pose_) - placedCentroid_);
  shot.placement = placement_;
  shot.shadowCenter = placement_.center + travel;
  shot.models = {model_, asset_.visibleMeshes(), {{&placement_.world, 1}, pose_.palette, pose_.morphs}};
}

void Figure::addCrowdTo(Shot& shot, std::span<const glm::mat4> worlds) const {
  shot.models = {model_, asset_.visibleMeshes(), {worlds, crowdPalettes_, crowdMorphs_}};
}

void Figure::showSkeleton(const Shot& shot, const Puppet* puppet) const {
  skeleton_.show(puppet, pose_, shot.projection * shot.view * placement_.world);
}

}  // namespace qam::viewer
