import { ByteBuffer } from '../base/byte-buffer.js';
import { tooLarge } from '../platform/errors.js';
import { decodeGroups, type Filter, groupwise } from './filter.js';

const LONGEST_RUN = 128;
const END = 128;

/** ISO 32000-2, 7.4.5. */
export const runLength: Filter = {
  encode,
  encodePieces: groupwise(encode, 1),
  decodePieces: (pieces) => decodeGroups(pieces, runLength, wholeRuns),
  decode(bytes, _, limit = Infinity) {
    const out = new ByteBuffer(bytes.length * 2);
    for (let at = 0; at + 1 < bytes.length && bytes[at] !== END; ) {
      const code = bytes[at++];
      if (code < END) {
        out.bytes(bytes.subarray(at, at + code + 1));
        at += code + 1;
      } else {
        const count = 257 - code;
        out.reserve(count).fill(bytes[at++], out.length, out.length + count);
        out.length += count;
      }
      if (out.length > limit) throw tooLarge(limit);
    }
    return out.view();
  },
};

function wholeRuns(bytes: Uint8Array): number {
  for (let at = 0; ; ) {
    if (bytes[at] === END) return -1;
    const next = at + (bytes[at] < END ? bytes[at] + 2 : 2);
    if (next > bytes.length) return at;
    at = next;
  }
}

function encode(bytes: Uint8Array): Uint8Array {
  const out = new ByteBuffer(bytes.length + 16);
  // A run of two saves nothing once it has split the literal bytes round it.
  const startsRun = (at: number): boolean => bytes[at] === bytes[at + 1] && bytes[at] === bytes[at + 2];
  for (let at = 0; at < bytes.length; ) {
    const start = at++;
    const limit = Math.min(bytes.length, start + LONGEST_RUN);
    if (startsRun(start)) {
      while (at < limit && bytes[at] === bytes[start]) at++;
      out.byte(257 - (at - start)).byte(bytes[start]);
    } else {
      while (at < limit && !startsRun(at)) at++;
      out.byte(at - start - 1).bytes(bytes.subarray(start, at));
    }
  }
  return out.byte(END).view();
}
