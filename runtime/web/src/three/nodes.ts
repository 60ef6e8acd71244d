// Which objects of a three.js model stand for the nodes of its file.

import type { Mesh, Object3D, SkinnedMesh } from "three";

import type { PuppetAsset } from "../asset.js";
import type { HostJoint } from "../host-skeleton.js";

export interface Node extends HostJoint {
  readonly object: Object3D;
}

// An application may hold two copies of three.js, so these do not use `instanceof`.
export function isMesh(object: Object3D): object is Mesh {
  return "isMesh" in object;
}

export function isSkinned(object: Object3D): object is SkinnedMesh {
  return "isSkinnedMesh" in object;
}

/** GLTFLoader changes a name that repeats or has punctuation, and keeps the file's here. */
function nameInFile(object: Object3D): string | undefined {
  const name: unknown = object.userData.name;
  return typeof name === "string" ? name : undefined;
}

/** A part of its parent's mesh, which GLTFLoader makes for each material. */
function isPrimitive(object: Object3D, model: Object3D): boolean {
  const { parent } = object;
  return (
    "geometry" in object &&
    nameInFile(object) === undefined &&
    object.children.length === 0 &&
    parent !== null &&
    parent !== model &&
    ("isGroup" in parent || "isBone" in parent) &&
    object.position.lengthSq() === 0 &&
    object.quaternion.w === 1 &&
    object.scale.toArray().every((factor) => factor === 1)
  );
}

export function listNodes(model: Object3D, asset: PuppetAsset): Node[] {
  if (!("isObject3D" in model)) throw new TypeError("expected an Object3D, such as `gltf.scene`");
  if (asset.joints.some(({ name }) => name === nameInFile(model)))
    throw new Error(`"${model.name}" is one of the puppet's joints; give the scene or a group that holds it`);
  const objects: Object3D[] = [];
  model.traverse((object) => object !== model && objects.push(object));
  const own = new Set(objects);
  if (objects.some((object) => isSkinned(object) && !object.skeleton.bones.some((bone) => own.has(bone))))
    throw new Error("the model's meshes follow another's bones; copy a model with SkeletonUtils.clone");
  // In a glTF file with no names, GLTFLoader has made up those of the objects.
  const isFromGltf =
    objects.some((object) => nameInFile(object) !== undefined) ||
    asset.joints.every(({ name }) => name === "");
  const kept = objects.filter((object) => !isFromGltf || !isPrimitive(object, model));
  const indices = new Map<Object3D | null, number>(kept.map((object, i) => [object, i]));
  return kept.map((object) => ({
    object,
    name: isFromGltf ? (nameInFile(object) ?? "") : object.name,
    parent: indices.get(object.parent) ?? -1,
    rest: [...object.position.toArray(), ...object.quaternion.toArray(), ...object.scale.toArray()],
  }));
}

/** The meshes that the nodes draw, each with the index of its node. */
export function listMeshes(nodes: readonly Node[]): { mesh: Mesh; node: number }[] {
  const objects = new Set(nodes.map(({ object }) => object));
  return nodes.flatMap(({ object }, node) =>
    [object, ...object.children.filter((child) => !objects.has(child))]
      .filter(isMesh)
      .map((mesh) => ({ mesh, node })),
  );
}

/** An object and its ancestors below `model`. */
export function chainOf(object: Object3D, model: Object3D): Object3D[] {
  return object === model || !object.parent ? [] : [object, ...chainOf(object.parent, model)];
}

/** For each of a mesh's morph targets, the asset's morph or -1. `joint` is the match of the mesh's node. */
export function matchMorphs(mesh: Mesh, joint: number, asset: PuppetAsset): number[] {
  const count = mesh.morphTargetInfluences?.length ?? 0;
  const own = count === 0 ? [] : [...asset.morphs.entries()].filter(([, morph]) => morph.joint === joint);
  // Names may be absent or repeat, but the order is the file's.
  if (own.length === count) return own.map(([index]) => index);
  return Array.from(
    { length: count },
    (_, i) => own.find(([, { name }]) => mesh.morphTargetDictionary?.[name] === i)?.[0] ?? -1,
  );
}
