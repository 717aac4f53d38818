import { collectBytes, isBytes } from '../base/bytes.js';
import type { PdfStream } from '../objects/stream.js';
import { tooLarge } from '../platform/errors.js';
import { getFilter } from './registry.js';
import { type FilterStep, filtersOf } from './steps.js';

export function decodeChain(bytes: Uint8Array, chain: readonly FilterStep[], limit?: number): Uint8Array {
  const decoded = chain.reduce(
    (data, step) => getFilter(step.name).decode(data, step.parameters, limit),
    bytes,
  );
  if (limit !== undefined && decoded.length > limit) throw tooLarge(limit);
  return decoded;
}

/** As the stream's `decode`, if its source gives its bytes without waiting. */
export function decodeSync({ source, dict }: PdfStream, limit: number): Uint8Array | undefined {
  const data = typeof source === 'function' ? source() : source;
  if (data instanceof Promise) data.catch(() => {});
  return isBytes(data) ? decodeChain(data, filtersOf(dict), limit) : undefined;
}

/** Decodes in bounded memory, as far as the filters can. `limit` bounds what each of them gives in all. */
export function decodeChainPieces(
  pieces: AsyncIterable<Uint8Array>,
  chain: readonly FilterStep[],
  limit: number,
): AsyncIterable<Uint8Array> {
  return chain.reduce(
    (input, step) => limited(decodePieces(input, step, limit), limit),
    chain.length > 0 ? pieces : limited(pieces, limit),
  );
}

async function* decodePieces(
  pieces: AsyncIterable<Uint8Array>,
  { name, parameters }: FilterStep,
  limit: number,
): AsyncIterable<Uint8Array> {
  const filter = getFilter(name);
  if (filter.decodePieces) yield* filter.decodePieces(pieces, parameters);
  else yield filter.decode(await collectBytes(pieces), parameters, limit);
}

async function* limited(pieces: AsyncIterable<Uint8Array>, limit: number): AsyncIterable<Uint8Array> {
  let length = 0;
  for await (const piece of pieces) {
    length += piece.length;
    if (length > limit) throw tooLarge(limit);
    if (piece.length > 0) yield piece;
  }
}

export function encodeChain(bytes: Uint8Array, chain: readonly FilterStep[]): Uint8Array {
  return chain.reduceRight((data, step) => getFilter(step.name).encode(data, step.parameters), bytes);
}

export function encodeChainPieces(
  pieces: AsyncIterable<Uint8Array>,
  chain: readonly FilterStep[],
): AsyncIterable<Uint8Array> {
  return chain.reduceRight(encodePieces, pieces);
}

async function* encodePieces(
  pieces: AsyncIterable<Uint8Array>,
  { name, parameters }: FilterStep,
): AsyncIterable<Uint8Array> {
  const filter = getFilter(name);
  if (filter.encodePieces) yield* filter.encodePieces(pieces, parameters);
  else yield filter.encode(await collectBytes(pieces), parameters);
}
