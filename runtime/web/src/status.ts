import type { PuppetAsset } from "./asset.js";
import type { Pointer } from "./exports.js";

/** A segment that is showing. Its times are seconds on its machine's clock. */
export interface Segment {
  readonly animation: string;
  /** Its part of its machine's pose. */
  readonly weight: number;
  /** 0 at its start and 1 at its end; it passes 1 while it fades out. */
  readonly progress: number;
  readonly duration: number;
  readonly timeLeft: number;
}

/** What one machine is doing. A name is empty where there is none. */
export interface MachineStatus {
  readonly active: boolean;
  /** Active, but with nothing left to play. */
  readonly holding: boolean;
  readonly state: string;
  readonly mode: string;
  readonly goal: string;
  readonly speed: number;
  /** How far it overrides its parent. */
  readonly weight: number;
  /** Oldest first. */
  readonly segments: readonly Segment[];
}

/** What a layer of a sprite shows, in pixels with y downwards. */
export interface SpriteFrame {
  /** For `asset.sheet`. It is -1 while the layer shows no picture. */
  readonly sheet: number;
  readonly index: number;
  readonly origin: readonly [number, number];
  readonly size: readonly [number, number];
  readonly offset: readonly [number, number];
  readonly properties: ReadonlyMap<string, boolean | number | string>;
}

/** @internal */
export function readStatus(asset: PuppetAsset, puppet: Pointer, machine: number): MachineStatus {
  const { c, heap } = asset.runtime;
  const [status, count, segments] = [heap.scratch, heap.scratch + 32, heap.scratch + 64];
  c.qam_puppet_status(puppet, machine, status);
  c.qam_puppet_segments(puppet, machine, segments, count);
  const segmentAt = (at: Pointer): Segment => ({
    animation: asset.animations[heap.int(at)] ?? "",
    weight: heap.float(at + 4),
    progress: heap.float(at + 8),
    duration: heap.double(at + 16),
    timeLeft: heap.double(at + 24),
  });
  return {
    active: heap.flag(status),
    holding: heap.flag(status + 1),
    state: asset.names.state.list[heap.int(status + 4)] ?? "",
    mode: asset.modes[heap.int(status + 8)] ?? "",
    goal: asset.names.state.list[heap.int(status + 12)] ?? "",
    speed: heap.double(status + 16),
    weight: heap.float(status + 24),
    segments: Array.from({ length: heap.int(count) }, (_, i) => segmentAt(segments + 32 * i)),
  };
}

/** @internal */
export function readFrame(asset: PuppetAsset, puppet: Pointer, layer: number, variant: number): SpriteFrame {
  const { c, heap } = asset.runtime;
  const [frame, property] = [heap.scratch, heap.scratch + 32];
  asset.runtime.check(c.qam_puppet_frame(puppet, layer, variant, frame));
  const properties = new Map<string, boolean | number | string>();
  for (let i = 0; ; ++i) {
    c.qam_puppet_frame_property(puppet, layer, i, property);
    if (heap.int(property) === 0) break;
    const number = heap.double(property + 16);
    const byType = [number !== 0, number, number, heap.text(heap.int(property + 24))];
    properties.set(heap.text(heap.int(property)), byType[heap.int(property + 4)] ?? number);
  }
  const pair = (at: Pointer): [number, number] => [heap.int(at), heap.int(at + 4)];
  return {
    sheet: heap.int(frame),
    index: heap.int(frame + 4),
    origin: pair(frame + 8),
    size: pair(frame + 16),
    offset: pair(frame + 24),
    properties,
  };
}
