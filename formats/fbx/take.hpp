#pragma once

#include <map>
#include <optional>
#include <vector>

#include "fbx/curve.hpp"
#include "fbx/euler.hpp"

namespace qam::detail::fbx {

/// What one layer says of a property with up to three numbers.
struct LayerCurves {
  std::array<const Curve*, 3> curves{};
  std::array<std::optional<double>, 3> constants{};  ///< For the numbers that have no curve.
};

/// An AnimationLayer: how its values combine with those of the layers below it.
struct AnimationLayer {
  enum class Mode { Add, Replace, Mix };

  Mode mode = Mode::Replace;
  bool composesRotations = true;  ///< As rotations, and not angle by angle.
  bool multipliesScales = true;
  double weight = 1;
  const Curve* weightCurve = nullptr;  ///< In per cent.
  std::map<std::pair<const Object*, std::string_view>, LayerCurves> properties{};
};

/// One property of one object through a take, with all its layers. It points into the take.
class Track {
 public:
  enum class Kind { Numbers, Rotation, Scale };

  Track() = default;
  /// A property that stays at `rest`.
  explicit Track(const glm::dvec3& rest, Kind kind = Kind::Numbers, EulerOrder order = EulerOrder())
      : rest_(rest), kind_(kind), order_(order) {}

  void addLayer(const AnimationLayer& layer, const LayerCurves& curves) {
    layers_.emplace_back(&layer, &curves);
  }
  [[nodiscard]] bool isAnimated() const { return !layers_.empty(); }
  [[nodiscard]] glm::dvec3 valueAt(double time) const;
  void addCorners(double start, double end, std::vector<Corner>& corners, ModelBudget& budget) const;

 private:
  [[nodiscard]] glm::dvec3 combine(const glm::dvec3& below, const glm::dvec3& own,
                                   const AnimationLayer& layer, double weight) const;
  [[nodiscard]] bool multiplies(const AnimationLayer& layer) const {
    return kind_ == Kind::Scale && layer.multipliesScales;
  }

  glm::dvec3 rest_{0};
  Kind kind_ = Kind::Numbers;
  EulerOrder order_;
  std::vector<std::pair<const AnimationLayer*, const LayerCurves*>> layers_;
};

/// An AnimationStack, which becomes a clip.
class Take {
 public:
  Take(const Object& stack, const Scene& scene);
  Take(Take&&) = default;
  Take& operator=(Take&&) = default;
  ~Take() = default;

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Seconds on the curves' clock.
  [[nodiscard]] double start() const { return start_; }
  [[nodiscard]] double end() const { return end_; }
  [[nodiscard]] bool hasKeys() const { return !curves_.empty(); }

  /// `track` with the layers that animate that property.
  [[nodiscard]] Track animate(Track track, const Object& object, std::string_view property) const;

 private:
  void addLayer(const Object& source, const Scene& scene);
  LayerCurves readCurves(const Object& curveNode, const Scene& scene);
  void findSpan(const Object& stack, const Scene& scene);

  std::string name_;
  double start_ = 0;
  double end_ = 0;
  std::map<const Object*, Curve> curves_;
  std::vector<AnimationLayer> layers_;
};

}  // namespace qam::detail::fbx
