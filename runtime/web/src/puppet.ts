import { PuppetAsset } from "./asset.js";
import { type Listener, readReply, type Reply } from "./events.js";
import {
  ERROR_ARGUMENT,
  type Exports,
  NONE,
  OK,
  type Pointer,
  type Status,
  TICKS_PER_SECOND,
} from "./exports.js";
import { Handle } from "./handle.js";
import { type Heap, toBytes } from "./heap.js";
import {
  createPose,
  type IkTarget,
  type Pose,
  type PoseOptions,
  readJoint,
  writeLocals,
  writePose,
} from "./posing.js";
import { checksumState, encodeState, restoreState } from "./snapshots.js";
import { type MachineStatus, readFrame, readStatus, type SpriteFrame } from "./status.js";
import { Subscribers } from "./subscribers.js";

/** A move: first x, y and z in metres, in the model's space as it was, and then a turn about Y in radians. */
export interface RootMotion {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly yaw: number;
}

export interface PlayOptions {
  /** It plays on this one's binding. The default is the root. */
  readonly machine?: string;
  /** Seconds; the default of both is 0.2. */
  readonly tweenIn?: number;
  readonly tweenOut?: number;
  /** Negative plays it backwards. */
  readonly speed?: number;
}

/** @internal */
export const STEP_RULE = "a step must be a finite number of seconds, from 0 on";
const TWEEN_RULE = "a tween must be from 0 to 3,600 seconds";

/**
 * One animated character. Where a method takes a `machine`, the default is the root. A name that the asset
 * lacks, other than a mode, and a number out of range throw a RangeError and change nothing.
 */
export class Puppet {
  readonly asset: PuppetAsset;
  readonly #c: Exports;
  readonly #heap: Heap;
  readonly #handle: Handle;
  #subscribers: Subscribers | undefined;
  #pose: Pose | undefined;

  /** `seed` decides every weighted draw. The events of the start wait for the first call that steers it. */
  constructor(asset: PuppetAsset, seed: number | bigint = 0) {
    if (!(asset instanceof PuppetAsset))
      throw new TypeError("expected the result of `await loadPuppet(bytes)`");
    if (!Number.isInteger(Number(seed))) throw new RangeError("a seed must be a whole number");
    const { c, heap } = asset.runtime;
    this.asset = asset;
    this.#c = c;
    this.#heap = heap;
    asset.runtime.check(c.qam_puppet_create(asset.handle.pointer, BigInt(seed), heap.scratch));
    this.#handle = new Handle(
      "puppet",
      this,
      heap.int(heap.scratch),
      c.qam_puppet_destroy.bind(c),
      asset.handle,
    );
  }

  /**
   * Hears the events, user actions, markers and windows of a name, or with no name every kind of event. It
   * returns the function that ends the subscription.
   *
   * A listener runs at its event's exact time. It may pose and steer the puppet, but not advance, save or
   * restore it. If it throws, the call that raised the event finishes, and then throws that.
   */
  subscribe(...given: [name: string, listener: Listener] | [listener: Listener]): () => void {
    const [name, listener] = given.length === 1 ? [undefined, given[0]] : given;
    if (typeof listener !== "function") throw new TypeError("expected a function as the listener");
    this.#c.qam_web_listen(this.#handle.pointer);
    this.#subscribers ??= new Subscribers(this.asset);
    return this.#subscribers.add(name, listener);
  }

  /** Silences the listeners, as for a replay. */
  setMuted(muted: boolean): void {
    this.#c.qam_puppet_set_muted(this.#handle.pointer, Number(muted));
  }

  /** Asks every active machine for a mode, all or nothing. */
  setMode(mode: string): Reply {
    const id = this.asset.names.mode.find(mode);
    if (id === undefined) return unknownMode(mode);
    return this.#request((puppet, reply) => this.#c.qam_puppet_set_mode(puppet, id, reply));
  }

  /** Of several inputs in one step, asks for the acceptable one of highest priority, or else the first. */
  setAnyMode(modes: readonly string[]): Reply {
    const ids = Int32Array.from(new Set(modes), (mode) => this.asset.names.mode.find(mode) ?? NONE).filter(
      (id) => id !== NONE,
    );
    return this.#heap.withBlocks((block) => {
      const list = block(new Uint8Array(ids.buffer));
      return this.#request((puppet, reply) =>
        this.#c.qam_puppet_set_any_mode(puppet, list, ids.length, reply),
      );
    });
  }

  /** What `setMode` would answer now. */
  tryMode(mode: string): Reply {
    const id = this.asset.names.mode.find(mode);
    if (id === undefined) return unknownMode(mode);
    return this.#request((puppet, reply) => this.#c.qam_puppet_try_mode(puppet, id, reply));
  }

  /** Forces a state, which activates its machine. */
  setState(state: string, { machine, tween = 0 }: { machine?: string; tween?: number } = {}): void {
    const id = this.asset.stateId(state, machine);
    this.#steer(
      (puppet) => this.#c.qam_puppet_set_state(puppet, id, tween),
      `${TWEEN_RULE}, and the machine's parent active`,
    );
  }

  /** Has a machine take the shortest way to a state, and replay it there. */
  setGoal(state: string, machine?: string): void {
    const id = this.asset.stateId(state, machine);
    this.#steer(
      (puppet) => this.#c.qam_puppet_set_goal(puppet, id),
      "the machine has too many states for a goal",
    );
  }

  clearGoal(machine?: string): void {
    const id = this.asset.machineId(machine);
    this.#steer((puppet) => this.#c.qam_puppet_clear_goal(puppet, id));
  }

  setSpeed(speed: number, machine?: string): void {
    const id = this.asset.machineId(machine);
    this.#steer(
      (puppet) => this.#c.qam_puppet_set_speed(puppet, id, speed),
      "a speed, also times its parents', must be from 0 to 1,000",
    );
  }

  setParameter(parameter: string, value: number | boolean): void {
    const id = this.asset.names.parameter.id(parameter);
    this.#steer(
      (puppet) => this.#c.qam_puppet_set_parameter(puppet, id, Number(value)),
      "a parameter must be a finite number",
    );
  }

  /** Sets several as one change, so that no condition sees only some of them. */
  setParameters(values: Readonly<Record<string, number | boolean>>): void {
    const ids = Int32Array.from(Object.keys(values), (name) => this.asset.names.parameter.id(name));
    const numbers = Float64Array.from(Object.values(values), Number);
    this.#heap.withBlocks((block) => {
      const [list, given] = [block(new Uint8Array(ids.buffer)), block(new Uint8Array(numbers.buffer))];
      this.#steer(
        (puppet) => this.#c.qam_puppet_set_parameters(puppet, list, given, ids.length),
        "expected at most 64 finite numbers",
      );
    });
  }

  /** Jumps to a time within a machine's current segment, raising no events. */
  seek(seconds: number, machine?: string): void {
    const id = this.asset.machineId(machine);
    this.#steer(
      (puppet) => this.#c.qam_puppet_seek(puppet, id, seconds),
      "expected a time from 0 on, in an active machine",
    );
  }

  /** Shows an animation once, over the machines. It ends with a "finished" or an "interrupted" event. */
  play(animation: string, { machine, tweenIn = 0.2, tweenOut = 0.2, speed = 1 }: PlayOptions = {}): void {
    const [id, binding] = [this.asset.names.animation.id(animation), this.asset.machineId(machine)];
    this.#steer(
      (puppet) => this.#c.qam_puppet_play(puppet, id, binding, tweenIn, tweenOut, speed),
      `${TWEEN_RULE}, the speed 0.001 to 1,000 either way, and the root machine active`,
    );
  }

  stopPlaying({ machine, tween = 0.2 }: { machine?: string; tween?: number } = {}): void {
    const id = this.asset.machineId(machine);
    this.#steer((puppet) => this.#c.qam_puppet_stop_playing(puppet, id, tween), TWEEN_RULE);
  }

  /** Turns a sprite. */
  setDirection(direction: string): void {
    const id = this.asset.names.direction.id(direction);
    this.#steer((puppet) => this.#c.qam_puppet_set_direction(puppet, id));
  }

  /** Says where the model stands in the world, for springs and locked feet. `rotation` is x, y, z, w. */
  setPlace(position: ArrayLike<number>, rotation: ArrayLike<number>): void {
    const { data, scratch } = this.#heap;
    for (let i = 0; i < 3; ++i) data.setFloat64(scratch + 8 * i, position[i] ?? NaN, true);
    for (let i = 0; i < 4; ++i) data.setFloat32(scratch + 24 + 4 * i, rotation[i] ?? NaN, true);
    this.#steer(
      (puppet) => this.#c.qam_puppet_set_place(puppet, scratch, scratch + 24),
      "expected arrays of three and four finite numbers",
    );
  }

  /** Runs all that is due in so many seconds, and calls the listeners. */
  advance(seconds: number): void {
    this.#steer((puppet) => this.#c.qam_puppet_advance(puppet, seconds), STEP_RULE);
  }

  /**
   * Advances, and hands over the root motion of a step that was taken, even if a listener threw.
   * @internal
   */
  advanceThen(seconds: number, move: (motion: RootMotion) => void): void {
    this.#steer((puppet) => {
      const status = this.#c.qam_puppet_advance(puppet, seconds);
      if (status === OK && this.#handle.isAlive) move(this.rootMotion());
      return status;
    }, STEP_RULE);
  }

  /** @internal */
  get isAlive(): boolean {
    return this.#handle.isAlive;
  }

  /** Seconds since it was made. */
  get time(): number {
    this.#c.qam_puppet_time(this.#handle.pointer, this.#heap.scratch);
    return this.#heap.long(this.#heap.scratch) / TICKS_PER_SECOND;
  }

  parameter(parameter: string): number {
    this.#c.qam_puppet_parameter(
      this.#handle.pointer,
      this.asset.names.parameter.id(parameter),
      this.#heap.scratch,
    );
    return this.#heap.double(this.#heap.scratch);
  }

  curve(curve: string): number {
    this.#c.qam_puppet_curve(this.#handle.pointer, this.asset.names.curve.id(curve), this.#heap.scratch);
    return this.#heap.float(this.#heap.scratch);
  }

  status(machine?: string): MachineStatus {
    return readStatus(this.asset, this.#handle.pointer, this.asset.machineId(machine));
  }

  /** How far the last `advance` carried it. */
  rootMotion(): RootMotion {
    const heap = this.#heap;
    const at = heap.scratch;
    this.#c.qam_puppet_root_motion(this.#handle.pointer, at);
    return { x: heap.float(at), y: heap.float(at + 4), z: heap.float(at + 8), yaw: heap.float(at + 12) };
  }

  /** What a layer of a sprite shows. The default is the first layer. */
  frame(layer?: string, variant = 0): SpriteFrame {
    const layers = this.asset.names.layer;
    return readFrame(this.asset, this.#handle.pointer, layers.id(layer ?? layers.list[0] ?? ""), variant);
  }

  /** Computes the whole pose, into arrays of the puppet's own. They stay valid, and the next call reuses them. */
  pose(targets: readonly IkTarget[] = []): Pose {
    this.#pose ??= createPose(this.asset);
    this.poseInto(this.#pose, { targets });
    return this.#pose;
  }

  /** Computes the parts of a pose that `output` has arrays for. */
  poseInto(output: Partial<Pose>, options: PoseOptions = {}): void {
    writePose(this.asset, this.#handle.pointer, output, options);
  }

  /** Ten numbers for each joint, relative to its parent: translation, rotation as x, y, z, w, and scale. */
  poseLocals(output?: Float32Array, options: PoseOptions = {}): Float32Array {
    return writeLocals(this.asset, this.#handle.pointer, output, options);
  }

  /** One joint's model-space matrix, for which only its chain is computed. */
  poseJoint(joint: string, targets: readonly IkTarget[] = []): Float32Array {
    return readJoint(this.asset, this.#handle.pointer, joint, targets);
  }

  /** All of its state, in the form that every platform and later release reads. */
  save(): Uint8Array<ArrayBuffer> {
    return encodeState(this.asset.runtime, this.#handle.pointer);
  }

  /** It raises no event. Bytes that are damaged or another asset's throw, and change nothing. */
  restore(snapshot: ArrayBuffer | ArrayBufferView): void {
    restoreState(this.asset, this.#handle.pointer, toBytes(snapshot));
  }

  /** Of its state. The same inputs give the same number here and in native code. */
  checksum(): bigint {
    return checksumState(this.asset.runtime, this.#handle.pointer);
  }

  /** Frees its memory now. Otherwise the garbage collector does, at some time. */
  dispose(): void {
    this.#subscribers?.clear();
    this.#handle.release();
  }

  #request(call: (puppet: Pointer, reply: Pointer) => Status): Reply {
    // A reply is written after the listeners have run.
    const reply = this.#heap.scratch;
    this.#steer((puppet) => call(puppet, reply), "expected at most 64 modes");
    return readReply(this.asset, reply);
  }

  /** Runs a call that may raise events. `rule` is what it asks of its arguments. */
  #steer(call: (puppet: Pointer) => Status, rule?: string): void {
    const { runtime } = this.asset;
    const outer = runtime.hear;
    let status: Status;
    runtime.hear = this.#subscribers?.hear;
    try {
      status = call(this.#handle.pointer);
    } finally {
      runtime.hear = outer;
    }
    this.#subscribers?.rethrow();
    if (status === ERROR_ARGUMENT && rule !== undefined) {
      const limit = this.#subscribers?.isHearing ? ", and listeners may make 64 requests at one time" : "";
      throw new RangeError(rule + limit);
    }
    runtime.check(status);
  }
}

function unknownMode(mode: string): Reply {
  return { outcome: "ignored", reason: `no machine has the mode "${mode}"` };
}
