import type { PuppetAsset } from "./asset.js";
import { type Pointer, TICKS_PER_SECOND } from "./exports.js";

// In the order of `qam_event_kind` and `qam_outcome`.
const KINDS = [
  "event",
  "user",
  "state",
  "play",
  "mode",
  "branch",
  "merge",
  "request",
  "open",
  "close",
  "fault",
  "finished",
  "interrupted",
] as const;
const OUTCOMES = ["accepted", "ignored", "refused", "deferred"] as const;

/** Later releases add kinds. */
export type EventKind = (typeof KINDS)[number];

/** The answer to a mode request. Inside a listener it is "deferred", and a "request" event brings the outcome. */
export interface Reply {
  readonly outcome: (typeof OUTCOMES)[number];
  /** Why it is ignored or refused, in words. Otherwise it is empty. */
  readonly reason: string;
}

export interface PuppetEvent {
  readonly kind: EventKind;
  /** Seconds since the puppet was made. It is the exact moment, which is usually inside the step. */
  readonly time: number;
  /** Empty for a request. */
  readonly machine: string;
  readonly name: string;
  readonly data: string;
  /** For a request. */
  readonly reply?: Reply;
}

export type Listener = (event: PuppetEvent) => void;

/** What a subscription by name hears. */
export const NAMED_KINDS: ReadonlySet<EventKind> = new Set(["event", "user", "open", "close"]);

const ACCEPTED: Reply = Object.freeze({ outcome: "accepted", reason: "" });

/** @internal */
export function readReply(asset: PuppetAsset, reply: Pointer): Reply {
  const { c, heap } = asset.runtime;
  const outcome = OUTCOMES[heap.int(reply)] ?? "ignored";
  if (outcome === "accepted") return ACCEPTED;
  if (outcome === "deferred") return { outcome, reason: "" };
  return heap.withBlocks((block) => {
    const size = block(4);
    c.qam_asset_explain(asset.handle.pointer, reply, 0, 0, size);
    const text = block(heap.int(size));
    c.qam_asset_explain(asset.handle.pointer, reply, text, heap.int(size), size);
    return { outcome, reason: heap.text(text) };
  });
}

/** @internal */
export function readEvent(asset: PuppetAsset, event: Pointer): PuppetEvent {
  const { heap } = asset.runtime;
  const kind = KINDS[heap.int(event)] ?? "event";
  return {
    kind,
    time: heap.long(event + 8) / TICKS_PER_SECOND,
    machine: asset.machines[heap.int(event + 4)] ?? "",
    name: heap.text(heap.int(event + 16)),
    data: heap.text(heap.int(event + 20)),
    ...(kind === "request" && { reply: readReply(asset, event + 24) }),
  };
}
