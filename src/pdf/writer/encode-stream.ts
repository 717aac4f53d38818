import { platform } from '#platform';
import { isBytes } from '../base/bytes.js';
import { QuoinError, quote } from '../base/errors.js';
import { type FilterStep, prependFilters } from '../filters/steps.js';
import type { PdfDict } from '../objects/objects.js';
import type { PdfStream, StreamData } from '../objects/stream.js';

const FLATE: readonly FilterStep[] = [{ name: 'FlateDecode' }];
/** What naming the filter adds to a dictionary. */
const FLATE_COST = '/Filter/FlateDecode'.length;
/** Shorter data all but never wins that back. */
const SHORTEST_COMPRESSED = 128;

/** A stream as it goes into the file, but for its `Length`. */
export interface EncodedStream {
  readonly dict: PdfDict;
  readonly data: StreamData;
}

interface EncodeOptions {
  /** Whether to compress a stream that says nothing of filters. */
  readonly compress: boolean;
  /** Whether that may happen on another core. */
  readonly background: boolean;
}

/** Reads a stream's source and applies its filters. Work on bytes at hand starts before this returns. */
export async function encodeStream(stream: PdfStream, options: EncodeOptions): Promise<EncodedStream> {
  const data = isBytes(stream.source) ? stream.source : await stream.open();
  const dict = stream.dict.clone();
  const compress = options.compress && !stream.encodeWith && !dict.has('Filter');

  if (compress && isBytes(data)) {
    if (data.length < SHORTEST_COMPRESSED) return { dict, data };
    const packed = options.background ? await platform.deflate(data) : platform.deflateSync(data);
    if (packed.length + FLATE_COST >= data.length) return { dict, data };
    prependFilters(dict, FLATE);
    return { dict, data: packed };
  }
  const chain = compress ? FLATE : (stream.encodeWith ?? []);
  prependFilters(dict, chain);
  if (chain.length === 0) return { dict, data: isBytes(data) ? data : checked(data) };
  const { encodeChain, encodeChainPieces } = await import('../filters/chain.js');
  return { dict, data: isBytes(data) ? encodeChain(data, chain) : encodeChainPieces(checked(data), chain) };
}

async function* checked(pieces: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  if (typeof pieces?.[Symbol.asyncIterator] !== 'function') throw notBytes(pieces);
  for await (const piece of pieces) {
    if (!isBytes(piece)) throw notBytes(piece);
    yield piece;
  }
}

function notBytes(value: unknown): QuoinError {
  return new QuoinError(
    'bad-object',
    `A stream's source gave ${quote(value)} in place of bytes.`,
    'Give a Uint8Array, or an async iterable of them. TextEncoder turns text into bytes.',
  );
}
