import type { PdfStream } from './stream.js';
import type { PdfString } from './string.js';

/** Any PDF object (ISO 32000-2, 7.3). A JavaScript string is none: say `pdfName` or `PdfString.fromText`. */
export type PdfObject =
  null | boolean | number | PdfName | PdfString | PdfRef | PdfObject[] | PdfDict | PdfStream;

/** Dictionary entries; those that are `undefined` are left out. */
export type PdfEntries = Readonly<Record<string, PdfObject | undefined>>;

/** A name, such as `/Type`. `value` holds one character for each byte, with `#` escapes undone. */
export class PdfName {
  constructor(readonly value: string) {}
}

/** A reference to an indirect object. */
export class PdfRef {
  constructor(
    readonly number: number,
    readonly generation: number = 0,
  ) {}
}

/** A dictionary. Keys are names, without the slash. */
export class PdfDict implements Iterable<[string, PdfObject]> {
  readonly #entries = new Map<string, PdfObject>();

  constructor(entries?: PdfEntries) {
    for (const key in entries) this.set(key, entries[key]);
  }

  get size(): number {
    return this.#entries.size;
  }

  /** The entry as it is stored: a reference is not followed. */
  get(key: string): PdfObject | undefined {
    return this.#entries.get(key);
  }

  has(key: string): boolean {
    return this.#entries.has(key);
  }

  /** Sets an entry; `undefined` removes it. */
  set(key: string, value: PdfObject | undefined): this {
    if (value === undefined) this.#entries.delete(key);
    else this.#entries.set(key, value);
    return this;
  }

  delete(key: string): boolean {
    return this.#entries.delete(key);
  }

  /** A new dictionary with the same entries, which are not copied. */
  clone(): PdfDict {
    const copy = new PdfDict();
    for (const [key, value] of this.#entries) copy.#entries.set(key, value);
    return copy;
  }

  /** @internal Quicker than iterating, which makes an array for each entry. */
  forEach(visit: (value: PdfObject, key: string) => void): void {
    this.#entries.forEach(visit);
  }

  keys(): IterableIterator<string> {
    return this.#entries.keys();
  }

  [Symbol.iterator](): IterableIterator<[string, PdfObject]> {
    return this.#entries.entries();
  }
}

/** Makes a name. */
export function pdfName(value: string): PdfName {
  return new PdfName(value);
}

/** Makes a dictionary. */
export function pdfDict(entries?: PdfEntries): PdfDict {
  return new PdfDict(entries);
}
