#pragma once

#include <bit>

#include <fmt/format.h>

#include <qam/load.hpp>

#include "support/files.hpp"

namespace qam::test {

/// Writes small FBX files as text, in metres. It starts with a take of `seconds` that has one layer.
class FbxFile {
 public:
  static constexpr std::uint32_t kHold = 0x2;
  static constexpr std::uint32_t kTakeNext = 0x102;
  static constexpr std::uint32_t kLinear = 0x4;
  static constexpr std::uint32_t kAutomatic = 0x2108;
  static constexpr std::uint32_t kTcb = 0x208;
  static constexpr std::uint32_t kUser = 0x408;

  /// Its flags and numbers are for every key.
  struct Curve {
    std::vector<double> times;
    std::vector<double> values;
    std::uint32_t flags = kLinear;
    std::array<float, 3> numbers{};
    std::string more{};
  };

  explicit FbxFile(double seconds = 1)
      : stack_(add("AnimationStack", "a", "", properties(property("LocalStop", ticks(seconds))), -1)),
        layer_(add("AnimationLayer", "base", "", "", stack_)) {}

  static std::string property(std::string_view name, auto... values) {
    return fmt::format("P: \"{}\", \"\", \"\", \"\", {}\n", name,
                       fmt::join(std::array{fmt::to_string(values)...}, ","));
  }
  static std::string properties(const std::string& list) { return "Properties70: {\n" + list + "}\n"; }
  template <class Number = double>
  static std::string array(std::string_view name, const std::vector<Number>& numbers) {
    return fmt::format("{}: *{} {{\na: {}\n}}\n", name, numbers.size(), fmt::join(numbers, ","));
  }

  /// Returns its id. A parent of -1 is none.
  int add(std::string_view kind, std::string_view name, std::string_view subkind, const std::string& body,
          int parent, std::string_view parentsProperty = {}) {
    objects_ +=
        fmt::format("{0}: {1}, \"{0}::{2}\", \"{3}\" {{\n{4}}}\n", kind, ++last_, name, subkind, body);
    if (parent >= 0) connect(last_, parent, parentsProperty);
    return last_;
  }

  void connect(int child, int parent, std::string_view parentsProperty = {}) {
    connections_ += parentsProperty.empty()
                        ? fmt::format("C: \"OO\",{},{}\n", child, parent)
                        : fmt::format("C: \"OP\",{},{},\"{}\"\n", child, parent, parentsProperty);
  }

  int node(std::string_view name, int parent = 0, const std::string& list = "") {
    return add("Model", name, "LimbNode", properties(list), parent);
  }

  /// One polygon. Returns the geometry.
  int polygon(int node, const std::vector<double>& corners = {0, 0, 0, 1, 0, 0, 0, 1, 0},
              const std::string& more = "") {
    std::vector<int> indices(corners.size() / 3);
    for (std::size_t i = 0; i < indices.size(); ++i) indices[i] = static_cast<int>(i);
    indices.back() = ~indices.back();
    return add("Geometry", "g", "Mesh",
               array("Vertices", corners) + array("PolygonVertexIndex", indices) + more, node);
  }

  /// Later curves go into it.
  int addLayer(const std::string& list) {
    return layer_ = add("AnimationLayer", "more", "", properties(list), stack_);
  }

  void animate(int object, std::string_view name, std::string_view channel, const Curve& curve) {
    const int curveNode = add("AnimationCurveNode", "", "", "", layer_);
    connect(curveNode, object, name);
    std::vector<std::int64_t> times;
    times.reserve(curve.times.size());
    for (const double time : curve.times) times.push_back(ticks(time));
    const auto bits = [&](std::size_t i) { return std::bit_cast<std::int32_t>(curve.numbers[i]); };
    add("AnimationCurve", "", "",
        array("KeyTime", times) + array("KeyValueFloat", curve.values) +
            array<std::uint32_t>("KeyAttrFlags", {curve.flags}) +
            array<std::int32_t>("KeyAttrDataFloat", {bits(0), bits(1), bits(2), 0}) +
            array<std::size_t>("KeyAttrRefCount", {times.size()}) + curve.more,
        curveNode, fmt::format("d|{}", channel));
  }

  [[nodiscard]] std::string text() const {
    return "FBXHeaderExtension: {\nFBXVersion: 7400\n}\nGlobalSettings: {\n" +
           properties(property("UnitScaleFactor", 100)) + "}\nObjects: {\n" + objects_ +
           "}\nConnections: {\n" + connections_ + "}\n";
  }

  [[nodiscard]] Result<Model> load() const {
    const ScratchFolder folder;
    return loadModel(folder.write("model.fbx", text()), {.tolerance = 1e-4});
  }

 private:
  static std::int64_t ticks(double seconds) { return std::llround(seconds * 46'186'158'000); }

  int last_ = 0;
  std::string objects_;
  std::string connections_;
  int stack_;
  int layer_;
};

}  // namespace qam::test
