import type { PuppetAsset } from "./asset.js";
import { type Listener, NAMED_KINDS, readEvent } from "./events.js";
import type { Pointer } from "./exports.js";

interface Subscriber {
  readonly name: string | undefined;
  readonly listener: Listener;
}

/** One puppet's listeners. What they throw is kept until the module has finished its call. */
export class Subscribers {
  readonly #asset: PuppetAsset;
  readonly #all = new Set<Subscriber>();
  #errors: unknown[] = [];
  #isHearing = false;

  constructor(asset: PuppetAsset) {
    this.#asset = asset;
  }

  get isHearing(): boolean {
    return this.#isHearing;
  }

  /** It returns the function that takes the listener off again. */
  add(name: string | undefined, listener: Listener): () => void {
    const subscriber = { name, listener };
    this.#all.add(subscriber);
    return () => void this.#all.delete(subscriber);
  }

  clear(): void {
    this.#all.clear();
  }

  /** It never throws, since that would leave the puppet's tick half done. */
  readonly hear = (pointer: Pointer): void => {
    if (this.#all.size === 0) return;
    const event = readEvent(this.#asset, pointer);
    this.#isHearing = true;
    // One that is added meanwhile starts with the next event.
    for (const subscriber of [...this.#all]) {
      const { name, listener } = subscriber;
      const wantsIt = name === undefined || (name === event.name && NAMED_KINDS.has(event.kind));
      try {
        if (wantsIt && this.#all.has(subscriber)) listener(event);
      } catch (error) {
        this.#errors.push(error);
      }
    }
    this.#isHearing = false;
  };

  rethrow(): void {
    const errors = this.#errors;
    if (errors.length === 0 || this.#isHearing) return;
    this.#errors = [];
    throw errors.length === 1 ? errors[0] : new AggregateError(errors, `${errors.length} listeners threw`);
  }
}
