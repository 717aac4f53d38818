/** A cache that keeps what was used lately: at most twice `generation` entries, at almost no cost per hit. */
export class BoundedCache<K, V> {
  readonly #generation: number;
  #young = new Map<K, V>();
  #old = new Map<K, V>();

  constructor(generation: number) {
    this.#generation = generation;
  }

  /** The value for `key`, from `make` if there is none. `undefined` is never remembered, so keep `null` for "nothing". */
  get(key: K, make: (key: K) => V): V {
    let value = this.#young.get(key);
    if (value !== undefined) return value;
    value = this.#old.get(key);
    if (value === undefined) value = make(key);
    if (this.#young.size >= this.#generation) [this.#old, this.#young] = [this.#young, new Map()];
    this.#young.set(key, value);
    return value;
  }

  delete(key: K): void {
    this.#young.delete(key);
    this.#old.delete(key);
  }
}
