// 1,000 walking Knights, by AnimationMixer and by qam. A frame does all that three.js's renderer needs before it
// draws: it animates, updates the scene's matrices, and fills each skeleton's `boneMatrices`.
//
// usage: tests/web/run.sh benchmark

import { loadPuppet, Puppet } from "qam-animation";
import { PuppetBinding, PuppetCrowd } from "qam-animation/three";
import { AnimationMixer, Scene } from "three";
import { clone } from "three/addons/utils/SkeletonUtils.js";

import { bake, loadGltf, sharedPath } from "./models.js";

const COUNT = 1000;
const STEP = 1 / 60;

const asset = await loadPuppet(bake(sharedPath("models/knight.qam"), "--no-meshes"));
const gltf = await loadGltf(sharedPath("models/Knight.glb"));
const starts = Array.from({ length: COUNT }, (_, i) => 1 + i / COUNT);

const skinnedIn = (object) => object.getObjectsByProperty("isSkinnedMesh", true);

/** As in the loaded model, its meshes have one skeleton. Left as `clone` makes them, the mixer would be slower. */
function copyKnight() {
  const model = clone(gltf.scene);
  const meshes = skinnedIn(model);
  for (const mesh of meshes) mesh.skeleton = meshes[0].skeleton;
  return model;
}

function walker(seconds) {
  const puppet = new Puppet(asset);
  puppet.setMode("walk");
  puppet.advance(seconds);
  return puppet;
}

function mixer(seconds) {
  const player = new AnimationMixer(copyKnight());
  player.clipAction(gltf.animations.find(({ name }) => name === "Walking_A")).play();
  return player.update(seconds);
}

function contender(name, players, objectOf) {
  const scene = new Scene().add(...players.map(objectOf));
  const skeletons = new Set(skinnedIn(scene).map(({ skeleton }) => skeleton));
  const frame = () => {
    for (const player of players) player.update(STEP);
    scene.updateMatrixWorld();
    for (const skeleton of skeletons) skeleton.update();
  };
  return { name, frame, times: [] };
}

const contenders = [
  contender("AnimationMixer", starts.map(mixer), (player) => player.getRoot()),
  contender(
    "PuppetBinding",
    starts.map((start) => new PuppetBinding(walker(start), copyKnight())),
    ({ model }) => model,
  ),
  contender("PuppetCrowd", [new PuppetCrowd(starts.map(walker), gltf.scene)], (crowd) => crowd),
];

// They take turns, so that all meet the same noise. The first turn warms the compiler up.
for (let turn = 0; turn < 8; ++turn) {
  for (const { frame, times } of contenders) {
    const start = performance.now();
    for (let i = 0; i < 20; ++i) frame();
    if (turn > 0) times.push(((performance.now() - start) * 1000) / (20 * COUNT));
  }
}

const medianOf = ({ times }) => times.toSorted((a, b) => a - b)[times.length >> 1];
for (const one of contenders) {
  const ratio = medianOf(contenders[0]) / medianOf(one);
  console.log(`${one.name}: ${medianOf(one).toFixed(2)} µs a Knight, ${ratio.toFixed(1)} times as fast`);
}
