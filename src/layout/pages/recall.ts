import type { Env, Fit, Space } from '../protocol.js';
import type { BodyResume } from './body.js';
import { holds, signalsIn } from './cues.js';
import type { KeptFurniture } from './furniture.js';

/** How much of a resume value is compared by content. The rest is compared by identity. */
const MOST_COMPARED_OBJECTS = 400;

/**
 * The page bodies of the last pass. One that starts at the same place, in the same room, and shows only answers
 * that still hold is used again wherever its page has moved to. So a further pass costs only what changed.
 */
export class Recall {
  readonly furniture: KeptFurniture = new Map();
  #earlier = new Map<string, Fit<BodyResume>>();
  #current = new Map<string, Fit<BodyResume>>();
  readonly #identities = new WeakMap<object, number>();
  #identified = 0;

  nextPass(): void {
    this.#earlier = this.#current;
    this.#current = new Map();
  }

  fit(space: Space, resume: BodyResume | undefined, env: Env, fresh: () => Fit<BodyResume>): Fit<BodyResume> {
    const key = this.#signature([space, env.page.width, env.page.height, resume]);
    const known = this.#earlier.get(key);
    const fit =
      known && known.kind !== 'none' && signalsIn(known.fragment).claims.every(holds) ? known : fresh();
    this.#current.set(key, fit);
    return fit;
  }

  #signature(root: unknown): string {
    let budget = MOST_COMPARED_OBJECTS;
    const write = (value: unknown): string => {
      if (typeof value === 'string') return JSON.stringify(value);
      if (typeof value !== 'function' && (typeof value !== 'object' || value === null)) return String(value);
      const plain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
      if (plain && budget-- > 0)
        return `{${Object.entries(value).map(([key, part]) => `${key}:${write(part)}`)}}`;
      if (!this.#identities.has(value)) this.#identities.set(value, ++this.#identified);
      return `#${this.#identities.get(value)}`;
    };
    return write(root);
  }
}
