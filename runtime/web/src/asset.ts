import { type Pointer, type Table, TABLES } from "./exports.js";
import { Handle } from "./handle.js";
import { toBytes } from "./heap.js";
import { Names } from "./names.js";
import { type Runtime, startRuntime } from "./runtime.js";

export interface Joint {
  readonly name: string;
  /** The index of an earlier joint, or -1. */
  readonly parent: number;
  /** Whether the puppet hides this node's meshes. */
  readonly hidden: boolean;
}

export interface Morph {
  readonly name: string;
  /** The index of the joint whose meshes it shapes. */
  readonly joint: number;
}

/** 8-bit sRGB with alpha, top row first. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array<ArrayBuffer>;
}

/** Machines with their model or sprite. Any number of puppets share one. */
export class PuppetAsset {
  readonly name: string;
  /** The first is the root. */
  readonly machines: readonly string[];
  readonly modes: readonly string[];
  readonly parameters: readonly string[];
  readonly animations: readonly string[];
  readonly curves: readonly string[];
  readonly ik: readonly string[];
  /** Those of a sprite. */
  readonly layers: readonly string[];
  readonly directions: readonly string[];
  readonly joints: readonly Joint[];
  readonly morphs: readonly Morph[];
  /** How many skin matrices a pose has. */
  readonly paletteSize: number;
  readonly warnings: readonly string[];

  /** @internal */
  readonly runtime: Runtime;
  /** @internal */
  readonly handle: Handle;
  /** @internal */
  readonly names: Readonly<Record<Table, Names>>;
  /** For each state, its machine. */
  readonly #owners: readonly number[];

  private constructor(runtime: Runtime, pointer: Pointer, warnings: string[]) {
    const { c, heap } = runtime;
    this.runtime = runtime;
    this.handle = new Handle("asset", this, pointer, c.qam_asset_destroy.bind(c));
    this.names = readNames(runtime, pointer);
    this.name = heap.text(c.qam_asset_puppet_name(pointer));
    this.machines = this.names.machine.list;
    this.modes = this.names.mode.list;
    this.parameters = this.names.parameter.list;
    this.animations = this.names.animation.list;
    this.curves = this.names.curve.list;
    this.ik = this.names.ik.list;
    this.layers = this.names.layer.list;
    this.directions = this.names.direction.list;
    this.joints = this.names.joint.list.map((name, id) => ({
      name,
      parent: c.qam_asset_parent(pointer, TABLES.joint, id),
      hidden: c.qam_asset_hides(pointer, id) !== 0,
    }));
    this.morphs = this.names.morph.list.map((name, id) => ({
      name,
      joint: c.qam_asset_parent(pointer, TABLES.morph, id),
    }));
    this.paletteSize = this.names.palette.list.length;
    this.warnings = warnings;
    this.#owners = this.names.state.list.map((_, id) => c.qam_asset_parent(pointer, TABLES.state, id));
  }

  /** @internal */
  static read(runtime: Runtime, bytes: Uint8Array): PuppetAsset {
    const { c, heap } = runtime;
    const warnings = heap.withBlocks((block) => {
      const copy = block(bytes);
      return runtime.withReport((report) =>
        c.qam_asset_load_baked(copy, bytes.length, 0, heap.scratch, report),
      );
    });
    return new PuppetAsset(runtime, heap.int(heap.scratch), warnings);
  }

  /** Those of one machine. The default is the root. */
  states(machine?: string): string[] {
    const owner = this.machineId(machine);
    return this.names.state.list.filter((_, id) => this.#owners[id] === owner);
  }

  /** In seconds, at a speed of 1. */
  duration(animation: string): number {
    const { c, heap } = this.runtime;
    c.qam_asset_duration(this.handle.pointer, this.names.animation.id(animation), heap.scratch);
    return heap.double(heap.scratch);
  }

  /** A copy of a sprite's sheet. It has no pixels if its file was missing. */
  sheet(index: number): Picture {
    return this.picture("qam_asset_sheet", index);
  }

  /** Frees it, as soon as its puppets are freed too. Otherwise the garbage collector does, at some time. */
  dispose(): void {
    this.handle.release();
  }

  /** @internal */
  picture(read: "qam_asset_sheet" | "qam_asset_texture", id: number): Picture {
    const { c, heap } = this.runtime;
    this.runtime.check(c[read](this.handle.pointer, id, heap.scratch));
    const [width, height, pixels] = [
      heap.int(heap.scratch),
      heap.int(heap.scratch + 4),
      heap.int(heap.scratch + 8),
    ];
    return { width, height, pixels: heap.copyBytes(pixels, pixels === 0 ? 0 : width * height * 4) };
  }

  /** @internal */
  machineId(machine: string | undefined): number {
    return machine === undefined ? 0 : this.names.machine.id(machine);
  }

  /** @internal */
  stateId(state: string, machine: string | undefined): number {
    const owner = this.machineId(machine);
    const own = this.names.state.list.map((name, id) => (this.#owners[id] === owner ? name : ""));
    return new Names("state", own).id(state);
  }
}

function readNames({ c, heap }: Runtime, asset: Pointer): Record<Table, Names> {
  const tables = Object.entries(TABLES).map(([kind, table]) => {
    const list = Array.from({ length: c.qam_asset_count(asset, table) }, (_, id) =>
      heap.text(c.qam_asset_name(asset, table, id)),
    );
    return [kind, new Names(kind, Object.freeze(list))];
  });
  return Object.fromEntries(tables) as Record<Table, Names>;
}

export interface LoadOptions {
  /** Where the first load finds `qam.wasm`, if it is not beside the package's scripts. */
  readonly module?: URL | string | ArrayBuffer | ArrayBufferView<ArrayBuffer>;
}

/** Reads what `qam bake` wrote, and keeps no reference to the bytes. It rejects bad ones with the cause. */
export async function loadPuppet(
  bytes: ArrayBuffer | ArrayBufferView,
  options: LoadOptions = {},
): Promise<PuppetAsset> {
  return PuppetAsset.read(await startRuntime(options.module), toBytes(bytes));
}
