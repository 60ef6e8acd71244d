import type { PuppetAsset } from "./asset.js";
import { ERROR_ARGUMENT, type Pointer, type Status } from "./exports.js";
import type { Numbers } from "./heap.js";
import type { HostSkeleton } from "./host-skeleton.js";

/** What one of the puppet's IK constraints is to do. Places are x, y, z in model space. */
export interface IkTarget {
  readonly ik: string;
  /** For a foot, y is the height of the ground. */
  readonly position: Numbers;
  /** It is clamped from 0 to 1, which is the default. */
  readonly weight?: number;
  /** A point for the elbow or knee to bend towards. */
  readonly pole?: Numbers;
  /** Of the ground under a foot. */
  readonly normal?: Numbers;
  /** How far a foot also moves to the x and z of `position`. */
  readonly pin?: number;
  /** Of the joint at the end, as x, y, z, w. */
  readonly rotation?: Numbers;
}

export interface PoseOptions {
  /** At most 32. */
  readonly targets?: readonly IkTarget[];
  /** With one, the palette, the joints and the locals are the host's. */
  readonly skeleton?: HostSkeleton;
}

/** Matrices are 16 numbers each, column-major. */
export interface Pose {
  /** A skin matrix for each entry. */
  readonly palette: Float32Array;
  /** A model-space matrix for each joint. */
  readonly joints: Float32Array;
  /** A weight for each morph. */
  readonly morphs: Float32Array;
}

const MAX_TARGETS = 32;
const TARGET_SIZE = 68;
const ZERO = [0, 0, 0];

// Places in the heap's scratch memory.
const POSE = 0;
const OPTIONS = 32;
const INPUT = OPTIONS + 4;
const MATRIX = 64;
const TARGETS = 128;

function writeTarget(asset: PuppetAsset, at: Pointer, target: IkTarget): void {
  const { heap } = asset.runtime;
  heap.setInt(at, asset.names.ik.id(target.ik));
  heap.data.setFloat32(at + 4, target.weight ?? 1, true);
  heap.setFloats(at + 8, target.position, 3);
  heap.setFloats(at + 20, target.normal ?? ZERO, 3);
  heap.data.setFloat32(at + 32, target.pin ?? 0, true);
  heap.setFloats(at + 36, target.rotation ?? [0, 0, 0, 0], 4);
  heap.setFloats(at + 52, target.pole ?? ZERO, 3);
  heap.setInt(at + 64, target.pole ? 1 : 0);
}

/** Writes a `qam_pose_options`. */
function writeOptions(asset: PuppetAsset, { targets = [], skeleton }: PoseOptions): Pointer {
  const { heap } = asset.runtime;
  if (targets.length > MAX_TARGETS) throw new RangeError(`a pose takes at most ${MAX_TARGETS} targets`);
  let next = heap.scratch + TARGETS;
  for (const target of targets) {
    writeTarget(asset, next, target);
    next += TARGET_SIZE;
  }
  const at = heap.scratch + OPTIONS;
  const { data } = heap;
  data.setInt32(at, 28, true);
  data.setInt32(at + 4, heap.scratch + TARGETS, true);
  data.setInt32(at + 8, targets.length, true);
  for (let unused = 12; unused < 24; unused += 4) data.setInt32(at + unused, 0, true);
  data.setInt32(at + 24, skeleton?.handle.pointer ?? 0, true);
  return at;
}

function checkPosed(asset: PuppetAsset, status: Status): void {
  if (status === ERROR_ARGUMENT)
    throw new RangeError(
      "an IK target is not finite or has no unit rotation, or the skeleton is another asset's",
    );
  asset.runtime.check(status);
}

/** How many numbers go into an array, which is none if it is left out. */
function roomIn(array: Float32Array | undefined, needed: number, part: string): number {
  if (array && array.length < needed)
    throw new RangeError(`"${part}" has room for ${array.length} numbers of ${needed}`);
  return array ? needed : 0;
}

function jointCountOf(asset: PuppetAsset, skeleton: HostSkeleton | undefined): number {
  return (skeleton?.matches ?? asset.joints).length;
}

/** @internal */
export function createPose(asset: PuppetAsset): Pose {
  return {
    palette: new Float32Array(16 * asset.paletteSize),
    joints: new Float32Array(16 * asset.joints.length),
    morphs: new Float32Array(asset.morphs.length),
  };
}

/** @internal */
export function writePose(
  asset: PuppetAsset,
  puppet: Pointer,
  output: Partial<Pose>,
  options: PoseOptions,
): void {
  const { c, heap } = asset.runtime;
  const palette = roomIn(output.palette, 16 * (options.skeleton ?? asset).paletteSize, "palette");
  const joints = roomIn(output.joints, 16 * jointCountOf(asset, options.skeleton), "joints");
  const morphs = roomIn(output.morphs, asset.morphs.length, "morphs");
  const buffer = heap.buffer(4 * (palette + joints + morphs));
  const given = writeOptions(asset, options);
  const at = heap.scratch + POSE;
  const { data } = heap;
  data.setInt32(at, buffer, true);
  data.setInt32(at + 4, palette / 16, true);
  data.setInt32(at + 8, buffer + 4 * palette, true);
  data.setInt32(at + 12, joints / 16, true);
  data.setInt32(at + 16, buffer + 4 * (palette + joints), true);
  data.setInt32(at + 20, morphs, true);
  checkPosed(asset, c.qam_puppet_pose_with(puppet, given, at));

  const { floats } = heap;
  const first = buffer / 4;
  output.palette?.set(floats.subarray(first, first + palette));
  output.joints?.set(floats.subarray(first + palette, first + palette + joints));
  output.morphs?.set(floats.subarray(first + palette + joints, first + palette + joints + morphs));
}

/** @internal */
export function writeLocals(
  asset: PuppetAsset,
  puppet: Pointer,
  output: Float32Array | undefined,
  options: PoseOptions,
): Float32Array {
  const { c, heap } = asset.runtime;
  const count = jointCountOf(asset, options.skeleton);
  const locals = output ?? new Float32Array(10 * count);
  const buffer = heap.buffer(4 * roomIn(locals, 10 * count, "locals"));
  checkPosed(asset, c.qam_puppet_pose_locals(puppet, writeOptions(asset, options), buffer, count));
  locals.set(heap.floats.subarray(buffer / 4, buffer / 4 + 10 * count));
  return locals;
}

/** @internal */
export function readJoint(
  asset: PuppetAsset,
  puppet: Pointer,
  joint: string,
  targets: readonly IkTarget[],
): Float32Array {
  const { c, heap } = asset.runtime;
  writeOptions(asset, { targets });
  const matrix = heap.scratch + MATRIX;
  checkPosed(
    asset,
    c.qam_puppet_pose_joint_with(puppet, heap.scratch + INPUT, asset.names.joint.id(joint), matrix),
  );
  return heap.copyFloats(matrix, 16);
}
