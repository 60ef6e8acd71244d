// A blend channel has a weight and one or more shapes, each of which is reached at a weight of its own.
// Between two of them the mesh moves in a straight line.
//
// A morph is linear in its weight. So the channel's own morph goes straight to the last shape, and each
// in-between gets a morph that holds how far it lies off that line. A clip fades that one in and out as the
// channel passes it.

#include <algorithm>
#include <cmath>

#include "fbx/parts.hpp"

namespace qam::detail::fbx {
namespace {

/// Offsets for each control point.
struct Offsets {
  std::vector<glm::vec3> positions;
  std::vector<glm::vec3> normals;

  void add(const Offsets& other, double share) {
    for (std::size_t i = 0; i < positions.size(); ++i) {
      positions[i] += other.positions[i] * static_cast<float>(share);
      normals[i] += other.normals[i] * static_cast<float>(share);
    }
  }
};

/// `shares` has a percentage for each point that the shape lists, or is empty.
Offsets readShape(const Object& shape, std::size_t pointCount, double scale, std::span<const double> shares,
                  const Scene& scene) {
  const std::vector<double> indices = scene.numbers(shape.record->child("Indexes"));
  const std::vector<double> positions = scene.numbers(shape.record->child("Vertices"));
  const std::vector<double> normals = scene.numbers(shape.record->child("Normals"));
  if (positions.size() != 3 * indices.size())
    throw shape.record->fault(
        concat("has ", indices.size(), " vertices and ", positions.size() / 3, " offsets"));
  scene.budget().spendNumbers(pointCount);
  Offsets offsets{std::vector(pointCount, glm::vec3(0)), std::vector(pointCount, glm::vec3(0))};
  for (std::size_t i = 0; i < indices.size(); ++i) {
    const std::size_t point = toIndex(indices[i]);
    if (point >= pointCount) continue;
    const double share = shares.size() == indices.size() ? scale * shares[i] / 100 : scale;
    const auto at = [&](const std::vector<double>& all) {
      return glm::vec3(glm::dvec3(all[3 * i], all[3 * i + 1], all[3 * i + 2]) * share);
    };
    offsets.positions[point] += at(positions);
    if (normals.size() == positions.size() && glm::length(at(normals)) < 1e9f)
      offsets.normals[point] += at(normals);
  }
  return offsets;
}

void addTargets(MorphId morph, const Offsets& offsets, Geometry& geometry, ModelBudget& budget) {
  for (Surface& surface : geometry.surfaces) {
    const auto gather = [&](const std::vector<glm::vec3>& ofPoints, std::pmr::vector<glm::vec3>& ofVertices) {
      if (std::ranges::all_of(surface.points, [&](std::uint32_t p) { return ofPoints[p] == glm::vec3(0); }))
        return;
      budget.spendNumbers(3 * surface.points.size());
      for (const std::uint32_t point : surface.points) ofVertices.push_back(ofPoints[point]);
    };
    MorphTarget target{morph};
    gather(offsets.positions, target.positions);
    if (target.positions.empty()) continue;
    gather(offsets.normals, target.normals);
    surface.mesh.morphTargets.push_back(std::move(target));
  }
}

/// Blender states it outside the properties.
double restWeightOf(const Object& channel) {
  const double own = channel.record->child("DeformPercent").number(0).value_or(0);
  return (channel.properties.states("DeformPercent") ? channel.properties.number("DeformPercent", own)
                                                     : own) /
         100;
}

class ChannelImporter {
 public:
  ChannelImporter(JointId node, Geometry& geometry, Import& import)
      : node_(node), geometry_(geometry), import_(import) {}

  void run(const Object& channel) {
    const Scene& scene = import_.scene;
    // Blender has no in-betweens, and uses that array for a weight on each point.
    const std::vector<double> fullWeights = scene.numbers(channel.record->child("FullWeights"));
    const std::span<const double> shares = scene.isFromBlender() ? fullWeights : std::span<const double>();
    std::map<double, const Object*> shapes;
    std::size_t count = 0;
    for (const Object* shape : scene.below(channel, "Geometry", "Shape")) {
      const double weight = count < fullWeights.size() && shares.empty() ? fullWeights[count] / 100 : 1;
      shapes.emplace(std::abs(weight) > 1e-6 && std::abs(weight) < 1e6 ? weight : 1, shape);
      ++count;
    }
    const std::string& name =
        channel.name.empty() && count > 0 ? shapes.rbegin()->second->name : channel.name;
    const MorphId own = addMorph(name, {&channel, {}});
    if (shapes.empty()) return;

    const auto [lastWeight, last] = *shapes.rbegin();
    const Offsets line = readShape(*last, geometry_.pointCount, 1 / lastWeight, shares, scene);
    addTargets(own, line, geometry_, scene.budget());
    shapes.emplace(0, nullptr);
    std::vector<double> stops;
    stops.reserve(shapes.size());
    for (const auto& [weight, shape] : shapes) stops.push_back(weight);
    for (std::size_t i = 0; i < stops.size(); ++i) {
      if (stops[i] == 0 || stops[i] == lastWeight) continue;
      Offsets off = readShape(*shapes[stops[i]], geometry_.pointCount, 1, {}, scene);
      off.add(line, -stops[i]);
      const MorphId morph =
          addMorph(concat(name, "@", std::round(stops[i] * 1000) / 10), {&channel, {}, stops, i});
      addTargets(morph, off, geometry_, scene.budget());
    }
  }

 private:
  MorphId addMorph(std::string name, ChannelMorph driver) {
    std::vector<Morph>& morphs = import_.model.morphs;
    if (morphs.size() == limits::kMorphs)
      throw ModelFault(concat("it has more than ", limits::kMorphs, " morphs, which is the limit"));
    driver.morph = MorphId(morphs.size());
    morphs.push_back({name.empty() ? concat("morph_", morphs.size()) : std::move(name), node_,
                      static_cast<float>(driver.weightAt(restWeightOf(*driver.channel)))});
    return import_.morphs.emplace_back(std::move(driver)).morph;
  }

  JointId node_;
  Geometry& geometry_;
  Import& import_;
};

}  // namespace

// Past the outermost stops, the last straight line goes on.
double ChannelMorph::weightAt(double channelWeight) const {
  if (stops.empty()) return channelWeight;
  const auto next = std::upper_bound(stops.begin() + 1, stops.end() - 1, channelWeight);
  const double fraction = (channelWeight - next[-1]) / (*next - next[-1]);
  if (*next == stops[peak]) return fraction;
  return next[-1] == stops[peak] ? 1 - fraction : 0;
}

void importBlendShapes(const Object& source, JointId node, Geometry& geometry, Import& import) {
  ChannelImporter importer(node, geometry, import);
  for (const Object* deformer : import.scene.below(source, "Deformer", "BlendShape")) {
    for (const Object* channel : import.scene.below(*deformer, "Deformer", "BlendShapeChannel"))
      importer.run(*channel);
  }
}

void addMorphChannels(const Take& take, const Import& import, spec::Clip& clip) {
  ModelBudget& budget = import.scene.budget();
  budget.spendNumbers(import.morphs.size());
  for (const ChannelMorph& driver : import.morphs) {
    const Track percent = take.animate(Track(glm::dvec3(100 * restWeightOf(*driver.channel))),
                                       *driver.channel, "DeformPercent");
    if (!percent.isAnimated()) continue;
    ExactMotion motion{
        spec::Channel::Property::MorphWeight,
        [&](double time) { return glm::dvec4(driver.weightAt(percent.valueAt(time).x / 100), 0, 0, 0); },
        {},
        1e-4};
    percent.addCorners(take.start(), take.end(), motion.corners, budget);
    tidyCorners(motion.corners, take.start(), take.end());
    clip.channels.emplace_back(fitChannel(motion, budget)).morph = driver.morph;
  }
}

}  // namespace qam::detail::fbx
