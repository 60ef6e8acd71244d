// The ranger with a button for each mode, a crowd, and a place to drop a baked file.

import { loadPuppet, type PuppetAsset } from "qam-animation";
import { createModel } from "qam-animation/three";
import type { Object3D } from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";

import { Cast } from "./cast.js";
import { element, lightModes, showControls, tell } from "./panel.js";
import { Stage } from "./stage.js";

const stage = new Stage(element("view", HTMLCanvasElement));
const crowdSize = element("crowd", HTMLInputElement);
const chooser = element("file", HTMLInputElement);
export let cast: Cast | undefined;

function resizeCrowd(): void {
  element("count", HTMLOutputElement).value = crowdSize.value;
  cast?.setCrowdSize(crowdSize.valueAsNumber);
}

function show(asset: PuppetAsset, model: Object3D): void {
  const next = new Cast(asset, model);
  cast?.dispose();
  cast = next;
  stage.scene.add(cast);
  showControls(cast.hero.puppet);
  resizeCrowd();
  tell("");
}

/** A dropped file has no model beside it, so it is drawn with its own meshes. */
async function open(file: File | undefined): Promise<void> {
  if (!file) return;
  try {
    const asset = await loadPuppet(await file.arrayBuffer());
    show(asset, createModel(asset));
  } catch (error) {
    tell(`${file.name}: ${error instanceof Error ? error.message : String(error)}`);
  }
}

crowdSize.oninput = resizeCrowd;
chooser.onchange = () => void open(chooser.files?.[0]);
document.ondragover = (event) => {
  event.preventDefault();
};
document.ondrop = (event) => {
  event.preventDefault();
  void open(event.dataTransfer?.files[0]);
};

// three.js loads the ranger's model, and qam a file with only his machine and clips.
const [gltf, baked] = await Promise.all([new GLTFLoader().loadAsync("ranger.glb"), fetch("ranger.qamb")]);
show(await loadPuppet(await baked.arrayBuffer()), gltf.scene);

let last: number | undefined;
requestAnimationFrame(function frame(now: number): void {
  requestAnimationFrame(frame);
  if (!cast) return;
  cast.update(Math.min((now - (last ?? now)) / 1000, 0.25));
  last = now;
  lightModes(cast.hero.puppet);
  stage.render(cast.hero.model.position);
});
