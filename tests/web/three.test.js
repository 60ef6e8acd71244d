// Models that three.js loaded, moved by puppets, against the command line.

import assert from "node:assert/strict";
import { test } from "node:test";

import { loadPuppet, Puppet } from "qam-animation";
import { createModel, PuppetBinding, PuppetCrowd } from "qam-animation/three";
import { Box3, BoxGeometry, Group, Matrix4, Mesh, Object3D, Vector3 } from "three";

import {
  assertNear,
  bake,
  buildPath,
  jsonLines,
  loadGltf,
  looping,
  qam,
  sharedPath,
  skipWithout,
} from "./models.js";

const ranger = buildPath("samples/ranger.glb");
const knight = sharedPath("models/Knight.glb");
const cube = sharedPath("models/AnimatedMorphCube.gltf");

async function bind(file, model) {
  return new PuppetBinding(
    new Puppet(await loadPuppet(bake(file, "--no-meshes"))),
    (await loadGltf(model)).scene,
  );
}

/** Of the vertices as three.js would draw them. */
function boundsOf(model) {
  const box = new Box3();
  model.updateMatrixWorld();
  model.traverseVisible((mesh) => {
    for (let i = 0; mesh.isMesh && i < mesh.geometry.attributes.position.count; ++i)
      box.expandByPoint(mesh.localToWorld(mesh.getVertexPosition(i, new Vector3())));
  });
  return [...box.min, ...box.max];
}

/** Does the work of the crowd's shader for one member. */
function boundsInCrowd(crowd, member) {
  const box = new Box3();
  for (const mesh of crowd.children) {
    const { position, skinIndex, skinWeight } = mesh.geometry.attributes;
    const shapes = mesh.geometry.morphAttributes.position ?? [];
    const weights = { morphTargetInfluences: shapes.map(() => 0) };
    if (shapes.length > 0) mesh.getMorphAt(member, weights);
    const place = new Matrix4().fromArray(mesh.instanceMatrix.array, 16 * member);
    for (let i = 0; i < position.count; ++i) {
      const own = new Vector3().fromBufferAttribute(position, i);
      shapes.forEach((shape, s) =>
        own.addScaledVector(new Vector3().fromBufferAttribute(shape, i), weights.morphTargetInfluences[s]),
      );
      const sum = new Vector3();
      for (let k = 0; k < 4; ++k) {
        const skin = new Matrix4().fromArray(
          mesh.skeleton.boneMatrices,
          16 * (member * mesh.skeleton.stride + skinIndex.getComponent(i, k)),
        );
        sum.addScaledVector(own.clone().applyMatrix4(skin), skinWeight.getComponent(i, k));
      }
      box.expandByPoint(sum.applyMatrix4(place));
    }
  }
  return [...box.min, ...box.max];
}

const firstClip = (model) => JSON.parse(qam("info", model, "--json")).clips[0].name;
const cases = [
  [ranger, () => looping(ranger, "run")],
  [buildPath("samples/raptor.glb"), (model) => looping(model, "walk")],
  [knight, () => sharedPath("models/knight.qam")],
  // It has a bone and a mesh of one name.
  [sharedPath("imports/rigs/quaternius_platformer.glb"), (model) => looping(model, firstClip(model))],
  ...["cesium_man", "box_animated", "rigged_simple", "AnimatedMorphCube"].map((name) => [
    sharedPath(`models/${name}.gltf`),
    (model) => looping(model, firstClip(model)),
  ]),
];
for (const [model, fileFor] of cases) {
  test(
    `${model.split("/").at(-1)} has the joints and the bounds of qam pose`,
    skipWithout(model),
    async () => {
      const file = fileFor(model);
      const { joints, bounds } = JSON.parse(qam("pose", file, "--time", 1.3));
      const expected = [...bounds.min, ...bounds.max];
      const binding = await bind(file, model);
      const crowd = new PuppetCrowd([new Puppet(binding.puppet.asset), binding.puppet], binding.model);
      binding.update(1.3);
      crowd.pose();
      assert.deepEqual(binding.warnings, []);
      assertNear(boundsOf(binding.model), expected, 2e-3, "a binding");
      assertNear(boundsInCrowd(crowd, 1), expected, 2e-3, "a crowd");
      binding.model.traverse(
        ({ userData: { name }, matrixWorld }) =>
          name in joints &&
          !(`${name}_1` in joints) &&
          assertNear(matrixWorld.elements, joints[name], 2e-3, name),
      );

      const whole = await loadPuppet(bake(file));
      const built = new PuppetBinding(new Puppet(whole), createModel(whole));
      built.update(1.3);
      assertNear(boundsOf(built.model), expected, 2e-3, "the baked meshes");
    },
  );
}

test("root motion moves a turned and scaled model, and a crowd's places, though a listener throws", async () => {
  const binding = await bind(buildPath("samples/recipe-footsteps.qam"), ranger);
  const crowd = new PuppetCrowd(
    [0, 1].map(() => new Puppet(binding.puppet.asset)),
    binding.model,
  );
  binding.model.rotateY(Math.PI / 2).scale.setScalar(2);
  crowd.places[1].yaw = Math.PI / 2;
  for (const puppet of [binding.puppet, crowd.puppets[0]])
    puppet.subscribe("footstep", ({ time }) => assert.notEqual(time, 1));
  assert.throws(() => binding.update(2));
  assert.throws(() => crowd.update(2));
  assertNear([...binding.model.position], [2 * 2 * 1.25, 0, 0], 1e-4);
  assertNear(
    crowd.places.flatMap(({ x, z }) => [x, z]),
    [0, 2.5, 2.5, 0],
    1e-4,
  );
  assert.throws(() => binding.update(-1), RangeError);
  assertNear([...binding.model.position], [5, 0, 0], 1e-4);
});

test("objects follow a joint and a socket, with springs and IK, in the world", async () => {
  const file = buildPath("samples/playground.qam");
  const lines = jsonLines(
    qam("track", file, "--seconds", 1, "--fps", 50, "--at", "0:param.forward=2", "--at", "0:ik.gaze=2,2,2"),
  );
  const binding = await bind(file, ranger);
  binding.targets = [{ ik: "gaze", position: [2, 2, 2] }];
  binding.update(0); // As in `qam track`, the puppet has started, so the parameter is smoothed.
  binding.puppet.setParameter("forward", 2);
  const objects = { head: new Object3D(), hem: new Object3D(), "foot.l": new Object3D() };
  for (const [joint, object] of Object.entries(objects)) binding.attach(joint, object);
  for (let step = 0; step < 50; ++step) binding.update(0.02);
  const { joints, root } = lines.at(-1);
  for (const [joint, object] of Object.entries(objects)) {
    object.updateWorldMatrix(true, false);
    const expected = new Matrix4()
      .makeTranslation(...root.position)
      .multiply(new Matrix4().fromArray(joints[joint]));
    assertNear(object.matrixWorld.elements, expected.elements, 2e-3, joint);
  }
});

test("another model, or a joint in place of the scene, is refused", skipWithout(cube), async () => {
  await assert.rejects(bind(looping(ranger, "run"), cube), /no joint in common/);
  const { puppet, model } = await bind(looping(ranger, "run"), ranger);
  assert.throws(() => new PuppetBinding(puppet, model.clone()), /SkeletonUtils.clone/);
  assert.throws(() => new PuppetBinding(puppet, model.getObjectByName("root")), /one of the puppet's joints/);
});

test("a node whose extras have a name of their own is still its joint", async () => {
  const { puppet, model } = await bind(looping(ranger, "run"), ranger);
  const other = (await loadGltf(ranger)).scene;
  other.traverse(({ userData }) => userData.name && (userData.name = "a label"));
  for (const own of [model, other]) new PuppetBinding(new Puppet(puppet.asset), own).update(0.2);
  assertNear(boundsOf(other), boundsOf(model), 1e-6);
});

test("a scaled object around all the joints is refused, since a pose would undo it", async () => {
  const { puppet, model } = await bind(looping(ranger, "run"), ranger);
  model.scale.setScalar(2);
  assert.throws(() => new PuppetBinding(puppet, new Group().add(model)), /give it as the model/);
  assert.throws(() => createModel(puppet.asset), /--no-meshes/);
});

test("an IK target may be a three.js vector", async () => {
  const file = looping(ranger, "idle", '<ik name="reach" joint="hand.l"/>');
  const binding = await bind(file, ranger);
  const position = new Vector3(0.3, 1.3, 0.3);
  binding.targets = [{ ik: "reach", position }];
  binding.pose();
  assertNear(
    [...binding.model.getObjectByName("handl").getWorldPosition(new Vector3())],
    [...position],
    1e-3,
  );
});

test("a listener may dispose of the whole crowd, which cannot be cloned", async () => {
  const { puppet, model } = await bind(buildPath("samples/recipe-footsteps.qam"), ranger);
  const crowd = new PuppetCrowd([puppet], model);
  assert.throws(() => crowd.clone(), /cannot be cloned/);
  puppet.subscribe("footstep", () => crowd.dispose());
  crowd.update(1);
  assert.equal(puppet.time, 1);
});

test("a crowd that was never updated has the scaled, mirrored and hidden props of its model", async () => {
  const binding = await bind(looping(ranger, "run"), ranger);
  const [stick, hidden] = [new Mesh(new BoxGeometry()), new Group().add(new Mesh(new BoxGeometry(9, 9, 9)))];
  stick.scale.set(-0.1, 0.1, 5);
  stick.name = "stick";
  hidden.visible = false;
  for (const prop of [stick, hidden]) binding.attach("hand.l", prop);
  const crowd = new PuppetCrowd([binding.puppet], binding.model);
  binding.pose();
  crowd.updateMatrixWorld();
  assertNear(boundsInCrowd(crowd, 0), boundsOf(binding.model), 1e-4);
  const firstTriangle = ({ geometry }) => [...geometry.index.array.slice(0, 3)];
  assert.deepEqual(firstTriangle(crowd.getObjectByName("stick")), firstTriangle(stick).reverse());
});

test("a listener may dispose of a bound puppet or of a crowd's member, and the others go on", async () => {
  const binding = await bind(buildPath("samples/recipe-footsteps.qam"), ranger);
  const crowd = new PuppetCrowd(
    [0, 1].map(() => new Puppet(binding.puppet.asset)),
    binding.model,
  );
  for (const puppet of [binding.puppet, crowd.puppets[0]])
    puppet.subscribe("footstep", () => puppet.dispose());
  binding.update(1);
  for (const step of [1, 1]) crowd.update(step);
  const { boneMatrices, stride } = crowd.children[0].skeleton;
  assert.equal(
    boneMatrices.findIndex((number) => number !== 0),
    16 * stride,
  );
  assert.equal(crowd.puppets[1].time, 2);
  assert.throws(() => crowd.update(NaN), RangeError);
  binding.dispose();
  assert.throws(() => binding.attach("head", new Object3D()), /binding.*disposed/);
});
