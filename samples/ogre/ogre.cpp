// OGRE draws and skins. qam drives its skeleton, moves its node by root motion and raises footsteps.
//
// usage: ogre [FILE [PICTURE.png]]
//
// It plays for ten seconds. With a picture to write it plays for 2.25 s, and prints where each bone is.

#include <chrono>
#include <cstdio>
#include <thread>

#include <Ogre.h>

#include <qam/qam.hpp>

namespace {

const std::string kGroup = "General";

Ogre::Vector3 toOgre(const glm::vec3& v) {
  return {v.x, v.y, v.z};
}

void setTransform(Ogre::Node& node, const qam::Transform& local) {
  node.setPosition(toOgre(local.translation));
  node.setOrientation(local.rotation.w, local.rotation.x, local.rotation.y, local.rotation.z);
  node.setScale(toOgre(local.scale));
}

// A game has its own .mesh and .skeleton files, and a puppet that was baked with --no-meshes. The next four
// functions stand in for those files. Like an exporter, they number the bones in a way of their own.

Ogre::SkeletonPtr createSkeleton(const qam::Model& model) {
  Ogre::SkeletonPtr skeleton = Ogre::SkeletonManager::getSingleton().create("hero", kGroup, true);
  const std::span<const qam::Joint> joints = model.joints();
  std::vector<Ogre::Bone*> bones(joints.size());
  for (std::size_t i = joints.size(); i-- > 0;) {
    const bool hasOwnName = !joints[i].name.empty() && !skeleton->hasBone(joints[i].name);
    bones[i] = hasOwnName ? skeleton->createBone(joints[i].name) : skeleton->createBone();
    setTransform(*bones[i], joints[i].rest);
  }
  for (std::size_t i = 0; i < joints.size(); ++i) {
    if (joints[i].parent) bones[joints[i].parent.index()]->addChild(bones[i]);
  }
  skeleton->setBindingPose();
  return skeleton;
}

Ogre::MaterialPtr createMaterial(const std::string& name, const glm::vec4& linear,
                                 const qam::Texture* texture) {
  Ogre::MaterialPtr material = Ogre::MaterialManager::getSingleton().create(name, kGroup);
  const Ogre::ColourValue colour(std::sqrt(linear.x), std::sqrt(linear.y), std::sqrt(linear.z));
  material->setAmbient(colour);
  material->setDiffuse(colour);
  if (texture == nullptr) return material;
  std::vector<Ogre::uchar> pixels(texture->pixels.begin(), texture->pixels.end());
  Ogre::Image image;
  image.loadDynamicImage(pixels.data(), texture->width, texture->height, Ogre::PF_BYTE_RGBA);
  Ogre::TextureManager::getSingleton().loadImage(name, kGroup, image);
  material->getTechnique(0)->getPass(0)->createTextureUnitState(name);
  return material;
}

void addTriangles(Ogre::ManualObject& shape, const qam::Model& model, qam::MeshId id) {
  const qam::Mesh& mesh = model.meshes()[id.index()];
  std::vector<glm::vec3> positions(mesh.vertices.size());
  std::vector<glm::vec3> normals(mesh.vertices.size());
  qam::Pose rest(model);
  qam::skinMesh(model, id, rest, positions, normals);
  const qam::Material& paint = model.materials()[mesh.material.index()];
  shape.begin(createMaterial("part " + std::to_string(id.index()), paint.baseColor,
                             paint.texture ? &model.textures()[paint.texture.index()] : nullptr));
  for (std::size_t i = 0; i < positions.size(); ++i) {
    shape.position(toOgre(positions[i]));
    shape.normal(toOgre(normals[i]));
    shape.textureCoord(mesh.vertices[i].uv.x, mesh.vertices[i].uv.y);
  }
  for (const std::uint32_t index : mesh.indices) shape.index(index);
  shape.end();
}

Ogre::MeshPtr createMesh(const qam::PuppetAsset& asset) {
  const qam::Model& model = asset.model();
  Ogre::ManualObject shape("hero");
  for (const qam::MeshId id : asset.visibleMeshes()) addTriangles(shape, model, id);
  Ogre::MeshPtr mesh = shape.convertToMesh("hero", kGroup);
  Ogre::SkeletonPtr skeleton = createSkeleton(model);
  mesh->_notifySkeleton(skeleton);
  for (std::size_t part = 0; part < asset.visibleMeshes().size(); ++part) {
    Ogre::SubMesh& submesh = *mesh->getSubMeshes()[part];
    const auto& vertices = model.meshes()[asset.visibleMeshes()[part].index()].vertices;
    for (unsigned v = 0; v < vertices.size(); ++v) {
      for (std::size_t i = 0; i < 4 && vertices[v].weights[i] > 0; ++i) {
        const std::size_t bone =
            model.joints().size() - 1 - model.palette()[vertices[v].entries[i]].joint.index();
        submesh.addBoneAssignment({v, static_cast<unsigned short>(bone), vertices[v].weights[i]});
      }
    }
    submesh.vertexData->reorganiseBuffers(
        submesh.vertexData->vertexDeclaration->getAutoOrganisedDeclaration(true, false, false));
    submesh._compileBoneAssignments();
  }
  return mesh;
}

// From here on it is what a game does.

/// Tells qam of OGRE's bones, in OGRE's order, and takes them over.
qam::Result<qam::HostSkeleton> matchBones(const qam::Model& model, const Ogre::Skeleton& skeleton) {
  std::vector<qam::Joint> joints;
  for (Ogre::Bone* const bone : skeleton.getBones()) {
    const auto* const parent = static_cast<const Ogre::Bone*>(bone->getParent());
    const Ogre::Vector3& at = bone->getPosition();
    const Ogre::Quaternion& turn = bone->getOrientation();
    joints.push_back({bone->getName(),
                      parent ? qam::JointId(parent->getHandle()) : qam::JointId(),
                      {{at.x, at.y, at.z}, {turn.w, turn.x, turn.y, turn.z}}});
    bone->setManuallyControlled(true);
  }
  return qam::matchSkeleton(model, joints);
}

class Character {
 public:
  Character(const qam::PuppetAsset& asset, qam::HostSkeleton host, Ogre::Entity& entity)
      : puppet(asset), host_(std::move(host)), entity_(entity), locals_(host_.matches().size()) {}

  void update(double seconds) {
    puppet.advance(seconds);
    const qam::RootMotion motion = puppet.rootMotion();
    entity_.getParentSceneNode()->translate(toOgre(motion.translation), Ogre::Node::TS_LOCAL);
    entity_.getParentSceneNode()->yaw(Ogre::Radian(motion.yaw));

    puppet.poseLocals(locals_, {}, host_);
    for (Ogre::Bone* const bone : entity_.getSkeleton()->getBones())
      setTransform(*bone, locals_[bone->getHandle()]);
  }

  qam::Puppet puppet;

 private:
  qam::HostSkeleton host_;
  Ogre::Entity& entity_;
  std::vector<qam::Transform> locals_;
};

/// A light, a floor, and a camera that follows `hero`.
void dressStage(Ogre::SceneManager& scene, Ogre::RenderWindow& window, Ogre::SceneNode& hero) {
  scene.setAmbientLight(Ogre::ColourValue(0.55f, 0.55f, 0.6f));
  Ogre::Light* const sun = scene.createLight();
  sun->setType(Ogre::Light::LT_DIRECTIONAL);
  sun->setDiffuseColour(0.7f, 0.66f, 0.6f);
  Ogre::SceneNode* const sky = scene.getRootSceneNode()->createChildSceneNode();
  sky->attachObject(sun);
  sky->setDirection(-1, -2, -1);

  Ogre::Entity* const floor = scene.createEntity(Ogre::SceneManager::PT_PLANE);
  floor->setMaterial(createMaterial("floor", {0.05, 0.06, 0.1, 1}, nullptr));
  Ogre::SceneNode* const ground = scene.getRootSceneNode()->createChildSceneNode();
  ground->pitch(Ogre::Degree(-90));
  ground->attachObject(floor);

  Ogre::Camera* const camera = scene.createCamera("eye");
  camera->setNearClipDistance(0.1f);
  camera->setAutoAspectRatio(true);
  Ogre::SceneNode* const eye = hero.createChildSceneNode(Ogre::Vector3(3.4f, 1.7f, 1.4f));
  eye->attachObject(camera);
  eye->setFixedYawAxis(true);
  eye->lookAt({0, 0.8f, -0.6f}, Ogre::Node::TS_WORLD);
  window.addViewport(camera)->setBackgroundColour(Ogre::ColourValue(0.12f, 0.14f, 0.19f));
}

void leaveFootprint(Ogre::SceneManager& scene, const Ogre::Vector3& foot) {
  Ogre::Entity* const print = scene.createEntity(Ogre::SceneManager::PT_CUBE);
  print->setMaterialName("BaseWhiteNoLighting");
  Ogre::SceneNode* const node =
      scene.getRootSceneNode()->createChildSceneNode(Ogre::Vector3(foot.x, 0, foot.z + 0.05f));
  node->setScale(0.001f, 0.0001f, 0.0024f);  // The cube's side is 100.
  node->attachObject(print);
}

int play(const qam::PuppetAsset& asset, const char* picture) {
  if (asset.visibleMeshes().empty()) throw std::runtime_error("this sample needs a puppet with meshes");
  Ogre::LogManager log;
  log.createLog("", true, false, true);
  Ogre::Root root("", "", "");
  for (const char* const plugin : {OGRE_RENDERER, OGRE_CODEC}) root.loadPlugin(plugin);
  root.setRenderSystem(root.getAvailableRenderers().front());
  root.initialise(false);
  Ogre::RenderWindow& window = *root.createRenderWindow("qam in OGRE", 800, 500, false);

  Ogre::SceneManager& scene = *root.createSceneManager();
  Ogre::SceneNode& node = *scene.getRootSceneNode()->createChildSceneNode();
  Ogre::Entity& entity = *scene.createEntity(createMesh(asset));
  node.attachObject(&entity);
  dressStage(scene, window, node);

  const qam::Result<qam::HostSkeleton> host = matchBones(asset.model(), *entity.getSkeleton());
  for (const qam::Diagnostic& problem : host.diagnostics())
    std::fprintf(stderr, "%s\n", toString(problem).c_str());
  if (!host) return 1;
  Character hero(asset, *host, entity);
  const auto steps = hero.puppet.subscribe("footstep", [&](const qam::Event& step) {
    std::printf("footstep %.3f %s\n", qam::toSeconds(step.time), std::string(step.data).c_str());
    const auto foot =
        hero.puppet.poseJoint(asset.model().findJoint(step.data == "left" ? "foot.l" : "foot.r"));
    if (foot) leaveFootprint(scene, node.convertLocalToWorldPosition(toOgre((*foot)[3])));
  });

  const auto start = std::chrono::steady_clock::now();
  for (int frame = 1; frame <= (picture ? 135 : 600) && !window.isClosed(); ++frame) {
    hero.update(1.0 / 60);
    root.renderOneFrame();
    if (!picture) std::this_thread::sleep_until(start + frame * std::chrono::microseconds(16'667));
  }
  if (!picture) return 0;
  window.update(false);
  window.writeContentsToFile(picture);
  for (const Ogre::Bone* const bone : entity.getSkeleton()->getBones()) {
    const Ogre::Vector3 at = node.convertLocalToWorldPosition(bone->_getDerivedPosition());
    std::printf("bone %.5f %.5f %.5f %s\n", at.x, at.y, at.z, bone->getName().c_str());
  }
  return 0;
}

}  // namespace

int main(int argc, char** argv) try {
  const auto asset = qam::loadPuppet(argc > 1 ? argv[1] : QAM_SAMPLE_FILE);
  for (const qam::Diagnostic& problem : asset.diagnostics())
    std::fprintf(stderr, "%s\n", toString(problem).c_str());
  return asset ? play(*asset, argc > 2 ? argv[2] : nullptr) : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
