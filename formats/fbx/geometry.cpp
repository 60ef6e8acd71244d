// A Geometry has control points, and polygons whose corners index them. Normals, colours, texture coordinates
// and materials are *layer elements*, each with a value for every corner, point or polygon, or one for all.

#include "fbx/geometry.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>

#include <glm/geometric.hpp>

#include "model/polygons.hpp"

namespace qam::detail::fbx {
namespace {

struct PolygonCorner {
  std::size_t corner;
  std::size_t point;
  std::size_t polygon;
};

class LayerElement {
 public:
  LayerElement(const Record& element, std::string_view valuesName, std::string_view indicesName, int width,
               const Scene& scene)
      : values_(scene.numbers(element.child(valuesName))), width_(width) {
    const std::string_view mapping = element.child("MappingInformationType").text(0);
    if (mapping == "ByPolygonVertex" || mapping.empty()) key_ = &PolygonCorner::corner;
    if (mapping.starts_with("ByVert") || mapping == "ByControlPoint") key_ = &PolygonCorner::point;
    if (mapping == "ByPolygon") key_ = &PolygonCorner::polygon;
    if (element.child("ReferenceInformationType").text(0) != "Direct" && !indicesName.empty())
      indices_ = scene.numbers(element.child(indicesName));
  }

  /// `otherwise` stands in for whatever is missing or is no number.
  [[nodiscard]] glm::vec4 at(const PolygonCorner& where, glm::vec4 otherwise) const {
    std::size_t index = key_ ? where.*key_ : 0;
    if (!indices_.empty()) index = index < indices_.size() ? toIndex(indices_[index]) : SIZE_MAX;
    if (index >= values_.size() / static_cast<std::size_t>(width_)) return otherwise;
    const double* const values = &values_[index * static_cast<std::size_t>(width_)];
    for (int i = 0; i < width_; ++i) {
      if (std::abs(values[i]) < 1e9) otherwise[i] = static_cast<float>(values[i]);
    }
    return otherwise;
  }

 private:
  std::vector<double> values_;
  std::vector<double> indices_;
  int width_;
  std::size_t PolygonCorner::* key_ = nullptr;  // Null: one value is for all.
};

class GeometryReader {
 public:
  GeometryReader(const Object& geometry, std::span<const std::string_view> uvSets, const Scene& scene)
      : record_(*geometry.record),
        uvSets_(uvSets),
        scene_(scene),
        normals_(record_.child("LayerElementNormal"), "Normals", "NormalsIndex", 3, scene),
        colors_(record_.child("LayerElementColor"), "Colors", "ColorIndex", 4, scene),
        slots_(record_.child("LayerElementMaterial"), "Materials", {}, 1, scene) {
    const std::vector<double> numbers = scene.numbers(record_.child("Vertices"));
    for (std::size_t i = 0; i + 2 < numbers.size(); i += 3)
      points_.emplace_back(numbers[i], numbers[i + 1], numbers[i + 2]);
    if (!std::ranges::all_of(numbers, [](double number) { return std::abs(number) < 1e12; }))
      throw record_.child("Vertices").fault("has a number that is not finite or is absurdly large");
    readPolygons();
  }

  Geometry run() {
    for (std::size_t polygon = 0; polygon + 1 < starts_.size(); ++polygon) addPolygon(polygon);
    Geometry geometry{points_.size()};
    for (Part& part : parts_) geometry.surfaces.push_back(std::move(part.surface));
    return geometry;
  }

 private:
  struct Part {
    Surface surface;
    const LayerElement* uvs;
    std::unordered_multimap<std::size_t, std::uint32_t> verticesOfPoint{};
  };

  /// The last corner of a polygon has its bits inverted.
  void readPolygons() {
    const Record& list = record_.child("PolygonVertexIndex");
    for (const double stored : scene_.numbers(list)) {
      corners_.push_back(toIndex(stored < 0 ? -stored - 1 : stored));
      if (corners_.back() >= points_.size())
        throw list.fault("has a polygon with a vertex that does not exist");
      if (stored < 0) starts_.push_back(corners_.size());
    }
    if (starts_.back() != corners_.size()) starts_.push_back(corners_.size());
  }

  [[nodiscard]] std::vector<glm::vec3> outlineOf(std::size_t polygon) const {
    std::vector<glm::vec3> outline;
    for (std::size_t i = starts_[polygon]; i < starts_[polygon + 1]; ++i)
      outline.push_back(points_[corners_[i]]);
    return outline;
  }

  const LayerElement& uvsFor(std::size_t slot) {
    const std::string_view wanted = slot < uvSets_.size() ? uvSets_[slot] : std::string_view();
    scene_.budget().spendNumbers(record_.children.size());
    const auto named = std::ranges::find_if(record_.children, [&](const Record& element) {
      return element.name == "LayerElementUV" && !wanted.empty() && element.child("Name").text(0) == wanted;
    });
    const Record& element = named == record_.children.end() ? record_.child("LayerElementUV") : *named;
    return uvs_.try_emplace(&element, element, "UV", "UVIndex", 2, scene_).first->second;
  }

  Part& partFor(std::size_t polygon) {
    const PolygonCorner first{starts_[polygon], corners_[starts_[polygon]], polygon};
    const std::size_t slot = std::min(toIndex(slots_.at(first, glm::vec4(0)).x), uvSets_.size());
    const auto [known, isNew] = partOfSlot_.try_emplace(slot, parts_.size());
    if (isNew) parts_.push_back({{slot}, &uvsFor(slot)});
    return parts_[known->second];
  }

  void addPolygon(std::size_t polygon) {
    const std::vector<glm::vec3> outline = outlineOf(polygon);
    if (outline.size() < 3) return;
    Part& part = partFor(polygon);
    std::vector<std::uint32_t> vertices;
    for (std::size_t i = starts_[polygon]; i < starts_[polygon + 1]; ++i)
      vertices.push_back(vertexFor({i, corners_[i], polygon}, part));
    for (const std::uint32_t corner : triangulatePolygon(outline, scene_.budget()))
      part.surface.mesh.indices.push_back(vertices[corner]);
  }

  /// Corners share a vertex where they agree in everything.
  std::uint32_t vertexFor(const PolygonCorner& where, Part& part) {
    const glm::vec2 uv = part.uvs->at(where, {0, 1, 0, 0});
    Vertex vertex{points_[where.point],
                  normals_.at(where, glm::vec4(0)),
                  {uv.x, 1 - uv.y},
                  colors_.at(where, glm::vec4(1)),
                  {},
                  {}};
    if (vertex.normal == glm::vec3(0)) vertex.normal = smoothNormalAt(where);
    std::pmr::vector<Vertex>& vertices = part.surface.mesh.vertices;
    auto [known, end] = part.verticesOfPoint.equal_range(where.point);
    for (int tries = 0; known != end && tries < kMostAtAPoint; ++known, ++tries) {
      const Vertex& other = vertices[known->second];
      if (other.normal == vertex.normal && other.uv == vertex.uv && other.color == vertex.color)
        return known->second;
    }
    scene_.budget().spendVertices(1);
    const auto index = static_cast<std::uint32_t>(vertices.size());
    if (known == end) part.verticesOfPoint.emplace(where.point, index);
    vertices.push_back(vertex);
    part.surface.points.push_back(static_cast<std::uint32_t>(where.point));
    return index;
  }

  /// For a file with no normals: the mean of the faces at the point that are within 60° of the corner's own.
  glm::vec3 smoothNormalAt(const PolygonCorner& where) {
    if (faceNormals_.empty()) findFaceNormals();
    glm::vec3 sum(0);
    for (const std::size_t other : polygonsOfPoint_[where.point]) {
      if (glm::dot(faceNormals_[other], faceNormals_[where.polygon]) > 0.5f) sum += faceNormals_[other];
    }
    return sum == glm::vec3(0) ? glm::vec3(0, 1, 0) : glm::normalize(sum);
  }

  void findFaceNormals() {
    polygonsOfPoint_.resize(points_.size());
    for (std::size_t polygon = 0; polygon + 1 < starts_.size(); ++polygon) {
      const glm::vec3 area = areaVectorOf(outlineOf(polygon));
      faceNormals_.push_back(std::isnormal(glm::length(area)) ? glm::normalize(area) : glm::vec3(0));
      for (std::size_t i = starts_[polygon]; i < starts_[polygon + 1]; ++i) {
        std::vector<std::size_t>& around = polygonsOfPoint_[corners_[i]];
        if (around.size() < kMostAtAPoint) around.push_back(polygon);
      }
    }
  }

  /// How many faces or vertices at one point are looked at, which keeps the time linear.
  static constexpr int kMostAtAPoint = 64;

  const Record& record_;
  std::span<const std::string_view> uvSets_;
  const Scene& scene_;
  LayerElement normals_;
  LayerElement colors_;
  LayerElement slots_;
  std::map<const Record*, LayerElement> uvs_;
  std::vector<glm::vec3> points_;
  std::vector<std::size_t> corners_;    // The point of each.
  std::vector<std::size_t> starts_{0};  // Each polygon's first corner, and then the count of all.
  std::vector<glm::vec3> faceNormals_;
  std::vector<std::vector<std::size_t>> polygonsOfPoint_;
  std::vector<Part> parts_;
  std::map<std::size_t, std::size_t> partOfSlot_;
};

}  // namespace

Geometry readGeometry(const Object& geometry, std::span<const std::string_view> uvSets, const Scene& scene) {
  return GeometryReader(geometry, uvSets, scene).run();
}

}  // namespace qam::detail::fbx
