import { platform } from '#platform';
import { LIMITS } from '../base/limits.js';
import { PdfRef } from '../objects/objects.js';
import type { Extent, Resolve } from './indirect.js';
import type { ByteInput } from './input.js';

// Regular expressions run as machine code from the first file on, which a loop over bytes does not.
// Each piece matches in one way only, so a failure takes linear time.
const SPACE = String.raw`[\0\t\n\f\r ]`;
const REGULAR = String.raw`[^\0\t\n\f\r %()/<>[\]{}]`;
const WORD = String.raw`(?:-?\d+(?:\.\d*)?|-?\.\d+|R|true|false|null)(?!${REGULAR})`;
const IN_STRING = String.raw`[^()\\]|\\[^]`;
const STRING = String.raw`\((?:${IN_STRING}|\((?:${IN_STRING})*\))*\)|<[\da-fA-F]*>`;
/** The marks of what describes the file itself, and so has no place in another. */
const OF_FILE = 'XRef|ObjStm|Linearized';
const NAME = `/(?!(?:Length|${OF_FILE})(?!${REGULAR}))${REGULAR}*(?!${REGULAR})`;
const SIMPLE = `${SPACE}|${NAME}|${WORD}|${STRING}`;

const HEADER = new RegExp(String.raw`(${SPACE}*)(\d+)${SPACE}+(\d+)${SPACE}+obj${SPACE}*`, 'y');
/** All up to the next bracket or name that needs a look. Arrays of simple objects need none. */
const PLAIN = new RegExp(String.raw`(?:${SIMPLE}|\[(?:${SIMPLE})*\])*`, 'y');
const LENGTH = new RegExp(String.raw`/Length${SPACE}+(\d+)( \d+ R)?${SPACE}*(?=[/>])`, 'y');
const INTEGER = /\d{1,15}/y;
const STREAM = new RegExp(String.raw`${SPACE}*stream\r?\n`, 'y');
const STREAM_END = new RegExp(`${SPACE}*endstream${SPACE}*endobj${SPACE}*`, 'y');
const END = new RegExp(`${SPACE}*endobj${SPACE}*`, 'y');

/** The file is searched as text, in windows that reach this far past an object's start. Longer objects are parsed. */
const USUAL_REACH = 16 * 1024;
const LONGEST_REACH = 256 * 1024;

/** Finds where objects end without building them, so that they can be copied. Ask in the order of the file. */
export class Skimmer {
  #text = '';
  #textStart = 0;
  /** The `Length` of the latest dictionary. */
  #length: number | PdfRef | undefined;

  constructor(
    private readonly input: ByteInput,
    private readonly resolve: Resolve,
  ) {}

  /**
   * The dictionary, array, stream or count at `offset`, from its number to past its `endobj`. It is `undefined` for
   * anything else, and for unpaired brackets, comments, stray words and wrong lengths, which are the tokenizer's.
   */
  extentOf(ref: PdfRef, offset: number, reach = USUAL_REACH): Extent | undefined {
    const text = this.#textAround(offset, reach);
    HEADER.lastIndex = offset - this.#textStart;
    const header = HEADER.exec(text);
    if (!header || Number(header[2]) !== ref.number || Number(header[3]) !== ref.generation) return undefined;
    const start = HEADER.lastIndex;
    const body = Math.max(this.#containerEnd(text, start), endOfMatch(INTEGER, text, start));
    if (body < 0) {
      const overruns = reach < LONGEST_REACH && !/endobj|stream/.test(text.slice(start));
      return overruns ? this.extentOf(ref, offset, LONGEST_REACH) : undefined;
    }
    const plainEnd = endOfMatch(END, text, body);
    const end = plainEnd < 0 ? this.#streamEnd(endOfMatch(STREAM, text, body)) : this.#textStart + plainEnd;
    return end < 0 ? undefined : { start: offset + header[1].length, end };
  }

  /** The bytes of the dictionary or array at `offset` of an object stream, on the same terms. */
  containerAt(offset: number): Uint8Array | undefined {
    const text = this.#textAround(offset);
    const start = offset - this.#textStart;
    const end = this.#containerEnd(text, start);
    return end < 0 ? undefined : this.input.read(offset, end - start);
  }

  #textAround(offset: number, reach = USUAL_REACH): string {
    const { input } = this;
    const needed = Math.min(offset + reach, input.size);
    if (offset < this.#textStart || needed > this.#textStart + this.#text.length) {
      this.#text = platform.toLatin1(input.read(offset, 4 * reach));
      this.#textStart = offset;
    }
    return this.#text;
  }

  #containerEnd(text: string, start: number): number {
    const closers: string[] = [];
    this.#length = undefined;
    for (let at = start; closers.length < LIMITS.nesting; at = endOfMatch(PLAIN, text, at)) {
      const mark = text[at] === '[' || text[at] === ']' ? text[at] : text.slice(at, at + 2);
      if (mark === '[' || mark === '<<') closers.push(mark === '[' ? ']' : '>>');
      else if (mark === '/L' && closers.length > 0) {
        at = this.#lengthEnd(text, at, closers.length === 1 && closers[0] === '>>');
        if (at < 0) break;
        continue;
      } else if (mark !== closers.pop()) break;
      at += mark.length;
      if (closers.length === 0) return at;
    }
    return -1;
  }

  #lengthEnd(text: string, at: number, isOwn: boolean): number {
    LENGTH.lastIndex = at;
    const entry = LENGTH.exec(text);
    if (!entry) return -1;
    if (isOwn) this.#length = entry[2] ? new PdfRef(Number(entry[1])) : Number(entry[1]);
    return LENGTH.lastIndex;
  }

  /** Where the object ends whose stream data starts at `data` in the text, if its length is right. */
  #streamEnd(data: number): number {
    const length = data < 0 ? undefined : this.resolve(this.#length);
    if (typeof length !== 'number' || !Number.isInteger(length) || length < 0) return -1;
    const offset = this.#textStart + data + length;
    if (offset >= this.input.size) return -1;
    const end = endOfMatch(STREAM_END, this.#textAround(offset), offset - this.#textStart);
    return end < 0 ? -1 : this.#textStart + end;
  }
}

function endOfMatch(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}
