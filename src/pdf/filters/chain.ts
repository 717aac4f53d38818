import { collectBytes } from '../base/bytes.js';
import { QuoinError } from '../base/errors.js';
import { PdfDict, PdfName, type PdfObject, pdfName } from '../objects/objects.js';
import { tooLarge } from '../platform/errors.js';
import { getFilter } from './registry.js';

/** One filter of a stream. A chain lists them in the order of decoding, as `Filter` does. */
export interface FilterStep {
  /** Such as `'FlateDecode'`. */
  readonly name: string;
  /** Its entry in `DecodeParms`. */
  readonly parameters?: PdfDict;
}

/** The chain that a stream's dictionary describes. Its entries must be direct objects. */
export function filtersOf(dict: PdfDict): FilterStep[] {
  const allParameters = asList(dict.get('DecodeParms'));
  return asList(dict.get('Filter')).map((name, index) => {
    const parameters = allParameters[index] ?? undefined;
    if (name instanceof PdfName && (parameters === undefined || parameters instanceof PdfDict))
      return { name: name.value, parameters };
    throw new QuoinError(
      'bad-filter',
      `Filter ${index + 1} of a stream is not a name with an optional dictionary.`,
      'Filter holds names, and DecodeParms holds dictionaries or null.',
    );
  });
}

/** Records in `dict` that `steps` were applied on top of the filters that it has. */
export function prependFilters(dict: PdfDict, steps: readonly FilterStep[]): void {
  if (steps.length === 0) return;
  const chain = [...steps, ...filtersOf(dict)];
  const names = chain.map(({ name }) => pdfName(name));
  const parameters = chain.map((step) => step.parameters ?? null);
  dict.set('Filter', chain.length === 1 ? names[0] : names);
  if (parameters.some(Boolean)) dict.set('DecodeParms', chain.length === 1 ? parameters[0] : parameters);
}

export function decodeChain(bytes: Uint8Array, chain: readonly FilterStep[], limit?: number): Uint8Array {
  const decoded = chain.reduce(
    (data, step) => getFilter(step.name).decode(data, step.parameters, limit),
    bytes,
  );
  if (limit !== undefined && decoded.length > limit) throw tooLarge(limit);
  return decoded;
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

function asList(value: PdfObject | undefined): PdfObject[] {
  if (value === undefined || value === null) return [];
  return Array.isArray(value) ? value : [value];
}
