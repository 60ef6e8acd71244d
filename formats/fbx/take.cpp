#include "fbx/take.hpp"

#include <algorithm>
#include <cmath>

namespace qam::detail::fbx {
namespace {

/// A curve node's channel is "d|X", "d|Y" or "d|Z", or is named after a property that has one number.
std::size_t componentOf(std::string_view channel) {
  if (channel == "d|Y" || channel == "Y") return 1;
  return channel == "d|Z" || channel == "Z" ? 2 : 0;
}

/// A mirrored scale keeps its sign.
glm::dvec3 raised(const glm::dvec3& scale, double power) {
  return power > 0 ? glm::sign(scale) * glm::pow(glm::abs(scale), glm::dvec3(power)) : glm::dvec3(1);
}

AnimationLayer::Mode modeOf(const Properties& layer) {
  switch (layer.choice("BlendMode", 0)) {
    case 0: return AnimationLayer::Mode::Add;
    case 2: return AnimationLayer::Mode::Mix;
    default: return AnimationLayer::Mode::Replace;
  }
}

}  // namespace

glm::dvec3 Track::valueAt(double time) const {
  glm::dvec3 value = rest_;
  for (const auto& [layer, source] : layers_) {
    // A number that the layer leaves out must change nothing.
    glm::dvec3 own =
        layer->mode == AnimationLayer::Mode::Add ? glm::dvec3(multiplies(*layer) ? 1 : 0) : value;
    for (std::size_t i = 0; i < 3; ++i) {
      double& number = own[static_cast<int>(i)];
      number = source->curves[i] ? source->curves[i]->valueAt(time) : source->constants[i].value_or(number);
    }
    const double weight = layer->weightCurve ? layer->weightCurve->valueAt(time) / 100 : layer->weight;
    value = combine(value, own, *layer, std::clamp(weight, 0.0, 1.0));
  }
  return value;
}

glm::dvec3 Track::combine(const glm::dvec3& below, const glm::dvec3& own, const AnimationLayer& layer,
                          double weight) const {
  if (layer.mode == AnimationLayer::Mode::Replace) return own;
  const bool adds = layer.mode == AnimationLayer::Mode::Add;
  if (multiplies(layer)) return (adds ? below : raised(below, 1 - weight)) * raised(own, weight);
  if (kind_ != Kind::Rotation || !layer.composesRotations)
    return adds ? below + own * weight : glm::mix(below, own, weight);
  const glm::dquat from = order_.toRotation(below);
  const glm::dquat to = adds ? from * order_.toRotation(own) : order_.toRotation(own);
  return order_.toDegrees(glm::normalize(glm::slerp(from, to, weight)));
}

void Track::addCorners(double start, double end, std::vector<Corner>& corners, ModelBudget& budget) const {
  for (const auto& [layer, source] : layers_) {
    for (const Curve* curve : {source->curves[0], source->curves[1], source->curves[2], layer->weightCurve}) {
      if (curve) curve->addCorners(start, end, corners, budget);
    }
  }
}

Take::Take(const Object& stack, const Scene& scene) : name_(stack.name) {
  const std::vector<const Object*> layers = scene.below(stack, "AnimationLayer");
  if (layers.size() > limits::kFbxLayers)
    throw stack.record->fault(concat("has more than ", limits::kFbxLayers, " layers, which is the limit"));
  const auto isSolo = [](const Object* layer) { return layer->properties.choice("Solo", 0) != 0; };
  const bool anySolo = std::ranges::any_of(layers, isSolo);
  for (const Object* layer : layers) {
    const bool isBase = layer == layers.front();
    if (!isBase && (layer->properties.choice("Mute", 0) != 0 || (anySolo && !isSolo(layer)))) continue;
    addLayer(*layer, scene);
    if (isBase) layers_.back().mode = AnimationLayer::Mode::Replace;
  }
  findSpan(stack, scene);
}

void Take::addLayer(const Object& source, const Scene& scene) {
  const Properties& p = source.properties;
  AnimationLayer layer{modeOf(p), p.choice("RotationAccumulationMode", 0) == 0,
                       p.choice("ScaleAccumulationMode", 0) == 0, p.number("Weight", 100) / 100};
  for (const Object* curveNode : scene.below(source, "AnimationCurveNode")) {
    const LayerCurves curves = readCurves(*curveNode, scene);
    scene.budget().spendNumbers(16 * curveNode->parents.size() + curveNode->children.size());
    for (const auto& [target, property] : curveNode->parents) {
      if (!property.empty()) layer.properties.emplace(std::pair(target, property), curves);
      if (target == &source && property == "Weight") layer.weightCurve = curves.curves[0];
    }
  }
  layers_.push_back(std::move(layer));
}

LayerCurves Take::readCurves(const Object& curveNode, const Scene& scene) {
  LayerCurves found;
  for (const Record& channel : curveNode.record->child("Properties70").children) {
    if (const std::string_view name = channel.text(0); name.starts_with("d|"))
      found.constants[componentOf(name)] = curveNode.properties.number(name, 0);
  }
  for (const auto& [object, channel] : curveNode.children) {
    if (object->kind != "AnimationCurve") continue;
    const auto known = curves_.try_emplace(object, *object, scene).first;
    if (known->second.keys().empty()) {
      curves_.erase(known);
    } else {
      found.curves[componentOf(channel)] = &known->second;
    }
  }
  return found;
}

/// A take states its span among its properties or in the older list of takes. Otherwise its keys give it.
void Take::findSpan(const Object& stack, const Scene& scene) {
  double start = stack.properties.number("LocalStart", 0);
  double end = stack.properties.number("LocalStop", 0);
  const std::vector<Record>& listed = scene.file().root.child("Takes").children;
  scene.budget().spendNumbers(listed.size());
  for (const Record& take : listed) {
    if (start != 0 || end != 0 || take.text(0) != name_) continue;
    start = take.child("LocalTime").number(0).value_or(0);
    end = take.child("LocalTime").number(1).value_or(0);
  }
  start_ = start / scene.ticksPerSecond();
  end_ = std::max(start, end) / scene.ticksPerSecond();
  if (start == 0 && end == 0 && hasKeys()) {
    start_ = HUGE_VAL;
    end_ = -HUGE_VAL;
    for (const auto& [object, curve] : curves_) {
      start_ = std::min(start_, curve.keys().front().time);
      end_ = std::max(end_, curve.keys().back().time);
    }
  }
}

Track Take::animate(Track track, const Object& object, std::string_view property) const {
  for (const AnimationLayer& layer : layers_) {
    const auto found = layer.properties.find({&object, property});
    if (found != layer.properties.end()) track.addLayer(layer, found->second);
  }
  return track;
}

}  // namespace qam::detail::fbx
