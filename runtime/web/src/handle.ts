import type { Pointer } from "./exports.js";

const forgotten = new FinalizationRegistry<Handle>((handle) => {
  handle.release();
});

/** An object in the module's memory. It is destroyed once its owner and the handles made from it let go. */
export class Handle {
  #pointer: Pointer;
  #users = 1;
  #isOwned = true;
  readonly #destroy: (pointer: Pointer) => void;
  readonly #parent: Handle | undefined;

  /** `destroy` must not refer to `owner`, or that is never collected. */
  constructor(
    readonly kind: string,
    owner: object,
    pointer: Pointer,
    destroy: (pointer: Pointer) => void,
    parent?: Handle,
  ) {
    this.#pointer = pointer;
    this.#destroy = destroy;
    this.#parent = parent;
    if (parent) ++parent.#users;
    forgotten.register(owner, this, this);
  }

  get isAlive(): boolean {
    return this.#pointer !== 0;
  }

  check(): void {
    if (this.#pointer === 0) throw new Error(`the ${this.kind} has been disposed of`);
  }

  get pointer(): Pointer {
    this.check();
    return this.#pointer;
  }

  /** The owner lets go. A second time does nothing. */
  release(): void {
    if (!this.#isOwned) return;
    this.#isOwned = false;
    forgotten.unregister(this);
    this.#drop();
  }

  #drop(): void {
    if (--this.#users > 0) return;
    this.#destroy(this.#pointer);
    this.#pointer = 0;
    if (this.#parent) this.#parent.#drop();
  }
}
