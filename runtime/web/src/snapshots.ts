import type { PuppetAsset } from "./asset.js";
import type { Pointer } from "./exports.js";
import type { Runtime } from "./runtime.js";

function withSnapshot<T>(runtime: Runtime, use: (snapshot: Pointer) => T): T {
  const { c, heap } = runtime;
  runtime.check(c.qam_snapshot_create(heap.scratch));
  const snapshot = heap.int(heap.scratch);
  try {
    return use(snapshot);
  } finally {
    c.qam_snapshot_destroy(snapshot);
  }
}

export function encodeState(runtime: Runtime, puppet: Pointer): Uint8Array<ArrayBuffer> {
  const { c, heap } = runtime;
  return withSnapshot(runtime, (snapshot) => {
    runtime.check(c.qam_puppet_save(puppet, snapshot));
    c.qam_snapshot_encode(snapshot, 0, 0, heap.scratch);
    const size = heap.int(heap.scratch);
    const bytes = heap.buffer(size);
    runtime.check(c.qam_snapshot_encode(snapshot, bytes, size, heap.scratch));
    return heap.copyBytes(bytes, size);
  });
}

export function restoreState({ runtime, handle }: PuppetAsset, puppet: Pointer, bytes: Uint8Array): void {
  const { c, heap } = runtime;
  withSnapshot(runtime, (snapshot) => {
    heap.withBlocks((block) => {
      const copy = block(bytes);
      runtime.withReport((report) =>
        c.qam_snapshot_decode(snapshot, handle.pointer, copy, bytes.length, report),
      );
    });
    runtime.check(c.qam_puppet_restore(puppet, snapshot));
  });
}

export function checksumState(runtime: Runtime, puppet: Pointer): bigint {
  const { c, heap } = runtime;
  return withSnapshot(runtime, (snapshot) => {
    runtime.check(c.qam_puppet_save(puppet, snapshot));
    runtime.check(c.qam_snapshot_checksum(snapshot, heap.scratch));
    return heap.data.getBigUint64(heap.scratch, true);
  });
}
