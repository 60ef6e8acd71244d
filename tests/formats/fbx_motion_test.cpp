#include <cmath>

#include "formats/fbx_file.hpp"
#include "support/machines.hpp"
#include "support/posing.hpp"

namespace qam::test {
namespace {

using Curve = FbxFile::Curve;

/// A node whose height is the curve.
Model heightBy(const Curve& curve, double seconds = 1) {
  FbxFile file(seconds);
  file.animate(file.node("n"), "Lcl Translation", "Y", curve);
  return unwrap(file.load());
}

void expectHeights(const Model& model, const std::vector<std::pair<double, double>>& heights) {
  for (const auto& [time, height] : heights)
    EXPECT_NEAR(placeOf(model, poseAt(model, time), "n").y, height, 1e-3) << "at " << time;
}

/// Half way along a span of one second, a cubic is at the mean of its ends, and an eighth of its slopes'
/// difference.
double middleOf(double from, double to, double departure, double arrival) {
  return (from + to) / 2 + (departure - arrival) / 8;
}

TEST(FbxKeys, CubicOnesFollowTheirSlopes) {
  expectHeights(heightBy({{0, 1}, {0, 1}, FbxFile::kUser, {4, -2}}), {{0.5, middleOf(0, 1, 4, -2)}});
}

TEST(FbxKeys, WeightedTangentsBendTimeToo) {
  // Control points at 0.8 and 0.9 of the span, with flat tangents. At the parameter 0.5 the value is half
  // way.
  const auto weights = std::bit_cast<float>(8000U | 1000U << 16U);
  expectHeights(heightBy({{0, 1}, {0, 1}, FbxFile::kUser | 0x300'0000U, {0, 0, weights}}),
                {{(3 * 0.8 + 3 * 0.9 + 1) / 8, 0.5}});
}

TEST(FbxKeys, AutomaticSlopesPointFromNeighbourToNeighbourUnlessThatOvershoots) {
  expectHeights(heightBy({{0, 1, 2}, {0, 3, 1}, FbxFile::kAutomatic}, 2), {{0.5, middleOf(0, 3, 3, 0.5)}});
  expectHeights(heightBy({{0, 1, 2}, {0, 3, 1}, FbxFile::kAutomatic | 0x4000U}, 2),
                {{0.5, middleOf(0, 3, 0, 0)}});
}

TEST(FbxKeys, TensionShortensTheSlopes) {
  expectHeights(heightBy({{0, 1, 2}, {0, 3, 1}, FbxFile::kTcb, {0.5f, 0, 0}}, 2),
                {{0.5, middleOf(0, 3, 1.5, 0.25)}});
}

TEST(FbxKeys, SteppedOnesHoldTheirOwnValueOrTheNext) {
  expectHeights(heightBy({{0, 0.5, 1}, {1, 2, 4}, FbxFile::kHold}),
                {{0, 1}, {0.499, 1}, {0.5, 2}, {0.999, 2}, {1, 4}});
  expectHeights(heightBy({{0, 0.5, 1}, {1, 2, 4}, FbxFile::kTakeNext}),
                {{0, 1}, {0.001, 2}, {0.5, 2}, {0.501, 4}});
}

TEST(FbxKeys, GoOnBeforeAndAfterTheirRange) {
  const auto going = [](char mode, int cycles = -1) {
    const std::string rule = fmt::format("-Extrapolation: {{\nType: {}\nRepetition: {}\n}}\n", mode, cycles);
    return heightBy({{2, 3}, {10, 11}, FbxFile::kLinear, {}, "Pre" + rule + "Post" + rule}, 5);
  };
  expectHeights(going('C'), {{0.25, 10}, {4.25, 11}});
  expectHeights(going('K'), {{0.25, 8.25}, {4.25, 12.25}});
  expectHeights(going('R'), {{0.25, 10.25}, {1.99, 10.99}, {3.01, 10.01}, {4.25, 10.25}});
  expectHeights(going('M'), {{0.25, 10.25}, {1.25, 10.75}, {3.25, 10.75}, {4.25, 10.25}});
  expectHeights(going('A'), {{0.25, 8.25}, {4.25, 12.25}});
  expectHeights(going('A', 1), {{0.25, 9}, {1.25, 9.25}, {4.25, 12}});
}

/// A node that turns, with a child one metre along its x.
struct Hand {
  explicit Hand(const std::string& list = "") : arm(file.node("arm", 0, list)) {
    file.node("n", arm, FbxFile::property("Lcl Translation", 1, 0, 0));
  }
  [[nodiscard]] glm::vec3 at(double time) const {
    const Model model = unwrap(file.load());
    return placeOf(model, poseAt(model, time), "n");
  }

  FbxFile file;
  int arm;
};

glm::vec3 onCircle(float degrees) {
  return {std::cos(glm::radians(degrees)), std::sin(glm::radians(degrees)), 0};
}

TEST(FbxRotations, MakeWholeTurnsBetweenTwoKeys) {
  Hand hand;
  hand.file.animate(hand.arm, "Lcl Rotation", "Z", {{0, 1}, {0, 2160}});
  for (const float time : {0.03f, 0.37f, 0.71f})
    EXPECT_THAT(hand.at(time), isNear(onCircle(2160 * time), 0.003f));
}

TEST(FbxRotations, DoNotSpinWhereBakedAnglesWrap) {
  Hand hand;
  hand.file.animate(hand.arm, "Lcl Rotation", "Z",
                    {{0, 0.04, 0.08, 0.12}, {165, 175, -175, -165}, FbxFile::kAutomatic});
  for (const float time : {0.02f, 0.05f, 0.06f, 0.1f})
    EXPECT_THAT(hand.at(time), isNear(onCircle(165 + 250 * time), 0.003f));
}

TEST(FbxRotations, FollowTheirOrderOnlyWhileItIsActive) {
  const std::string turns =
      FbxFile::property("Lcl Rotation", 90, 0, 90) + FbxFile::property("RotationOrder", 5);
  EXPECT_THAT(Hand(turns).at(0), isNear({0, 0, 1}));  // About z, and then about x.
  EXPECT_THAT(Hand(turns + FbxFile::property("RotationActive", 0)).at(0), isNear({0, 1, 0}));
}

TEST(FbxLayers, AddMixReplaceOrAreMuted) {
  const auto with = [](const std::string& list) {
    FbxFile file;
    const int node = file.node("n");
    file.animate(node, "Lcl Translation", "Y", {{0, 1}, {0, 2}});
    file.addLayer(list + FbxFile::property("Weight", 25));
    file.animate(node, "Lcl Translation", "Y", {{0}, {8}});
    return unwrap(file.load());
  };
  expectHeights(with(FbxFile::property("BlendMode", 0)), {{0.5, 1 + 0.25 * 8}});
  expectHeights(with(FbxFile::property("BlendMode", 1)), {{0.5, 8}});
  expectHeights(with(FbxFile::property("BlendMode", 2)), {{0.5, 0.75 + 0.25 * 8}});
  expectHeights(with(FbxFile::property("Mute", 1)), {{0.5, 1}});
}

TEST(FbxLayers, ComposeRotationsByAnAnimatedWeight) {
  Hand hand;
  hand.file.animate(hand.arm, "Lcl Rotation", "X", {{0}, {90}});
  const int layer = hand.file.addLayer("");
  hand.file.animate(layer, "Weight", "Weight", {{0, 1}, {0, 100}});
  hand.file.animate(hand.arm, "Lcl Rotation", "Z", {{0}, {90}});
  // The layer turns first, in the node's own space. The base then lays y along z.
  EXPECT_THAT(hand.at(1.0 / 3), isNear({onCircle(30).x, 0, onCircle(30).y}));
}

TEST(FbxScale, IsInheritedPlainlyAlongTheChildsAxesOrNotAtAll) {
  const auto tipAt = [](int inheritType, double time) {
    FbxFile file;
    const int parent = file.node("parent");
    file.animate(parent, "Lcl Scaling", "X", {{0, 1}, {1, 3}});
    const int child = file.node("child", parent,
                                FbxFile::property("InheritType", inheritType) +
                                    FbxFile::property("Lcl Translation", 1, 0, 0) +
                                    FbxFile::property("Lcl Rotation", 0, 0, 90));
    file.node("tip", child, FbxFile::property("Lcl Translation", 1, 1, 0));
    const Model model = unwrap(file.load());
    return placeOf(model, poseAt(model, time), "tip");
  };
  // At 0.5 s the parent is twice as long in x. The child's x is the model's y, and its y the model's -x.
  EXPECT_THAT(tipAt(1, 0.5), isNear({0, 1, 0}));
  EXPECT_THAT(tipAt(0, 0.5), isNear({1, 2, 0}));
  EXPECT_THAT(tipAt(2, 0.5), isNear({1, 1, 0}));
}

TEST(FbxTakes, ABakedSkeletonGoesStraightFromFrameToFrameAndAFewNodesDoNot) {
  const auto heightAmong = [](int joints) {
    FbxFile file(0.2);
    const Curve zigzag{{0, 0.04, 0.08, 0.12, 0.16, 0.2}, {0, 1, 0, 1, 0, 1}, FbxFile::kUser};
    file.animate(file.node("n"), "Lcl Translation", "Y", zigzag);
    for (int i = 0; i < joints; ++i) file.animate(file.node(std::to_string(i)), "Lcl Rotation", "Z", zigzag);
    return unwrap(file.load());
  };
  expectHeights(heightAmong(20), {{0.01, 0.25}});
  expectHeights(heightAmong(3), {{0.01, 0.25 * 0.25 * (3 - 2 * 0.25)}});
}

TEST(FbxTakes, OneOfOverAnHourIsLeftOutWithAWarning) {
  FbxFile file(4000);
  file.animate(file.node("n"), "Lcl Translation", "Y", {{0, 1}, {0, 1}});
  const Result<Model> model = file.load();
  EXPECT_THAT(toText(model.diagnostics()), testing::HasSubstr("warning: clip \"a\" is longer than an hour"));
  EXPECT_TRUE(unwrap(model).clips().empty());
}

}  // namespace
}  // namespace qam::test
