import { ByteBuffer } from '../base/byte-buffer.js';
import { QuoinError } from '../base/errors.js';
import type { PdfDict } from '../objects/objects.js';

/** A stream filter (ISO 32000-2, 7.4). `parameters` is its entry in `DecodeParms`. */
export interface Filter {
  encode(bytes: Uint8Array, parameters?: PdfDict): Uint8Array;
  /** Need not give more than `limit` bytes: it may fail with `'too-large'` instead. */
  decode(bytes: Uint8Array, parameters?: PdfDict, limit?: number): Uint8Array;
  /** Encodes in bounded memory. Without it, the pieces are joined and go to `encode`. */
  encodePieces?(pieces: AsyncIterable<Uint8Array>, parameters?: PdfDict): AsyncIterable<Uint8Array>;
  /** The same for `decode`. */
  decodePieces?(pieces: AsyncIterable<Uint8Array>, parameters?: PdfDict): AsyncIterable<Uint8Array>;
}

export function corruptStream(filter: string, reason: string): QuoinError {
  return new QuoinError(
    'corrupt-stream',
    `${filter} data is damaged: ${reason}.`,
    'Get an intact copy of the file.',
  );
}

/** Regroups pieces so that the length of each but the last is a multiple of `size`. */
export async function* inMultiples(
  pieces: AsyncIterable<Uint8Array>,
  size: number,
): AsyncIterable<Uint8Array> {
  const held = new ByteBuffer();
  for await (const piece of pieces) {
    const spare = held.bytes(piece).length % size;
    if (held.length === spare) continue;
    const all = held.take();
    held.bytes(all.subarray(all.length - spare));
    yield all.subarray(0, all.length - spare);
  }
  if (held.length > 0) yield held.view();
}

/** `encodePieces` for a filter that encodes groups of `size` bytes on their own, and ends with a marker. */
export function groupwise(
  encode: (bytes: Uint8Array) => Uint8Array,
  size: number,
): (pieces: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array> {
  return async function* (pieces) {
    const marker = encode(new Uint8Array(0));
    for await (const piece of inMultiples(pieces, size)) yield encode(piece).subarray(0, -marker.length);
    yield marker;
  };
}

/**
 * `decodePieces` for a filter whose data is a row of groups that decode on their own. `wholeGroups` gives
 * the length of the complete ones, or -1 if it meets the end marker.
 */
export async function* decodeGroups(
  pieces: AsyncIterable<Uint8Array>,
  filter: Filter,
  wholeGroups: (bytes: Uint8Array) => number,
): AsyncIterable<Uint8Array> {
  const held = new ByteBuffer();
  for await (const piece of pieces) {
    const length = wholeGroups(held.bytes(piece).view());
    if (length < 0) break;
    const all = held.take();
    held.bytes(all.subarray(length));
    yield filter.decode(all.subarray(0, length));
  }
  yield filter.decode(held.view());
}
