import { PdfDict, type PdfObject, PdfRef } from '../objects/objects.js';
import { LINE_FEED, RETURN } from './characters.js';
import { find } from './input.js';
import type { Tokenizer } from './tokenizer.js';

/** Follows references. */
export type Resolve = (object: PdfObject | undefined) => PdfObject | undefined;

/** Where a stream's bytes are. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** Reads `12 0 obj`, or gives `undefined` if that does not come next. */
export function readObjectHeader(tokens: Tokenizer): PdfRef | undefined {
  const number = tokens.readUnsigned();
  const generation = tokens.readUnsigned();
  return number >= 0 && generation >= 0 && tokens.skipWord('obj')
    ? new PdfRef(number, generation)
    : undefined;
}

/** Reads what follows an object's header (ISO 32000-2, 7.3.10). A stream gives its dictionary and an extent. */
export function readObjectBody(tokens: Tokenizer, resolve: Resolve): { value: PdfObject; extent?: Extent } {
  if (tokens.skipWord('endobj')) {
    tokens.fault('bad-syntax', 'An object is empty');
    return { value: null };
  }
  const value = tokens.nextObject();
  if (!(value instanceof PdfDict && tokens.skipWord('stream'))) return { value };
  const start = dataStart(tokens);
  const length = resolve(value.get('Length'));
  if (typeof length === 'number' && Number.isInteger(length) && length >= 0) {
    tokens.position = start + length;
    if (tokens.skipWord('endstream')) return { value, extent: { start, end: start + length } };
  }
  const end = searchForEnd(tokens, start);
  tokens.fault(
    'bad-stream-length',
    `A stream holds ${end - start} bytes, which is not what its Length says`,
    start,
  );
  tokens.position = end;
  return { value, extent: { start, end } };
}

/** A line feed should follow `stream`, alone or after a return. Blanks before it and a lone return occur too. */
function dataStart(tokens: Tokenizer): number {
  let at = tokens.position;
  while (tokens.byteAt(at) === 0x20 || tokens.byteAt(at) === 0x09) at++;
  const byte = tokens.byteAt(at);
  if (byte === RETURN) return at + (tokens.byteAt(at + 1) === LINE_FEED ? 2 : 1);
  return byte === LINE_FEED ? at + 1 : at;
}

function searchForEnd(tokens: Tokenizer, start: number): number {
  let end = find(tokens.input, 'end', start);
  for (; end >= 0; end = find(tokens.input, 'end', end + 3)) {
    tokens.position = end;
    if (tokens.skipWord('endstrea') || tokens.skipWord('endobj')) break;
  }
  if (end < 0) return tokens.input.size;
  if (end > start && tokens.byteAt(end - 1) === LINE_FEED) end--;
  if (end > start && tokens.byteAt(end - 1) === RETURN) end--;
  return end;
}
