#include <fmt/core.h>

#include "support/files.hpp"
#include "support/machines.hpp"
#include "support/posing.hpp"

namespace qam::test {
namespace {

std::string sourceOf(std::string_view id, std::string_view numbers, int count, int stride,
                     std::string_view parameter) {
  return fmt::format(
      R"(<source id="{0}"><float_array id="{0}-a" count="{2}">{1}</float_array><technique_common>
    <accessor source="#{0}-a" count="{3}" stride="{4}">{5}</accessor></technique_common></source>)",
      id, numbers, count * stride, count, stride, parameter);
}

/// The node's matrix at 0 and at 2 seconds.
std::string animationOf(const std::string& id, std::string_view matrices) {
  return fmt::format(
      R"(<animation id="{0}">{1}{2}<sampler id="{0}-s"><input semantic="INPUT" source="#{0}-t"/>
    <input semantic="OUTPUT" source="#{0}-m"/></sampler><channel source="#{0}-s" target="n/transform"/></animation>)",
      id, sourceOf(id + "-t", "\n  0 2", 2, 1, R"(<param name="TIME" type="float"/>)"),
      sourceOf(id + "-m", matrices, 2, 16, R"(<param name="TRANSFORM" type="float4x4"/>)"));
}

std::string colladaWith(std::string_view libraries,
                        std::string_view rest = "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1") {
  return fmt::format(R"(<?xml version="1.0"?><COLLADA version="1.4.1"><asset><up_axis>Y_UP</up_axis></asset>{}
    <library_visual_scenes><visual_scene id="scene"><node id="n" name="n"><matrix sid="transform">{}</matrix></node>
    </visual_scene></library_visual_scenes><scene><instance_visual_scene url="#scene"/></scene></COLLADA>)",
                     libraries, rest);
}

std::string twoAnimations(std::string_view clips) {
  return colladaWith(fmt::format(
      "<library_animations>{}{}</library_animations>{}",
      animationOf("up", "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1  1 0 0 0 0 1 0 4 0 0 1 0 0 0 0 1"),
      animationOf("out", "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1  1 0 0 6 0 1 0 0 0 0 1 0 0 0 0 1"), clips));
}

constexpr std::string_view kColladaClips = R"(<library_animation_clips>
  <animation_clip name="Rise" start="0" end="1"><instance_animation url="#up"/></animation_clip>
  <animation_clip id="Higher" start="1" end="2"><instance_animation url="#up"/></animation_clip>
  <animation_clip name="Leave"><instance_animation url="#out"/></animation_clip></library_animation_clips>)";

TEST(Collada, ClipsHaveTheirNamesSpansAndAnimations) {
  const ScratchFolder folder;
  const Model model = unwrap(loadModel(folder.write("a.dae", twoAnimations(kColladaClips))));
  ASSERT_EQ(model.clips().size(), 3);
  for (const auto& [name, seconds, place] :
       {std::tuple("Rise", 1, glm::vec3(0, 1, 0)), {"Higher", 1, {0, 3, 0}}, {"Leave", 2, {1.5, 0, 0}}}) {
    Pose pose(model);
    ASSERT_TRUE(model.findClip(name)) << name;
    model.pose(model.findClip(name), std::chrono::milliseconds(500), pose);
    EXPECT_EQ(model.clips()[model.findClip(name).index()].length, std::chrono::seconds(seconds));
    EXPECT_THAT(placeOf(model, pose, "n"), isNear(place));
  }
}

TEST(Collada, APuppetMayStillNameAnAnimationAsIfTheFileHadNoClips) {
  const ScratchFolder folder;
  const std::string former = unwrap(loadModel(folder.write("plain.dae", twoAnimations("")))).clips()[0].name;
  folder.write("a.dae", twoAnimations(kColladaClips));
  const std::string text = fmt::format(R"(<qam version="1"><machine name="m" start="A"><state name="A">
    <playAnimation animation="{}"/></state></machine><puppet name="p" model="a.dae"/></qam>)",
                                       former);
  const PuppetAsset asset = unwrap(loadPuppet(folder.write("a.qam", text)));
  EXPECT_TRUE(asset.model().findClip(former));
  EXPECT_EQ(asset.model().clips().size(), 4);
}

TEST(Collada, AMirroredNodeIsMirroredAlikeAtRestAndInItsKeys) {
  const std::string mirror = "-1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1 ";
  const ScratchFolder folder;
  const spec::Model model = unwrap(importModel(folder.write(
      "a.dae",
      colladaWith("<library_animations>" + animationOf("a", mirror + mirror) + "</library_animations>",
                  mirror))));
  for (const spec::Channel& channel : model.clips.at(0).channels) {
    if (channel.property == spec::Channel::Property::Translation) continue;
    const bool isScale = channel.property == spec::Channel::Property::Scale;
    EXPECT_THAT(glm::vec3(channel.values[0]), isNear(isScale ? glm::vec3(-1, 1, 1) : glm::vec3(0)));
  }
}

TEST(Collada, AListOfWeightsMayStartWithASpace) {
  QAM_SKIP_WITHOUT(sharedPath("imports/other/ws_v.dae"));
  std::string text = readText(sharedPath("imports/other/ws_v.dae"));
  const ScratchFolder folder;
  const Model spaced = unwrap(loadModel(folder.write("a.dae", text)));
  const Model plain = unwrap(loadModel(folder.write("b.dae", text.erase(text.find("<v> ") + 3, 1))));
  EXPECT_EQ(verticesOf(spaced, poseAt(spaced, 0.3)), verticesOf(plain, poseAt(plain, 0.3)));
}

}  // namespace
}  // namespace qam::test
