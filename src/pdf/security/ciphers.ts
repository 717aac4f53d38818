import { concatBytes, isBytes } from '../base/bytes.js';
import type { StreamData } from '../objects/stream.js';
import type { Cryptography } from '../platform/crypto.js';

/** Transforms one string or stream, piece by piece. It never changes its input. */
export type Cipher = (piece: Uint8Array, isLast: boolean) => Uint8Array;

const BLOCK = 16;
const NOTHING: Uint8Array = new Uint8Array(0);

/** Bytes give bytes at once, and pieces give pieces as they are read. */
export function applyCipher(cipher: Cipher, data: StreamData): StreamData {
  return isBytes(data) ? cipher(data, true) : inPieces(cipher, data);
}

async function* inPieces(cipher: Cipher, pieces: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  for await (const piece of pieces) yield cipher(piece, false);
  yield cipher(NOTHING, true);
}

/** RC4, which is its own inverse. It is here because OpenSSL 3 has dropped it. */
export function rc4(key: Uint8Array): Cipher {
  const state = new Uint8Array(256);
  for (let i = 0; i < 256; i++) state[i] = i;
  for (let i = 0, j = 0; i < 256; i++) {
    const held = state[i];
    j = (j + held + key[i % key.length]) & 255;
    state[i] = state[j];
    state[j] = held;
  }
  let position = [0, 0];
  return (piece) => {
    const out = new Uint8Array(piece.length);
    let [i, j] = position;
    for (let at = 0; at < piece.length; at++) {
      i = (i + 1) & 255;
      const a = state[i];
      j = (j + a) & 255;
      const b = state[j];
      state[i] = b;
      state[j] = a;
      out[at] = piece[at] ^ state[(a + b) & 255];
    }
    position = [i, j];
    return out;
  };
}

/** Gives a random IV, then the data in CBC mode, padded to whole blocks (ISO 32000-2, 7.6.3.1). */
export function aesEncrypter(crypto: Cryptography, key: Uint8Array): Cipher {
  let iv = crypto.random(BLOCK);
  let prefix = iv;
  let waiting = NOTHING;
  return (piece, isLast) => {
    const spare = (waiting.length + piece.length) % BLOCK;
    const padding = isLast ? new Uint8Array(BLOCK - spare).fill(BLOCK - spare) : NOTHING;
    const input = concatBytes([waiting, piece, padding]);
    const whole = input.length - (isLast ? 0 : spare);
    waiting = input.slice(whole);
    if (whole === 0) return NOTHING;
    const blocks = crypto.encryptBlocks(key, iv, input.subarray(0, whole));
    const out = prefix.length > 0 ? concatBytes([prefix, blocks]) : blocks;
    iv = blocks.slice(-BLOCK);
    prefix = NOTHING;
    return out;
  };
}

/** Undoes `aesEncrypter`. As viewers do, it drops a broken last block and keeps what is no valid padding. */
export function aesDecrypter(crypto: Cryptography, key: Uint8Array): Cipher {
  /** Starts with the block that the next one is chained to. */
  let waiting = NOTHING;
  return (piece, isLast) => {
    const input = waiting.length > 0 ? concatBytes([waiting, piece]) : piece;
    // The last whole block waits, since it may be the padded one.
    const end = Math.max(BLOCK, input.length - (input.length % BLOCK) - (isLast ? 0 : BLOCK));
    waiting = new Uint8Array(input.subarray(end - BLOCK));
    if (end === BLOCK) return NOTHING;
    const plain = crypto.decryptBlocks(key, input.subarray(0, BLOCK), input.subarray(BLOCK, end));
    return isLast ? withoutPadding(plain) : plain;
  };
}

function withoutPadding(plain: Uint8Array): Uint8Array {
  const count = plain[plain.length - 1];
  const isPadded = count >= 1 && count <= BLOCK && plain.subarray(-count).every((byte) => byte === count);
  return isPadded ? plain.subarray(0, -count) : plain;
}
