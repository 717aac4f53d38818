import { type PdfDict, type PdfObject, pdfDict, pdfName } from '../../objects/objects.js';
import type { ObjectStore } from '../../objects/store.js';
import type { StandardFontData } from '../standard-font.js';
import { fontDescriptor } from './descriptor.js';
import type { Encoding } from './glyph-writer.js';
import { toUnicodeStream } from './to-unicode.js';

/** The glyph that is shown for a missing character. */
export interface StandIn {
  readonly code: number;
  readonly name: string;
}

/** No standard font uses the codes below this. */
const SPACE = 0x20;

/** A standard font's own codes in one document. Missing characters take the unused ones while they last. */
export class StandardEncoding implements Encoding {
  readonly codeBytes = 1;
  readonly widths: number[];
  readonly texts: string[] = [];
  readonly #data: StandardFontData;
  readonly #codes: ReadonlyMap<number, number>;
  readonly #standIn: StandIn;
  #lowest = SPACE;

  /** `codes` is by code point. */
  constructor(data: StandardFontData, codes: ReadonlyMap<number, number>, standIn: StandIn) {
    this.widths = [...data.widths].fill(data.widths[standIn.code], 0, SPACE);
    this.#data = data;
    this.#codes = codes;
    this.#standIn = standIn;
  }

  encode(glyph: number, text: string): number {
    if (glyph === 0) return this.#encodeMissing(text);
    this.texts[glyph] ??= this.#codes.get(text.charCodeAt(0)) === glyph ? text : this.#characterOf(glyph);
    return glyph;
  }

  /** ISO 32000-2, 9.6.2.1. */
  fontDict(store: ObjectStore): PdfDict {
    const { name, symbolic } = this.#data;
    const last = Math.max(SPACE, this.texts.length - 1);
    return pdfDict({
      Type: pdfName('Font'),
      Subtype: pdfName('Type1'),
      BaseFont: pdfName(name),
      Encoding: this.#describe(),
      FirstChar: this.#lowest,
      LastChar: last,
      Widths: this.widths.slice(this.#lowest, last + 1),
      FontDescriptor: store.add(fontDescriptor(name, this.#data, symbolic)),
      ToUnicode: store.add(toUnicodeStream(this.texts, 1)),
    });
  }

  #encodeMissing(text: string): number {
    const known = this.texts.indexOf(text);
    if (known > 0) return known;
    if (this.#lowest === 1) return this.encode(this.#standIn.code, text);
    this.texts[--this.#lowest] = text;
    return this.#lowest;
  }

  #characterOf(code: number): string {
    for (const [codePoint, candidate] of this.#codes)
      if (candidate === code) return String.fromCodePoint(codePoint);
    return ' ';
  }

  #describe(): PdfObject | undefined {
    const base = this.#data.symbolic ? undefined : pdfName('WinAnsiEncoding');
    if (this.#lowest === SPACE) return base;
    const standIns = Array.from({ length: SPACE - this.#lowest }, () => pdfName(this.#standIn.name));
    return pdfDict({ BaseEncoding: base, Differences: [this.#lowest, ...standIns] });
  }
}
