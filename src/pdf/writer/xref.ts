import { fromLatin1 } from '../base/bytes.js';
import { QuoinError } from '../base/errors.js';
import { type PdfDict, PdfRef, pdfDict, pdfName } from '../objects/objects.js';

/** The first three are the entry types of a cross-reference stream (ISO 32000-2, table 18). */
const FREE = 0;
const AT_OFFSET = 1;
const PACKED = 2;
const QUEUED = 3;
/** Free, and listed as such even by an update. */
const DELETED = 4;

const LAST_GENERATION = 65_535;
const ROWS_AT_ONCE = 4096;
const BLANK_LINE = '0000000000 00000 n \n';

/** Where each object is in the file, at 11 bytes an object. A number that is never put stays free. */
export class CrossReferences {
  /** One more than the highest object number. */
  size = 1;
  #types = new Uint8Array(256);
  /** The offset, the number of the object stream, or the next free number. */
  #places = new Float64Array(256);
  /** The generation, or the index in the object stream. */
  #details = new Uint16Array(256);

  /** Numbers below `size` are taken. The section of an update is partial: it lists only what is set. */
  constructor(
    size = 1,
    private readonly isPartial = false,
  ) {
    this.#include(size - 1);
  }

  reserve(): PdfRef {
    this.#include(this.size);
    return new PdfRef(this.size - 1);
  }

  /** Notes that an object is on its way, since a streamed file cannot take one back. */
  claim({ number }: PdfRef): void {
    if (!Number.isInteger(number) || number < 1 || number >= 2 ** 31)
      throw new QuoinError('bad-object', `${number} is not an object number.`, 'Get one from reserve().');
    this.#include(number);
    if (this.#types[number] !== FREE)
      throw new QuoinError('bad-object', `Object ${number} is already written.`, 'Put each object once.');
    this.#types[number] = QUEUED;
  }

  setOffset(ref: PdfRef, offset: number): void {
    this.#set(ref.number, AT_OFFSET, offset, ref.generation);
  }

  setPacked(number: number, container: number, index: number): void {
    this.#set(number, PACKED, container, index);
  }

  /** The reference's generation is the one that the number would get next. */
  setDeleted(ref: PdfRef): void {
    this.#set(ref.number, DELETED, 0, ref.generation);
  }

  /** A cross-reference table (7.5.4), in pieces. */
  *toTable(): Iterable<Uint8Array> {
    const runs = this.#runs();
    this.#linkFreeEntries();
    yield fromLatin1('xref\n');
    for (const [first, count] of runs) {
      yield fromLatin1(`${first} ${count}\n`);
      for (let done = 0; done < count; done += ROWS_AT_ONCE)
        yield this.#lines(first + done, Math.min(ROWS_AT_ONCE, count - done));
    }
  }

  /** A cross-reference stream (7.5.8), before compression. No offset is above `lastOffset`. */
  toStream(lastOffset: number): { dict: PdfDict; rows: Uint8Array; rowBytes: number } {
    const runs = this.#runs();
    this.#linkFreeEntries();
    let width = 1;
    while (256 ** width <= Math.max(lastOffset, this.size)) width++;
    const rowBytes = width + 3;
    const rows = new Uint8Array(runs.reduce((sum, [, count]) => sum + count, 0) * rowBytes);
    let at = 0;
    for (const [first, count] of runs) {
      this.#fillRows(rows.subarray(at, at + count * rowBytes), first, width);
      at += count * rowBytes;
    }
    const index = this.isPartial ? runs.flat() : undefined;
    return { dict: pdfDict({ Type: pdfName('XRef'), W: [1, width, 2], Index: index }), rows, rowBytes };
  }

  #lines(first: number, count: number): Uint8Array {
    const lines = new TextEncoder().encode(BLANK_LINE.repeat(count));
    for (let at = 0, number = first; at < lines.length; at += BLANK_LINE.length, number++) {
      addDigits(lines, at + 9, this.#places[number], 10);
      addDigits(lines, at + 15, this.#details[number], 10);
      if (this.#types[number] === FREE) lines[at + 17] = 0x66;
    }
    return lines;
  }

  #fillRows(rows: Uint8Array, first: number, width: number): void {
    for (let at = 0, number = first; at < rows.length; at += width + 3, number++) {
      rows[at] = this.#types[number];
      addDigits(rows, at + width, this.#places[number], 256);
      addDigits(rows, at + width + 2, this.#details[number], 256);
    }
  }

  /** The subsections. The head of the free list is always listed. */
  #runs(): [first: number, count: number][] {
    if (!this.isPartial) return [[0, this.size]];
    const runs: [number, number][] = [[0, 1]];
    for (let number = 1; number < this.size; number++) {
      if (this.#types[number] === FREE) continue;
      const last = runs[runs.length - 1];
      if (last[0] + last[1] === number) last[1]++;
      else runs.push([number, 1]);
    }
    return runs;
  }

  #linkFreeEntries(): void {
    for (let number = this.size - 1, next = 0; number >= 0; number--) {
      const isDeleted = this.#types[number] === DELETED;
      if (!isDeleted && (this.#types[number] !== FREE || (this.isPartial && number > 0))) continue;
      this.#set(number, FREE, next, number === 0 ? LAST_GENERATION : isDeleted ? this.#details[number] : 1);
      next = number;
    }
  }

  #set(number: number, type: number, place: number, detail: number): void {
    this.#types[number] = type;
    this.#places[number] = place;
    this.#details[number] = detail;
  }

  #include(number: number): void {
    this.size = Math.max(this.size, number + 1);
    if (number < this.#types.length) return;
    const capacity = Math.ceil(this.size * 1.5);
    this.#types = copyInto(new Uint8Array(capacity), this.#types);
    this.#places = copyInto(new Float64Array(capacity), this.#places);
    this.#details = copyInto(new Uint16Array(capacity), this.#details);
  }
}

/** Writes `value` over a field of zeros whose last digit is at `last`. */
function addDigits(bytes: Uint8Array, last: number, value: number, base: number): void {
  for (let at = last, rest = value; rest > 0; rest = Math.floor(rest / base)) bytes[at--] += rest % base;
}

function copyInto<T extends Uint8Array | Uint16Array | Float64Array>(larger: T, old: T): T {
  larger.set(old);
  return larger;
}
