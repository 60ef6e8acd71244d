#include "figure.hpp"

#include "widgets.hpp"

namespace qam::viewer {

Result<Figure> Figure::create(const PuppetAsset& asset, Stage& stage, const Figure* earlier) {
  Result<gl::GpuModel> model =
      earlier && earlier->shows(asset.model()) ? earlier->model_ : stage.upload(asset.model());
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

void Figure::standAs(const Figure& other) {
  if (!other.shows(asset_.model())) return;
  placement_ = other.placement_;
  placedCentroid_ = other.placedCentroid_;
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
  const auto controllerOf = [&](JointId joint) { return puppet ? puppet->controller(joint) : kRootMachine; };
  const JointId hovered =
      paintSkeleton(shot, [&](JointId joint) { return machineColor(controllerOf(joint)); });
  if (!hovered) return;
  std::string text = asset_.model().joints()[hovered.index()].name;
  if (puppet)
    text.append(": ").append(controllerOf(hovered) ? asset_.name(controllerOf(hovered)) : "at rest");
  tooltip(text);
}

JointId Figure::paintSkeleton(const Shot& shot, const SkeletonOverlay::Palette& colorOf) const {
  return skeleton_.show(colorOf, pose_, shot.projection * shot.view * placement_.world);
}

}  // namespace qam::viewer
