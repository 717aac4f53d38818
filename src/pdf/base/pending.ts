/**
 * Thrown by synchronous work that needs something still loading: a font, an image, more rows.
 * The work has no effects, so `settle` waits and runs it again. It is no `Error`, to skip the stack trace.
 */
export class Pending {
  constructor(readonly ready: Promise<unknown>) {}
}

/** Runs `work` until it stops signalling `Pending`. It ends because each wait makes one more thing ready. */
export async function settle<T>(work: () => T | Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await work();
    } catch (thrown) {
      if (!(thrown instanceof Pending)) throw thrown;
      await thrown.ready;
    }
  }
}

/** A value that is loaded the first time it is wanted. */
export class Lazy<T> {
  #outcome: { value: T } | { error: unknown } | undefined;
  #loading: Promise<void> | undefined;
  readonly #load: () => Promise<T>;

  constructor(load: () => Promise<T>) {
    this.#load = load;
  }

  /** The value. Throws `Pending` until it is there, and the loader's error if it failed. */
  get(): T {
    const outcome = this.#outcome;
    if (!outcome) throw new Pending(this.prefetch());
    if ('error' in outcome) throw outcome.error;
    return outcome.value;
  }

  /** Starts loading. The promise never rejects: a failure surfaces in `get`, where its place is known. */
  prefetch(): Promise<void> {
    this.#loading ??= (async () => {
      try {
        this.#outcome = { value: await this.#load() };
      } catch (error) {
        this.#outcome = { error };
      }
    })();
    return this.#loading;
  }

  async load(): Promise<T> {
    await this.prefetch();
    return this.get();
  }
}
