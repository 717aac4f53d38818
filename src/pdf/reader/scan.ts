import { LIMITS } from '../base/limits.js';
import { PdfDict, PdfName, type PdfRef } from '../objects/objects.js';
import { isDigit, isSpace } from './characters.js';
import { isDamage } from './faults.js';
import { readObjectBody, readObjectHeader } from './indirect.js';
import { type ByteInput, find } from './input.js';
import { Tokenizer } from './tokenizer.js';

/** An object that a scan came upon. */
interface Found {
  readonly ref: PdfRef;
  readonly offset: number;
  /** Its `Type`; `'Encrypt'` for an encryption dictionary, which has none. */
  readonly type?: string;
}

/** What a file holds, in its order, whatever its cross-references say. */
export interface Scan {
  readonly objects: Found[];
  readonly trailers: PdfDict[];
}

/** Reads a file from start to end. The data of streams is skipped, since it may hold another PDF. */
export function scan(input: ByteInput): Scan {
  const tokens = new Tokenizer(input);
  const found: Scan = { objects: [], trailers: [] };
  // An unclosed string reads to the end of the file. Without a budget, many of them would take quadratic time.
  let failuresLeft = 64;
  let object = find(input, 'obj', 0);
  let trailer = find(input, 'trailer', 0);
  while (object >= 0 || trailer >= 0) {
    const isObject = trailer < 0 || (object >= 0 && object < trailer);
    let resume = isObject ? object + 'obj'.length : trailer + 'trailer'.length;
    try {
      if (isObject) resume = Math.max(resume, scanObject(tokens, object, found, failuresLeft > 0));
      else if (failuresLeft > 0) resume = scanTrailer(tokens, resume, found);
    } catch (error) {
      if (!isDamage(error)) throw error;
      failuresLeft--;
    }
    if (object >= 0 && object < resume) object = find(input, 'obj', resume);
    if (trailer >= 0 && trailer < resume) trailer = find(input, 'trailer', resume);
  }
  return found;
}

/** Notes the object whose keyword is at `keyword`, and gives the offset to go on from. */
function scanObject(tokens: Tokenizer, keyword: number, found: Scan, readsBody: boolean): number {
  let offset = keyword;
  for (const belongs of [isSpace, isDigit, isSpace, isDigit])
    while (belongs(tokens.byteAt(offset - 1))) offset--;
  tokens.position = offset;
  const ref = readObjectHeader(tokens);
  if (!ref || ref.number < 1 || ref.number > LIMITS.objects || ref.generation > 65_535) return keyword;
  if (!readsBody) {
    found.objects.push({ ref, offset });
    return keyword;
  }
  const { value, extent } = readObjectBody(tokens, (object) => object);
  const type = value instanceof PdfDict ? typeOf(value) : undefined;
  found.objects.push({ ref, offset, type });
  if (type === 'XRef' && value instanceof PdfDict) found.trailers.push(value);
  // An object that lacks its end may have swallowed the next one's header.
  return extent || tokens.skipWord('endobj') ? tokens.position : keyword;
}

function scanTrailer(tokens: Tokenizer, start: number, found: Scan): number {
  tokens.position = start;
  if (tokens.skipSpace() !== 0x3c) return start;
  const trailer = tokens.nextObject();
  if (trailer instanceof PdfDict) found.trailers.push(trailer);
  return tokens.position;
}

function typeOf(dict: PdfDict): string | undefined {
  const type = dict.get('Type');
  if (type instanceof PdfName) return type.value;
  return dict.has('Filter') && dict.has('O') && dict.has('U') ? 'Encrypt' : undefined;
}
