import { Inflate } from 'pako/browser/inflate';
import { corruptFlate } from '../platform/errors.js';

/** Deflate expands up to a thousandfold, so short steps keep what is held small. */
const STEP = 16 * 1024;

/** Decompresses without holding all of the input or of the output. Like `decode`, it ignores the checksum. */
export async function* inflatePieces(pieces: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const inflater = new Inflate({ raw: true });
  const output: Uint8Array[] = [];
  inflater.onData = (chunk) => void output.push(chunk);
  let header = 2;
  for await (const piece of pieces) {
    for (let at = header; at < piece.length && !inflater.ended; at += STEP) {
      inflater.push(piece.subarray(at, at + STEP), false);
      if (inflater.err) throw corruptFlate(inflater.msg);
      yield* output.splice(0);
    }
    header = Math.max(0, header - piece.length);
  }
  if (!inflater.ended) inflater.push(new Uint8Array(0), true);
  yield* output;
}
