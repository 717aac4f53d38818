import { createHash } from 'node:crypto';

const KEY_WORDS = 3;
const SLOT_WORDS = KEY_WORDS + 1;
const FULLEST = 0.8;

/** 96 bits of SHA-256, in hexadecimal: too many for any two of a billion records to agree by chance. */
export function digestOf(...parts: readonly unknown[]): string {
  return createHash('sha256')
    .update(JSON.stringify(parts))
    .digest('hex')
    .slice(0, KEY_WORDS * 8);
}

const wordsOf = (digest: string): number[] =>
  Array.from({ length: KEY_WORDS }, (_, word) => Number.parseInt(digest.slice(word * 8, word * 8 + 8), 16));

/**
 * From digests to whole numbers above zero, in 16 bytes a slot.
 * A `Map` would take several times that, and holds no more than 2²⁴ entries.
 */
export class DigestTable {
  #slots = new Uint32Array(1024 * SLOT_WORDS);
  #size = 0;

  get(digest: string): number | undefined {
    return this.#slots[this.#find(wordsOf(digest)) + KEY_WORDS] || undefined;
  }

  set(digest: string, value: number): void {
    const key = wordsOf(digest);
    const at = this.#find(key);
    if (this.#slots[at + KEY_WORDS] === 0) this.#size++;
    this.#slots.set([...key, value], at);
    if (this.#size * SLOT_WORDS > this.#slots.length * FULLEST) this.#grow();
  }

  /** The slot that holds the key, or else the empty one where it belongs. */
  #find(key: ArrayLike<number>): number {
    const slots = this.#slots;
    let at = (key[0] * SLOT_WORDS) % slots.length;
    while (
      slots[at + KEY_WORDS] &&
      (slots[at] !== key[0] || slots[at + 1] !== key[1] || slots[at + 2] !== key[2])
    )
      at = (at + SLOT_WORDS) % slots.length;
    return at;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Uint32Array(old.length * 2);
    for (let at = 0; at < old.length; at += SLOT_WORDS) {
      const slot = old.subarray(at, at + SLOT_WORDS);
      if (slot[KEY_WORDS]) this.#slots.set(slot, this.#find(slot));
    }
  }
}
