import { readModule } from "#read-module";

import { type Exports, OK, type Pointer, type Status } from "./exports.js";
import { Heap } from "./heap.js";

/** The one instance of the WebAssembly module, which all assets share. */
export class Runtime {
  readonly heap: Heap;
  /** Where events go. A puppet raises them only inside a call on it, and sets this for that call. */
  hear: ((event: Pointer) => void) | undefined;

  constructor(readonly c: Exports) {
    c._initialize();
    this.heap = new Heap(c);
  }

  check(status: Status): void {
    if (status !== OK) throw new Error(this.heap.text(this.c.qam_status_text(status)));
  }

  /** Runs a call that has a report. It throws the errors, and returns the warnings. */
  withReport(call: (report: Pointer) => Status): string[] {
    const { c, heap } = this;
    const place = heap.scratch + 2048;
    const stack = c.__stack_pointer.value as number;
    let status: Status;
    try {
      status = call(place);
    } catch (cause) {
      if (!(cause instanceof WebAssembly.RuntimeError)) throw cause;
      // The C++ code cannot unwind, so it traps. A load shares nothing with other assets, which stay sound.
      c.__stack_pointer.value = stack;
      throw new RangeError("qam has no memory left to read these bytes", { cause });
    }
    const report = heap.int(place);
    const errors: string[] = [];
    const warnings: string[] = [];
    for (let i = 0, item; (item = c.qam_report_get(report, i)) !== 0; ++i) {
      const [cause, remedy] = [heap.text(heap.int(item + 12)), heap.text(heap.int(item + 16))];
      (heap.flag(item) ? errors : warnings).push(remedy ? `${cause}; ${remedy}` : cause);
    }
    c.qam_report_destroy(report);
    if (errors.length > 0) throw new Error(errors.join("\n"));
    this.check(status);
    return warnings;
  }
}

/** The address of `qam.wasm`, or its bytes. */
export type ModuleSource = URL | string | ArrayBuffer | ArrayBufferView<ArrayBuffer>;

async function compile(source: ModuleSource): Promise<WebAssembly.Module> {
  if (typeof source !== "string" && !(source instanceof URL)) return WebAssembly.compile(source);
  const url = new URL(source, typeof location === "undefined" ? import.meta.url : location.href);
  try {
    return await WebAssembly.compile(await readModule(url));
  } catch (cause) {
    throw new Error(
      `qam cannot load its module from ${url.href} (${String(cause)}); if a bundler has left it behind, ` +
        `serve "qam-animation/qam.wasm" and give its address to loadPuppet as { module }`,
      { cause },
    );
  }
}

async function instantiate(source: ModuleSource): Promise<Runtime> {
  const module = await compile(source);
  const hear = (_user: Pointer, event: Pointer): void => runtime.hear?.(event);
  const instance = await WebAssembly.instantiate(module, { qam: { hear } });
  const runtime: Runtime = new Runtime(instance.exports as unknown as Exports);
  return runtime;
}

let started: Promise<Runtime> | undefined;

export function startRuntime(source?: ModuleSource): Promise<Runtime> {
  started ??= instantiate(source ?? new URL("./qam.wasm", import.meta.url)).catch((error: unknown) => {
    started = undefined; // The next load tries again.
    throw error;
  });
  return started;
}
