import { LIMITS } from '../base/limits.js';
import { hexValue, isDigit, isRegular, isSpace } from './characters.js';
import { hasAt } from './input.js';

const WORDS = ['R', 'true', 'false', 'null'];

/**
 * Where the dictionary or array at `start` ends, found without building it. It gives -1 for anything else,
 * and for unpaired brackets, comments and stray words, all of which are the tokenizer's to deal with.
 */
export function skimContainer(bytes: Uint8Array, start: number): number {
  const closers: number[] = [];
  let at = start;
  do {
    const byte = bytes[at++] ?? -1;
    if (byte === 0x5b || (byte === 0x3c && bytes[at] === byte)) {
      if (byte === 0x3c) at++;
      // In ASCII, both kinds of bracket close two places after they open.
      if (closers.push(byte + 2) > LIMITS.nesting) return -1;
    } else if (closers.length === 0) return -1;
    else if (byte === 0x2f) while (isRegular(bytes[at] ?? -1)) at++;
    else if (isSpace(byte) || isDigit(byte)) continue;
    else if (byte === 0x2e || byte === 0x2d) {
      if (!isDigit(bytes[at]) || (byte === 0x2d && isDigit(bytes[at - 2]))) return -1;
    } else if (byte === 0x5d || (byte === 0x3e && bytes[at++] === byte)) {
      if (closers.pop() !== byte) return -1;
    } else if (byte === 0x28) {
      for (let depth = 1; depth > 0 && at < bytes.length; at++) {
        if (bytes[at] === 0x5c) at++;
        else if (bytes[at] === 0x28) depth++;
        else if (bytes[at] === 0x29) depth--;
      }
    } else if (byte === 0x3c) {
      while (hexValue(bytes[at] ?? -1) >= 0) at++;
      if (bytes[at++] !== 0x3e) return -1;
    } else {
      const first = at - 1;
      const word = WORDS.find((known) => hasAt(bytes, first, known));
      if (!word) return -1;
      at = first + word.length;
    }
  } while (closers.length > 0);
  return at;
}
