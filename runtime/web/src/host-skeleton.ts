import type { PuppetAsset } from "./asset.js";
import { Handle } from "./handle.js";

export interface HostJoint {
  readonly name: string;
  /** The index of another of the host's joints, or -1. */
  readonly parent: number;
  /** Ten numbers, as in a local pose. It is used only if the model has no such joint. */
  readonly rest?: ArrayLike<number>;
}

/** A skin matrix is its joint's model-space matrix times `inverseBind`. */
export interface PaletteEntry {
  readonly joint: number;
  readonly inverseBind: ArrayLike<number>;
}

const IDENTITY = [0, 0, 0, 0, 0, 0, 1, 1, 1, 1];
const JOINT_SIZE = 44;
const ENTRY_SIZE = 68;

/** An engine's own skeleton, matched to an asset's by name. A pose that is given it comes in its order. */
export class HostSkeleton {
  /** For each joint, its index in `asset.joints`. One with -1 follows its parent. */
  readonly matches: readonly number[];
  readonly paletteSize: number;
  /** One for each named joint with no match. */
  readonly warnings: readonly string[];
  /** @internal */
  readonly handle: Handle;

  constructor(asset: PuppetAsset, joints: readonly HostJoint[], palette: readonly PaletteEntry[] = []) {
    const { c, heap } = asset.runtime;
    this.warnings = heap.withBlocks((block) => {
      const names = block(4 * joints.length);
      const rests = block(JOINT_SIZE * joints.length);
      const entries = block(ENTRY_SIZE * palette.length);
      joints.forEach((joint, i) => {
        if (!Number.isInteger(joint.parent))
          throw new TypeError(`the joint "${joint.name}" needs a parent, or -1`);
        heap.setInt(names + 4 * i, block(joint.name));
        heap.setInt(rests + JOINT_SIZE * i, joint.parent);
        heap.setFloats(rests + JOINT_SIZE * i + 4, joint.rest ?? IDENTITY, 10);
      });
      palette.forEach((entry, i) => {
        heap.setInt(entries + ENTRY_SIZE * i, entry.joint);
        heap.setFloats(entries + ENTRY_SIZE * i + 4, entry.inverseBind, 16);
      });
      return asset.runtime.withReport((report) =>
        c.qam_skeleton_create(
          asset.handle.pointer,
          names,
          rests,
          joints.length,
          entries,
          palette.length,
          heap.scratch,
          report,
        ),
      );
    });
    const pointer = heap.int(heap.scratch);
    this.handle = new Handle(
      "skeleton, binding or crowd",
      this,
      pointer,
      c.qam_skeleton_destroy.bind(c),
      asset.handle,
    );
    this.matches = joints.map((_, i) => c.qam_skeleton_match(pointer, i));
    this.paletteSize = palette.length;
  }

  dispose(): void {
    this.handle.release();
  }
}
