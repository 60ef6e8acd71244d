import type { Exports, Pointer } from "./exports.js";

const decoder = new TextDecoder();
const encoder = new TextEncoder();

/** An array, or the like of a three.js vector or quaternion. */
export type Numbers = ArrayLike<number> | Iterable<number>;

/** The module's memory. Growing it empties every view of it, so no view may be kept across a call. */
export class Heap {
  /** Room for a call's small arguments and results. A listener may overwrite it. */
  readonly scratch: Pointer;
  readonly #c: Exports;
  #floats = new Float32Array(0);
  #data = new DataView(new ArrayBuffer(0));
  #buffer: Pointer = 0;
  #bufferSize = 0;

  constructor(c: Exports) {
    this.#c = c;
    this.scratch = this.#allocate(4096);
  }

  get floats(): Float32Array {
    this.#renewViews();
    return this.#floats;
  }

  get data(): DataView {
    this.#renewViews();
    return this.#data;
  }

  int(at: Pointer): number {
    return this.data.getInt32(at, true);
  }

  float(at: Pointer): number {
    return this.data.getFloat32(at, true);
  }

  double(at: Pointer): number {
    return this.data.getFloat64(at, true);
  }

  long(at: Pointer): number {
    return Number(this.data.getBigInt64(at, true));
  }

  flag(at: Pointer): boolean {
    return this.data.getUint8(at) !== 0;
  }

  text(at: Pointer): string {
    const bytes = new Uint8Array(this.#c.memory.buffer, at);
    return decoder.decode(bytes.subarray(0, bytes.indexOf(0)));
  }

  copyBytes(at: Pointer, count: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.#c.memory.buffer, at, count).slice();
  }

  copyFloats(at: Pointer, count: number): Float32Array<ArrayBuffer> {
    return this.floats.slice(at / 4, at / 4 + count);
  }

  setInt(at: Pointer, value: number): void {
    this.data.setInt32(at, value, true);
  }

  /** Writes exactly `count` numbers. */
  setFloats(at: Pointer, given: Numbers, count: number): void {
    const values = Array.from(given);
    if (values.length !== count) throw new TypeError(`expected an array of ${count} numbers`);
    this.floats.set(values, at / 4);
  }

  /** Room for a pose. It lasts until the next call of this. */
  buffer(size: number): Pointer {
    if (size > this.#bufferSize) {
      const larger = this.#allocate(size);
      this.#c.free(this.#buffer);
      this.#buffer = larger;
      this.#bufferSize = size;
    }
    return this.#buffer;
  }

  /** Calls `use` with a function that takes a size, bytes or a text, and gives a block. Then it frees those. */
  withBlocks<T>(use: (block: (content: number | Uint8Array | string) => Pointer) => T): T {
    const blocks: Pointer[] = [];
    try {
      return use((content) => {
        const given = typeof content === "string" ? encoder.encode(`${content}\0`) : content;
        const block = this.#allocate(typeof given === "number" ? given : given.length);
        blocks.push(block);
        if (typeof given !== "number") new Uint8Array(this.#c.memory.buffer).set(given, block);
        return block;
      });
    } finally {
      for (const block of blocks) this.#c.free(block);
    }
  }

  #allocate(size: number): Pointer {
    const block = size < 2 ** 31 ? this.#c.malloc(Math.max(size, 1)) : 0;
    if (block === 0) throw new RangeError(`qam has no memory left for ${size} bytes`);
    return block;
  }

  #renewViews(): void {
    if (this.#floats.length > 0) return;
    this.#floats = new Float32Array(this.#c.memory.buffer);
    this.#data = new DataView(this.#c.memory.buffer);
  }
}

export function toBytes(source: ArrayBuffer | ArrayBufferView): Uint8Array {
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  // An ArrayBuffer of another frame or context is no instance of ours.
  if (Object.prototype.toString.call(source) === "[object ArrayBuffer]") return new Uint8Array(source);
  throw new TypeError("expected bytes, as an ArrayBuffer or a Uint8Array");
}
