import { QuoinError, quote } from '../base/errors.js';
import { PdfDict, type PdfObject, pdfDict } from '../objects/objects.js';
import { PdfStream, type StreamData, type StreamSource } from '../objects/stream.js';
import { PdfString } from '../objects/string.js';
import type { Extent, Resolve } from './indirect.js';
import { type ByteInput, readPieces } from './input.js';

/** Gives the bytes of a file that a PDF names as holding a stream's data. The name is untrusted. */
export type FileResolver = (name: string) => StreamData | Promise<StreamData>;

/** Longer streams of a file on disk come in pieces. */
const LARGEST_WHOLE = 8 * 1024 * 1024;
const FILTER_KEYS = ['Filter', 'DecodeParms', 'FFilter', 'FDecodeParms'];

export function sourceOf(input: ByteInput, { start, end }: Extent, whole: boolean): StreamSource {
  if (input.bytes || whole) return input.read(start, end - start);
  return () => (end - start > LARGEST_WHOLE ? readPieces(input, start, end) : input.read(start, end - start));
}

/** Makes the entries that describe the data direct, so that the stream can be decoded without its document. */
export function inlineFilters(dict: PdfDict, length: number, resolve: Resolve): void {
  dict.set('Length', length);
  for (const key of FILTER_KEYS)
    if (dict.has(key)) dict.set(key, inlined(dict.get(key), resolve, 3) ?? undefined);
}

function inlined(object: PdfObject | undefined, resolve: Resolve, depth: number): PdfObject {
  const value = resolve(object) ?? null;
  if (depth === 0 || value instanceof PdfStream) return object ?? null;
  if (Array.isArray(value)) return value.map((item) => inlined(item, resolve, depth - 1));
  if (!(value instanceof PdfDict)) return value;
  const copy = new PdfDict();
  for (const [key, item] of value) copy.set(key, inlined(item, resolve, depth - 1));
  return copy;
}

/** The file that holds a stream's data, if its dictionary names one (ISO 32000-2, 7.3.8.2). */
export function externalName(dict: PdfDict, resolve: Resolve): string | undefined {
  const spec = resolve(dict.get('F'));
  const names =
    spec instanceof PdfDict ? ['UF', 'F', 'Unix', 'Mac', 'DOS'].map((key) => resolve(spec.get(key))) : [spec];
  return names.find((name) => name instanceof PdfString)?.toText();
}

/** A stream whose data is in another file. It is saved as it is, and decoded from what the resolver gives. */
export class ExternalStream extends PdfStream {
  constructor(
    stored: PdfStream,
    private readonly fileName: string,
    private readonly resolver: FileResolver | undefined,
  ) {
    super(stored.dict, stored.source, []);
  }

  override async decode(limit?: number): Promise<Uint8Array> {
    return this.#external().decode(limit);
  }

  override async *decodePieces(limit?: number): AsyncIterable<Uint8Array> {
    yield* this.#external().decodePieces(limit);
  }

  #external(): PdfStream {
    const { dict, fileName, resolver } = this;
    if (resolver) {
      const filters = pdfDict({ Filter: dict.get('FFilter'), DecodeParms: dict.get('FDecodeParms') });
      return new PdfStream(filters, () => resolver(fileName));
    }
    throw new QuoinError(
      'external-stream',
      `A stream's data is in the file ${quote(fileName)}, which is not read unasked.`,
      'Pass "resolveFile" to PdfDocument.open, and give it only files that the document may see.',
    );
  }
}
