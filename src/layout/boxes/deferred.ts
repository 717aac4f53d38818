import type { Lazy } from '../../pdf/base/pending.js';
import type { Env, Fit, IntrinsicWidths, LayoutBox, Space } from '../protocol.js';

/** A box that can only be made once something has loaded: `make` signals `Pending` until then. */
export class DeferredBox implements LayoutBox {
  #box: LayoutBox | undefined;

  constructor(private readonly make: (env: Env) => LayoutBox) {}

  intrinsicWidths(env: Env): IntrinsicWidths {
    return this.#made(env).intrinsicWidths(env);
  }

  layout(space: Space, resume: unknown, env: Env): Fit {
    return this.#made(env).layout(space, resume, env);
  }

  #made(env: Env): LayoutBox {
    this.#box ??= this.make(env);
    return this.#box;
  }
}

/** A box whose code is loaded when the first one is laid out. */
export function deferred<Code>(code: Lazy<Code>, make: (code: Code) => LayoutBox): LayoutBox {
  return new DeferredBox(() => make(code.get()));
}
