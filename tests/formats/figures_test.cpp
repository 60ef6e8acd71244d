#include <random>

#include "build/model/curve.hpp"
#include "build/model/mirror.hpp"
#include "build/model/skeleton_pose.hpp"
#include "build/model/transforms.hpp"
#include "formats/mannequin.hpp"
#include "io/files.hpp"
#include "retarget/retarget.hpp"
#include "support/posing.hpp"

namespace qam::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;

/// A maker's names for the trunk, a leg and an arm.
std::string naming(const std::string& trunk, const std::string& leg, const std::string& arm) {
  return trunk + ',' + leg + ',' + arm;
}

const std::vector<std::string> kNamings{
    "",
    naming("mixamorig:Hips,mixamorig:Spine,mixamorig:Spine1,mixamorig:Neck,mixamorig:Head",
           "mixamorig:$UpLeg,mixamorig:$Leg,mixamorig:$Foot,mixamorig:$ToeBase",
           "mixamorig:$Shoulder,mixamorig:$Arm,mixamorig:$ForeArm,mixamorig:$Hand"),
    naming("pelvis,spine_01,spine_02,neck_01,head", "thigh_#,calf_#,foot_#,ball_#",
           "clavicle_#,upperarm_#,lowerarm_#,hand_#"),
    naming("Bip01 Pelvis,Bip01 Spine,Bip01 Spine1,Bip01 Neck,Bip01 Head",
           "Bip01 # Thigh,Bip01 # Calf,Bip01 # Foot,Bip01 # Toe0",
           "Bip01 # Clavicle,Bip01 # UpperArm,Bip01 # Forearm,Bip01 # Hand"),
    naming("DEF-spine,DEF-spine.001,DEF-spine.002,DEF-spine.004,DEF-spine.006",
           "DEF-thigh.#,DEF-shin.#,DEF-foot.#,DEF-toe.#",
           "DEF-shoulder.#,DEF-upper_arm.#,DEF-forearm.#,DEF-hand.#"),
    naming("Hips,Chest,Chest2,Neck,Head", "$Hip,$Knee,$Ankle,$Toe", "$Collar,$Shoulder,$Elbow,$Wrist"),
    naming("hip,abdomen,chest,neck,head", "#Thigh,#Shin,#Foot,#Toe", "#Collar,#Shldr,#ForeArm,#Hand"),
    naming("CharmHips,CharmAbdomen,CharmTorso,CharmNeck,CharmHead",
           "CharmUpperLeg.#,CharmLowerLeg.#,CharmFoot.#,CharmToes.#",
           "CharmShoulder.#,CharmUpperArm.#,CharmLowerArm.#,CharmFist.#"),
    naming("bassin,ventre,torse,cou,tête", "cuisse.#,mollet.#,pied.#,orteils.#",
           "épaule.#,bras.#,avant-bras.#,main.#")};

/// Without skin or names, nothing tells a limb from its twin, or a loose foot from a control.
Rigging randomRigging(unsigned seed, bool isSource) {
  std::mt19937 random(seed);
  const auto upTo = [&](std::size_t count) { return random() % count; };
  Rigging rigging{kNamings[upTo(kNamings.size())], seed + 1};
  rigging.size = 0.3f + 0.1f * static_cast<float>(upTo(40));
  rigging.legs = 0.5f + 0.1f * static_cast<float>(upTo(8));
  rigging.armDrop = 15 * static_cast<float>(upTo(5));
  rigging.quarters = static_cast<int>(upTo(4));
  rigging.skin = !isSource || upTo(2) == 0;
  rigging.twistBones = upTo(2) == 0;
  rigging.looseFeet = !isSource && upTo(2) == 0;
  rigging.twins = rigging.skin && upTo(2) == 0;
  return rigging;
}

void expectRecognised(const Mannequin& mannequin) {
  const detail::Humanoid found = detail::recogniseFigure(mannequin.imported).parts;
  std::map<std::string, std::uint32_t> got{
      {"hips", found.hips.index()}, {"neck", found.neck.index()}, {"head", found.head.index()}};
  for (const auto& [side, h] : {std::pair(".l", found.halves[0]), {".r", found.halves[1]}}) {
    for (const auto& [part, joint] : {std::pair("thigh", h.upperLeg),
                                      {"shin", h.lowerLeg},
                                      {"foot", h.foot},
                                      {"toes", h.toes},
                                      {"clavicle", h.clavicle},
                                      {"arm", h.upperArm},
                                      {"forearm", h.lowerArm},
                                      {"hand", h.hand}})
      got[std::string(part) + side] = joint.index();
  }
  for (const auto& [part, joint] : got) ASSERT_EQ(joint, mannequin[part].index()) << part;
  EXPECT_THAT(found.spine, testing::ElementsAre(mannequin["waist"], mannequin["chest"]));
}

TEST(Figures, AreRecognisedWhateverTheirNamesAxesProportionsAndControls) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    const Rigging rigging = randomRigging(seed, seed % 2 == 0);
    SCOPED_TRACE(testing::Message() << seed << ": " << rigging.names.substr(0, 20) << " skin " << rigging.skin
                                    << " twist " << rigging.twistBones << " loose " << rigging.looseFeet
                                    << " legs " << rigging.legs);
    expectRecognised(Mannequin(rigging));
  }
}

TEST(Figures, ThatFaceAwayFromTheirNamesGoByTheirFeet) {
  Mannequin mannequin({kNamings[2]});
  for (Joint& joint : mannequin.imported.model.joints) {
    if (joint.name.ends_with("_L") || joint.name.ends_with("_R")) joint.name.back() ^= 'L' ^ 'R';
  }
  expectRecognised(mannequin);
}

TEST(Figures, AChainOrATableIsNone) {
  detail::ImportedModel table;
  std::vector<Joint>& joints = table.model.joints;
  joints = {{"top", {}, {{0, 1, 0}}}};
  for (const glm::vec3& corner : {glm::vec3(0.3, 0, 1), {-0.3, 0, 1}, {0.3, 0, -1}, {-0.3, 0, -1}}) {
    joints.push_back({"", JointId(0), {corner}});
    for (int i = 0; i < 2; ++i) joints.push_back({"", JointId(joints.size() - 1), {{0, -0.5f, 0}}});
    EXPECT_FALSE(detail::recogniseFigure(table).parts) << joints.size();
  }
}

struct Played {
  detail::SkeletonPose end;
  std::vector<std::string> faults;
};

Played play(const Mannequin& source, const Mannequin& model,
            const std::vector<detail::JointOverride>& overrides = {}) {
  const spec::Model& from = source.imported.model;
  const spec::Model& to = model.imported.model;
  const detail::JointMap map = mapJoints(recogniseFigure(source.imported), from.joints,
                                         recogniseFigure(model.imported), to.joints, overrides);
  const detail::Retargeted result =
      retarget(from.clips.at(0), from, model.imported, map, ModelOptions().tolerance).value();
  detail::LocalPose pose = detail::restPose(to);
  applyClip(result.clip, {1}, pose);
  Played played{detail::SkeletonPose(to.joints), result.faults};
  played.end.setLocals(pose.joints);
  return played;
}

/// As `Mannequin::addStride` states it.
void expectStride(const Mannequin& source, const Mannequin& model) {
  const Played played = play(source, model);
  const auto seen = [&](const char* part) {
    return glm::transpose(model.facing) * played.end.position(model[part]) / model.rigging.size;
  };
  const auto pointing = [&](const char* from, const char* to) {
    return glm::normalize(seen(to) - seen(from));
  };
  const auto swung = [](float degrees) {
    return glm::vec3(0, -std::cos(glm::radians(degrees)), std::sin(glm::radians(degrees)));
  };
  EXPECT_THAT(played.faults, IsEmpty());
  EXPECT_THAT(pointing("thigh.l", "shin.l"), isNear(swung(40), 0.01f));
  EXPECT_THAT(pointing("shin.l", "foot.l"), isNear(swung(-30), 0.01f));
  EXPECT_THAT(pointing("arm.r", "hand.r"), isNear({0, -1, 0}, 0.01f));
  EXPECT_THAT(pointing("hips", "head"), isNear({0, 1, 0}, 0.01f));
  EXPECT_THAT(seen("foot.r"), isNear({-0.1f, 0.08f, 2 * 0.84f * model.rigging.legs}, 0.01f));
}

TEST(Retargeting, AnyFigureTakesTheStrideOfAnyOtherTheWayThatItFaces) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Mannequin source(randomRigging(seed, true));
    source.addStride();
    expectStride(source, Mannequin(randomRigging(seed + 1000, false)));
  }
}

TEST(Retargeting, OneRigThatFacesTheOtherWayDoesNotRunBackwards) {
  Mannequin source({.names = kNamings[1], .quarters = 2});
  source.addStride();
  expectStride(source, Mannequin({.names = kNamings[1]}));
}

/// Turns the whole of a clip, and with `rest` the rest pose too.
void turnRoot(Mannequin& mannequin, const glm::quat& turn, bool rest) {
  if (rest) mannequin.imported.model.joints[0].rest.rotation = turn;
  for (glm::vec4& key : mannequin.imported.model.clips[0].channels[1].values) key = detail::toKey(turn);
}

TEST(Retargeting, ACaptureIsTurnedIfItGoesAnotherWayThanItsRestPoseFaces) {
  for (const float degrees : {180.0f, 90.0f, 40.0f, -135.0f}) {
    SCOPED_TRACE(degrees);
    Mannequin source({.names = kNamings[5], .skin = false});
    source.addStride();
    source.imported.model.where = detail::locationOf("take.bvh");
    turnRoot(source, glm::angleAxis(glm::radians(degrees), glm::vec3(0, 1, 0)), false);
    expectStride(source, Mannequin({.names = kNamings[2], .axes = 1}));
  }
}

TEST(Retargeting, ASidestepIsNotTurnedIfItIsAGamesOrLooksAhead) {
  for (const bool isCapture : {false, true}) {
    Mannequin source({.names = kNamings[5], .skin = false});
    source.addStride();
    source.imported.model.where = detail::locationOf(isCapture ? "take.bvh" : "strafe.fbx");
    const glm::quat aside = glm::angleAxis(glm::radians(90.0f), glm::vec3(0, 1, 0));
    turnRoot(source, aside, false);
    spec::Channel& neck = source.imported.model.clips[0].channels[3 * source["neck"].index() + 1];
    if (isCapture) std::ranges::fill(neck.values, detail::toKey(glm::conjugate(aside)));
    const Mannequin model({.names = kNamings[2], .axes = 1});
    EXPECT_THAT(play(source, model).end.position(model["hips"]), isNear({2 * 0.84f, 0.97f, 0}, 0.01f))
        << isCapture;
  }
}

TEST(Retargeting, ACaptureFromFarAcrossItsStudioStartsAtTheOrigin) {
  Mannequin source({.names = kNamings[5], .skin = false});
  source.addStride();
  for (glm::vec4& key : source.imported.model.clips[0].channels[0].values) key = {3, 0, -5, 0};
  expectStride(source, Mannequin({.names = kNamings[2], .axes = 1}));
}

TEST(Retargeting, ARigWithTheSameNamesMayHaveOtherLegsLooseFeetOrAnotherWayUp) {
  Mannequin source({.names = kNamings[1]});
  source.addStride();
  expectStride(source, Mannequin({.names = kNamings[1], .legs = 0.5f}));
  expectStride(source, Mannequin({.names = kNamings[1], .looseFeet = true}));
  turnRoot(source, glm::angleAxis(glm::radians(90.0f), glm::vec3(1, 0, 0)), true);
  expectStride(source, Mannequin({.names = kNamings[1]}));
}

TEST(Retargeting, ANeckThatHangsFromTheRootGoesWithTheChest) {
  Mannequin source({.names = kNamings[1]});
  source.addStride();
  Mannequin model({.names = kNamings[4]});
  Joint& neck = model.imported.model.joints[model["neck"].index()];
  neck.rest.translation = detail::SkeletonPose(model.imported.model.joints).position(model["neck"]);
  neck.parent = JointId(0);
  expectStride(source, model);
}

TEST(Retargeting, ACaptureWithZUpIsStoodUpright) {
  Mannequin source({.names = kNamings[5], .skin = false});
  source.addStride();
  turnRoot(source, glm::angleAxis(glm::radians(90.0f), glm::vec3(1, 0, 0)), true);
  expectStride(source, Mannequin({.names = kNamings[2], .axes = 1}));
}

TEST(Retargeting, ACaptureWhoseZeroPoseIsNoPoseStandsAsInItsFirstFrame) {
  Mannequin source({.names = kNamings[5], .axes = 3, .skin = false});
  source.addStride();
  for (Joint& joint : source.imported.model.joints) joint.rest.rotation = glm::quat(1, 0, 0, 0);
  expectStride(source, Mannequin({.names = kNamings[2], .axes = 1}));
}

TEST(Mirrors, PairJointsByPlaceWhereNoNameHasASide) {
  Mannequin mannequin({.axes = 5});
  mannequin.addStride();
  const spec::Model& model = mannequin.imported.model;
  const auto endOf = [&](const spec::Clip& clip, const char* part) {
    detail::LocalPose locals = detail::restPose(model);
    applyClip(clip, {1}, locals);
    detail::SkeletonPose pose(model.joints);
    pose.setLocals(locals.joints);
    return pose.position(mannequin[part]);
  };
  const spec::Clip mirrored = detail::ClipMirror(model).reflect(model.clips[0]);
  for (const auto& [own, twin] : {std::pair("toes.r", "toes.l"), {"hand.l", "hand.r"}})
    EXPECT_THAT(endOf(mirrored, own), isNear(endOf(model.clips[0], twin) * glm::vec3(-1, 1, 1)));
}

TEST(Retargeting, SaysHowAResultIsPoor) {
  Mannequin source({kNamings[1]});
  source.addStride();
  EXPECT_THAT(play(source, Mannequin({.names = kNamings[2], .axes = 1}), {{"RightArm", "", {}}}).faults,
              Contains("its right upper arm points up to 90 degrees away"));

  Mannequin armless({.names = kNamings[2], .axes = 1, .skin = false});
  for (Joint& joint : armless.imported.model.joints) {
    if (joint.parent > armless["clavicle.l"] && joint.parent < armless["thigh.r"])
      joint.rest.translation = glm::vec3(0);
  }
  EXPECT_THAT(play(source, armless).faults, Contains(HasSubstr("no arms were found in the model")));
}

}  // namespace
}  // namespace qam::test
