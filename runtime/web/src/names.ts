/** The names in one of an asset's tables. */
export class Names {
  readonly #ids = new Map<string, number>();

  constructor(
    readonly kind: string,
    readonly list: readonly string[],
  ) {
    list.forEach((name, id) => {
      if (name !== "" && !this.#ids.has(name)) this.#ids.set(name, id);
    });
  }

  find(name: string): number | undefined {
    return this.#ids.get(name);
  }

  /** It throws for an unknown name. */
  id(name: string): number {
    const id = this.#ids.get(name);
    if (id !== undefined) return id;
    const known = [...this.#ids.keys()];
    const some = known.slice(0, 20).join(", ") + (known.length > 20 ? " and more" : "");
    throw new RangeError(`the puppet has no ${this.kind} "${name}"; it has ${some || "none"}`);
  }
}
