import { quote } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { PdfDict, PdfName, type PdfObject, PdfRef } from '../objects/objects.js';
import type { PdfString } from '../objects/string.js';
import { isDigit, isRegular } from './characters.js';
import { Cursor } from './cursor.js';
import {
  readHexString,
  readLiteralString,
  readName,
  readNumber,
  readWord,
  startsNumber,
} from './literals.js';

/** A bare word or a bracket: `obj`, `Tj`, `[`, `<<`. */
export class Keyword {
  constructor(readonly value: string) {}
}

/** The smallest unit of PDF syntax. */
export type Token = null | boolean | number | PdfName | PdfString | PdfRef | Keyword;

/** A line of a cross-reference table (ISO 32000-2, 7.5.4). */
export interface XrefLine {
  readonly offset: number;
  readonly generation: number;
  readonly inUse: boolean;
}

/** Words that show an object to be over, though its brackets are still open. */
const AFTER_OBJECT = /^(endobj|stream$|endstream$|obj$|startxref$|xref$|trailer$)/;

/** Reads PDF syntax (ISO 32000-2, 7.2 and 7.3) from bytes or from seekable input. */
export class Tokenizer extends Cursor {
  /** The next token, or `undefined` at the end. `12 0 R` is one token. */
  next(): Token | undefined {
    const byte = this.skipSpace();
    if (byte === 0x2f) return readName(this);
    if (isDigit(byte)) return this.#numberOrReference();
    if (startsNumber(byte)) return readNumber(this);
    if (byte === 0x28) return readLiteralString(this);
    if (byte < 0) return undefined;
    if (isRegular(byte)) return this.#word();
    const isDouble = (byte === 0x3c || byte === 0x3e) && this.byteAt(this.position + 1) === byte;
    if (byte === 0x3c && !isDouble) return readHexString(this);
    this.position += isDouble ? 2 : 1;
    return new Keyword(isDouble ? String.fromCharCode(byte, byte) : String.fromCharCode(byte));
  }

  /** The next token, without moving past it. */
  peek(): Token | undefined {
    const { position } = this;
    const token = this.next();
    this.position = position;
    return token;
  }

  /** The next whole object, with all that its brackets hold. */
  nextObject(): PdfObject {
    this.skipSpace();
    const { position } = this;
    const value = this.#value(0);
    if (value === undefined) throw this.error('bad-syntax', 'The data ends where an object should be');
    if (value instanceof Keyword)
      throw this.error('bad-syntax', `${quote(value.value)} stands where an object should be`, position);
    return value;
  }

  /** The next object or operator of a content stream, or `undefined` at the end. */
  nextObjectOrKeyword(): PdfObject | Keyword | undefined {
    return this.#value(0);
  }

  /** The next line of a cross-reference table, however it is spaced. */
  nextXrefLine(): XrefLine {
    const offset = this.readUnsigned();
    const generation = this.readUnsigned();
    const kind = this.skipSpace();
    if (offset < 0 || generation < 0 || (kind !== 0x6e && kind !== 0x66))
      throw this.error('bad-xref', 'A cross-reference entry is malformed');
    this.position++;
    return { offset, generation, inUse: kind === 0x6e };
  }

  #numberOrReference(): number | PdfRef {
    const number = readNumber(this);
    const end = this.position;
    const generation = Number.isInteger(number) ? this.readUnsigned() : -1;
    if (generation >= 0 && this.skipSpace() === 0x52) {
      const after = this.byteAt(++this.position);
      // Producers leave out the space before another number or `endobj`; but `RG` is an operator.
      if (!isRegular(after) || isDigit(after) || after === 0x65) return new PdfRef(number, generation);
    }
    this.position = end;
    return number;
  }

  #word(): Token {
    const start = this.position;
    const word = readWord(this);
    if (word === 'true' || word === 'false') return word === 'true';
    if (word === 'null') return null;
    if (!/^(nan|inf|infinity)$/i.test(word)) return new Keyword(word);
    this.fault('bad-number', `"${word}" is not a well-formed number`, start);
    return 0;
  }

  #value(depth: number): PdfObject | Keyword | undefined {
    const byte = this.skipSpace();
    const isArray = byte === 0x5b;
    if (!isArray && !(byte === 0x3c && this.byteAt(this.position + 1) === 0x3c)) return this.next();
    if (depth >= LIMITS.nesting)
      throw this.error(
        'too-deep',
        `Objects are nested more than ${LIMITS.nesting} deep`,
        this.position,
        true,
      );
    this.position += isArray ? 1 : 2;
    return isArray ? this.#array(depth + 1) : this.#dictionary(depth + 1);
  }

  #array(depth: number): PdfObject[] {
    const array: PdfObject[] = [];
    while (this.skipSpace() !== 0x5d) {
      const start = this.position;
      const value = this.#value(depth);
      if (value !== undefined && !(value instanceof Keyword)) array.push(value);
      else if (this.#endsEarly(value, start, 'An array')) return array;
      else array.push(null);
    }
    this.position++;
    return array;
  }

  #dictionary(depth: number): PdfDict {
    const dict = new PdfDict();
    for (let byte = this.skipSpace(); byte !== 0x3e || !this.skipWord('>>'); byte = this.skipSpace()) {
      let start = this.position;
      const key = byte === 0x2f ? readName(this) : this.#value(depth);
      if (key === undefined || key instanceof Keyword) {
        if (this.#endsEarly(key, start, 'A dictionary')) break;
      } else if (key instanceof PdfName) {
        start = this.position;
        const value = this.#value(depth);
        if (value !== undefined && !(value instanceof Keyword)) dict.set(key.value, value);
        else if (value?.value === '>>') {
          this.fault('bad-syntax', `The key ${quote(key.value)} has no value`, start);
          break;
        } else if (this.#endsEarly(value, start, 'A dictionary')) break;
      } else this.fault('bad-syntax', 'A dictionary has a key that is not a name', start);
    }
    return dict;
  }

  /** Reports a word that is no object. If it belongs to what follows the container, it is put back. */
  #endsEarly(word: Keyword | undefined, start: number, container: string): boolean {
    if (!word) throw this.error('bad-syntax', `${container} has no end`);
    const ends = word.value === '>>' || AFTER_OBJECT.test(word.value);
    this.fault(
      'bad-syntax',
      `${container} ${ends ? 'is not closed before' : 'holds'} ${quote(word.value)}`,
      start,
    );
    if (ends) this.position = start;
    return ends;
  }
}
