// Which objects of a three.js model stand for the nodes of its file.

import { Matrix4, type Mesh, type Object3D, PropertyBinding, type SkinnedMesh } from "three";

import type { PuppetAsset } from "../asset.js";
import { type HostJoint, HostSkeleton } from "../host-skeleton.js";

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

function keptName(object: Object3D): string | undefined {
  const name: unknown = object.userData.name;
  return typeof name === "string" ? name : undefined;
}

/**
 * GLTFLoader changes a name that repeats or has punctuation, and keeps the file's in `userData`. A node's extras
 * may overwrite that, and then the changed name tells which joint is meant.
 */
function nameInFile(object: Object3D, asset: PuppetAsset): string {
  const kept = keptName(object);
  if (kept === undefined) return "";
  const gives = (name: string, changed: string): boolean =>
    PropertyBinding.sanitizeNodeName(name) === changed;
  const forms = [object.name, object.name.replace(/_\d+$/, "")];
  if (forms.some((form) => gives(kept, form))) return kept;
  const [joint] = forms.flatMap((form) => asset.joints.filter(({ name }) => gives(name, form)));
  return joint?.name ?? kept;
}

function isUnmoved({ position, quaternion, scale }: Object3D): boolean {
  return new Matrix4().compose(position, quaternion, scale).equals(new Matrix4());
}

/** A part of its parent's mesh. GLTFLoader makes one for each material, and under a bone a group of those. */
function isPrimitive(object: Object3D, model: Object3D): boolean {
  const { parent, children } = object;
  if (keptName(object) !== undefined || parent === null || parent === model || !isUnmoved(object))
    return false;
  if ("geometry" in object) return children.length === 0 && ("isGroup" in parent || "isBone" in parent);
  return (
    "isGroup" in object &&
    "isBone" in parent &&
    children.length > 1 &&
    children.every((child) => isPrimitive(child, model))
  );
}

function listNodes(model: Object3D, asset: PuppetAsset): Node[] {
  if (!("isObject3D" in model)) throw new TypeError("expected an Object3D, such as `gltf.scene`");
  if (asset.joints.some(({ name }) => name === keptName(model)))
    throw new Error(`"${model.name}" is one of the puppet's joints; give the scene or a group that holds it`);
  const objects: Object3D[] = [];
  model.traverse((object) => object !== model && objects.push(object));
  const own = new Set(objects);
  if (objects.some((object) => isSkinned(object) && !object.skeleton.bones.some((bone) => own.has(bone))))
    throw new Error("the model's meshes follow another's bones; copy a model with SkeletonUtils.clone");
  // In a glTF file with no names, GLTFLoader has made up those of the objects.
  const isFromGltf =
    objects.some((object) => keptName(object) !== undefined) || asset.joints.every(({ name }) => name === "");
  const kept = objects.filter((object) => !isFromGltf || !isPrimitive(object, model));
  const indices = new Map<Object3D | null, number>(kept.map((object, i) => [object, i]));
  return kept.map((object) => ({
    object,
    name: isFromGltf ? nameInFile(object, asset) : object.name,
    parent: indices.get(object.parent) ?? -1,
    rest: [...object.position.toArray(), ...object.quaternion.toArray(), ...object.scale.toArray()],
  }));
}

/** A pose is in the space of `model`, so it would undo the move of an object that lies around all the joints. */
function refuseMovedWrapper(nodes: readonly Node[], matches: readonly number[], model: Object3D): void {
  const joints = nodes.filter((_, i) => matches[i] !== -1).map(({ object }) => object);
  if (joints.every((joint) => keptName(joint) === undefined)) return; // Other loaders move the root for their units.
  const chains = joints.map((joint) => chainOf(joint, model));
  const wrapper = chains[0]?.find(
    (object) =>
      !isUnmoved(object) && !joints.includes(object) && chains.every((chain) => chain.includes(object)),
  );
  if (wrapper)
    throw new Error(
      `"${wrapper.name}" is no joint, but moves, turns or scales them all; give it as the model, or move what is around it`,
    );
}

/** The skeleton is the caller's to dispose of. */
export function matchNodes(model: Object3D, asset: PuppetAsset): { nodes: Node[]; skeleton: HostSkeleton } {
  const nodes = listNodes(model, asset);
  const skeleton = new HostSkeleton(asset, nodes);
  refuseMovedWrapper(nodes, skeleton.matches, model);
  return { nodes, skeleton };
}

/** The meshes that the nodes draw, each with the index of its node. */
export function listMeshes(nodes: readonly Node[]): { mesh: Mesh; node: number }[] {
  const objects = new Set(nodes.map(({ object }) => object));
  const partsOf = (object: Object3D): Object3D[] => [
    object,
    ...object.children.filter((child) => !objects.has(child)).flatMap(partsOf),
  ];
  return nodes.flatMap(({ object }, node) =>
    partsOf(object)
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
