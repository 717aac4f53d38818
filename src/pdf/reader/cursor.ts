import { isBytes } from '../base/bytes.js';
import { badArgument } from '../objects/misuse.js';
import { isDigit, isSpace, LINE_FEED, RETURN } from './characters.js';
import { type FaultHandler, ParseError, reportFault } from './faults.js';
import { type ByteInput, memoryInput } from './input.js';

/** Most objects fit in the first read; reading straight on doubles it. */
const SMALLEST_WINDOW = 1024;
const LARGEST_WINDOW = 256 * 1024;
const LOOK_BEHIND = 32;

/** How a `Tokenizer` deals with flaws. */
export interface TokenizerOptions {
  /** Without it, every correctable fault is accepted. */
  readonly onFault?: FaultHandler;
  /** What the input is, for messages: `'"order.pdf"'`. */
  readonly name?: string;
}

/** A buffered place in the input. */
export class Cursor {
  /** The offset of the next byte. Set it to seek. */
  position = 0;
  /** @internal */
  readonly input: ByteInput;
  readonly #options: TokenizerOptions;
  #window: Uint8Array;
  #windowStart = 0;

  constructor(input: Uint8Array | ByteInput, options: TokenizerOptions = {}) {
    if (!isBytes(input) && typeof input?.read !== 'function')
      throw badArgument('A Tokenizer', input, 'a Uint8Array, or an object with size and read()');
    this.input = isBytes(input) ? memoryInput(input) : input;
    this.#options = options;
    this.#window = this.input.bytes ?? new Uint8Array(0);
  }

  /** The byte at `offset`, or -1 outside the input. @internal */
  byteAt(offset: number): number {
    const index = offset - this.#windowStart;
    return index >= 0 && index < this.#window.length ? this.#window[index] : this.#fill(offset);
  }

  /** Moves past white space and comments, and gives the byte that follows them. @internal */
  skipSpace(): number {
    let at = this.position;
    let byte = this.byteAt(at);
    for (;;) {
      if (isSpace(byte)) byte = this.byteAt(++at);
      else if (byte === 0x25)
        while (byte >= 0 && byte !== LINE_FEED && byte !== RETURN) byte = this.byteAt(++at);
      else break;
    }
    this.position = at;
    return byte;
  }

  /** Moves past `word` if it comes next, whatever follows it. @internal */
  skipWord(word: string): boolean {
    this.skipSpace();
    for (let i = 0; i < word.length; i++)
      if (this.byteAt(this.position + i) !== word.charCodeAt(i)) return false;
    this.position += word.length;
    return true;
  }

  /** Reads a run of digits, or gives -1 if none comes next. @internal */
  readUnsigned(): number {
    let byte = this.skipSpace();
    if (!isDigit(byte)) return -1;
    let value = 0;
    for (; isDigit(byte); byte = this.byteAt(++this.position)) value = value * 10 + byte - 0x30;
    return value;
  }

  /** Reports a correctable fault, and returns only if it is accepted. @internal */
  fault(code: string, problem: string, offset = this.position): void {
    reportFault(this.#options.onFault, code, this.#locate(problem, offset), offset);
  }

  /** An error that names the place. @internal */
  error(code: string, problem: string, offset = this.position, isFatal = false): ParseError {
    return new ParseError(code, this.#locate(problem, offset), offset, isFatal);
  }

  #locate(problem: string, offset: number): string {
    const { name } = this.#options;
    return `${problem} (byte ${offset}${name ? ` of ${name}` : ''}).`;
  }

  #fill(offset: number): number {
    if (!(offset >= 0 && offset < this.input.size)) return -1;
    const { length } = this.#window;
    const size = offset === this.#windowStart + length ? Math.min(LARGEST_WINDOW, length * 2) : 0;
    this.#windowStart = Math.max(0, offset - LOOK_BEHIND);
    this.#window = this.input.read(this.#windowStart, Math.max(SMALLEST_WINDOW, size));
    return this.#window[offset - this.#windowStart] ?? -1;
  }
}
