import { collectBytes, isBytes } from '../base/bytes.js';
import { LIMITS } from '../base/limits.js';
import { type FilterStep, filtersOf } from '../filters/steps.js';
import { checked } from './misuse.js';
import type { PdfDict } from './objects.js';

/** Bytes at hand, or in pieces. */
export type StreamData = Uint8Array | AsyncIterable<Uint8Array>;

/** A stream's bytes. A function or an iterable is read only when they are needed, and an iterable only once. */
export type StreamSource = StreamData | (() => StreamData | Promise<StreamData>);

/** A dictionary followed by bytes (ISO 32000-2, 7.3.8). */
export class PdfStream {
  /**
   * `source` holds the bytes as the dictionary's `Filter` describes them. The writer sets `Length`.
   * It also applies `encodeWith`, listed in the order of a `Filter` array, and adds those to the dictionary.
   * Without that list it compresses a stream that has no `Filter`; an empty list leaves the bytes as they are.
   */
  constructor(
    readonly dict: PdfDict,
    readonly source: StreamSource,
    readonly encodeWith?: readonly FilterStep[],
  ) {
    checked(dict, 'a PdfDict', 'A PdfStream');
  }

  /** Starts reading the source. */
  async open(): Promise<StreamData> {
    return typeof this.source === 'function' ? this.source() : this.source;
  }

  /** The bytes with the dictionary's filters undone. `limit` bounds their number. */
  async decode(limit: number = LIMITS.decodedBytes): Promise<Uint8Array> {
    const data = await this.open();
    const { decodeChain } = await import('../filters/chain.js');
    return decodeChain(isBytes(data) ? data : await collectBytes(data), filtersOf(this.dict), limit);
  }

  /** As `decode`, in pieces and in bounded memory. */
  async *decodePieces(limit: number = LIMITS.decodedBytes): AsyncIterable<Uint8Array> {
    const { decodeChainPieces } = await import('../filters/chain.js');
    yield* decodeChainPieces(inPieces(await this.open()), filtersOf(this.dict), limit);
  }
}

async function* inPieces(data: StreamData): AsyncIterable<Uint8Array> {
  if (!isBytes(data)) return yield* data;
  for (let at = 0; at < data.length; at += 65_536) yield data.subarray(at, at + 65_536);
}
