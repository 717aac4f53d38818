import { toHex } from './bytes.js';

const BLOCK = 16;
const C1 = 0x239b961b;
const C2 = 0xab0e9789 | 0;
const C3 = 0x38b34ae5;
const C4 = 0xa1e38b93 | 0;

/** MurmurHash3 (x86, 128 bits), fed in pieces. It tells contents apart, but is no defence against forgery. */
export class Hasher {
  readonly #state = new Int32Array(4);
  readonly #tail = new Uint8Array(BLOCK);
  #length = 0;

  update(bytes: Uint8Array): this {
    const held = this.#length % BLOCK;
    this.#length += bytes.length;
    let start = 0;
    if (held > 0) {
      start = Math.min(BLOCK - held, bytes.length);
      this.#tail.set(bytes.subarray(0, start), held);
      if (held + start < BLOCK) return this;
      mixBlocks(this.#state, this.#tail);
    }
    const end = bytes.length - ((bytes.length - start) % BLOCK);
    // In short calls, the loop is compiled once, and not again in mid-run.
    for (let at = start; at < end; at += 4096)
      mixBlocks(this.#state, bytes.subarray(at, Math.min(at + 4096, end)));
    this.#tail.fill(0).set(bytes.subarray(end));
    return this;
  }

  clone(): Hasher {
    const copy = new Hasher();
    copy.#state.set(this.#state);
    copy.#tail.set(this.#tail);
    copy.#length = this.#length;
    return copy;
  }

  /** The 16 bytes that stand for all input so far. More input may follow. */
  digest(): Uint8Array {
    const lanes = this.#state.slice();
    const tail = new DataView(this.#tail.buffer);
    const factors = [C1, C2, C3, C4, C1];
    for (let i = 0; i < 4; i++)
      lanes[i] ^= scramble(tail.getInt32(i * 4, true), factors[i], 15 + i, factors[i + 1]) ^ this.#length;
    spread(lanes);
    for (let i = 0; i < 4; i++) lanes[i] = avalanche(lanes[i]);
    spread(lanes);
    const digest = new DataView(new ArrayBuffer(BLOCK));
    for (let i = 0; i < 4; i++) digest.setInt32(i * 4, lanes[i], true);
    return new Uint8Array(digest.buffer);
  }
}

/** 32 hexadecimal digits that are equal for equal bytes. */
export function hashBytes(bytes: Uint8Array): string {
  return toHex(new Hasher().update(bytes).digest());
}

function mixBlocks(state: Int32Array, blocks: Uint8Array): void {
  const view = new DataView(blocks.buffer, blocks.byteOffset, blocks.length);
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  for (let at = 0, end = blocks.length; at < end; at += BLOCK) {
    a ^= scramble(view.getInt32(at, true), C1, 15, C2);
    a = (Math.imul(rotate(a, 19) + b, 5) + 0x561ccd1b) | 0;
    b ^= scramble(view.getInt32(at + 4, true), C2, 16, C3);
    b = (Math.imul(rotate(b, 17) + c, 5) + 0x0bcaa747) | 0;
    c ^= scramble(view.getInt32(at + 8, true), C3, 17, C4);
    c = (Math.imul(rotate(c, 15) + d, 5) + (0x96cd1c35 | 0)) | 0;
    d ^= scramble(view.getInt32(at + 12, true), C4, 18, C1);
    d = (Math.imul(rotate(d, 13) + a, 5) + 0x32ac3b17) | 0;
  }
  state.set([a, b, c, d]);
}

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

function scramble(word: number, before: number, bits: number, after: number): number {
  return Math.imul(rotate(Math.imul(word, before), bits), after);
}

function spread(lanes: Int32Array): void {
  lanes[0] += lanes[1] + lanes[2] + lanes[3];
  for (let i = 1; i < 4; i++) lanes[i] += lanes[0];
}

function avalanche(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
