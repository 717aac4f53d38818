import { LIMITS } from '../base/limits.js';
import { hexValue, isDigit, isRegular, isSpace, LINE_FEED, RETURN } from './characters.js';
import type { Cursor } from './cursor.js';
import { hasAt } from './input.js';

const WORDS = ['R', 'true', 'false', 'null'];

/**
 * Where the dictionary or array at `start` ends, found without building it. It gives -1 for anything else,
 * and for unpaired brackets, comments and stray words, all of which are the tokenizer's to deal with.
 * `onName` gets the offsets round each name that lies directly in it.
 */
export function skimContainer(
  bytes: Uint8Array,
  start: number,
  onName?: (start: number, end: number) => void,
): number {
  const closers: number[] = [];
  let at = start;
  do {
    const byte = bytes[at++] ?? -1;
    if (byte === 0x5b || (byte === 0x3c && bytes[at] === byte)) {
      if (byte === 0x3c) at++;
      // In ASCII, both kinds of bracket close two places after they open.
      if (closers.push(byte + 2) > LIMITS.nesting) return -1;
    } else if (closers.length === 0) return -1;
    else if (byte === 0x2f) {
      const first = at;
      while (isRegular(bytes[at] ?? -1)) at++;
      if (closers.length === 1) onName?.(first, at);
    } else if (isSpace(byte) || isDigit(byte)) continue;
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

/**
 * The syntax of the dictionary, array or stream that comes next in `tokens`, whose input is `bytes`. It is
 * `undefined` for what has a flaw, and for the streams that are part of a file's own structure.
 */
export function skimObject(tokens: Cursor, bytes: Uint8Array): Uint8Array | undefined {
  tokens.skipSpace();
  const start = tokens.position;
  let lengthAt = -1;
  let isStructure = false;
  let end = skimContainer(bytes, start, (first, last) => {
    const initial = bytes[first];
    if (initial === 0x4c && last - first === 6 && hasAt(bytes, first, 'Length')) lengthAt = last;
    else if (initial === 0x58 || initial === 0x4f)
      isStructure ||= hasAt(bytes, first, 'XRef') || hasAt(bytes, first, 'ObjStm');
  });
  if (end < 0) return undefined;
  tokens.position = end;
  if (tokens.skipWord('stream')) end = lengthAt < 0 || isStructure ? -1 : skipData(tokens, lengthAt);
  return end > 0 && tokens.skipWord('endobj') ? bytes.subarray(start, end) : undefined;
}

/** Moves from `stream` past `endstream`, if the length at `lengthAt` is direct and right. Otherwise gives -1. */
function skipData(tokens: Cursor, lengthAt: number): number {
  const feed = tokens.position + (tokens.byteAt(tokens.position) === RETURN ? 1 : 0);
  tokens.position = lengthAt;
  const length = tokens.readUnsigned();
  const next = tokens.skipSpace();
  if (tokens.byteAt(feed) !== LINE_FEED || length < 0 || (next !== 0x2f && next !== 0x3e)) return -1;
  tokens.position = feed + 1 + length;
  return tokens.skipWord('endstream') ? tokens.position : -1;
}
