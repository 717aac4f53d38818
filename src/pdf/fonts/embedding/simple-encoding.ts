import { type PdfDict, type PdfEntries, type PdfObject, pdfDict, pdfName } from '../../objects/objects.js';
import { BLANK } from '../font.js';
import type { JoinedGlyph } from '../sfnt/subset.js';
import type { AddObject, Encoding } from './encoding.js';
import type { SingleByteName } from './single-byte.js';
import { toUnicodeStream } from './to-unicode.js';

/** The glyphs of a font with one byte for each, and how a PDF tells of them. */
export interface Repertoire {
  /** Absent where the font has an encoding of its own. */
  readonly encoding: SingleByteName | undefined;
  readonly isEmbedded: boolean;
  /** By code point. */
  readonly codes: ReadonlyMap<number, number>;
  /** By code. */
  readonly widths: readonly number[];
  /** The dictionary's `Subtype`, `BaseFont` and `FontDescriptor`, given the widths of the used codes. */
  entries(used: ReadonlyMap<number, number>, add: AddObject): Promise<PdfEntries>;
}

/** No encoding uses the codes below this. */
const SPACE = 0x20;

/** A simple font's own codes. In a standard font, spaces of other widths take the unused ones while they last. */
export class SimpleEncoding implements Encoding {
  readonly codeBytes = 1;
  readonly widths: number[];
  readonly texts: string[] = [];
  readonly #repertoire: Repertoire;
  readonly #characters: Map<number, number>;
  #lowest = SPACE;

  constructor(repertoire: Repertoire) {
    this.widths = [...repertoire.widths];
    this.#repertoire = repertoire;
    this.#characters = new Map([...repertoire.codes].reverse().map(([character, code]) => [code, character]));
  }

  encode(glyph: number, text: string): number {
    if (glyph === BLANK) return 0;
    const isOwn = text.length === 1 && this.#repertoire.codes.get(text.charCodeAt(0)) === glyph;
    this.texts[glyph] ??= isOwn ? text : String.fromCodePoint(this.#characters.get(glyph) ?? SPACE);
    return glyph;
  }

  join({ parts, width }: JoinedGlyph, text: string): number {
    if (parts.length > 0 || this.#repertoire.isEmbedded) return 0;
    for (let code = this.#lowest; code < SPACE; code++)
      if (this.texts[code] === text && this.widths[code] === width) return code;
    if (this.#lowest === 1) return 0;
    this.texts[--this.#lowest] = text;
    this.widths[this.#lowest] = width;
    return this.#lowest;
  }

  setWidth(glyph: number, width: number): void {
    this.widths[glyph] = width;
  }

  /** ISO 32000-2, 9.6.2.1. */
  async dictionary(add: AddObject): Promise<PdfDict> {
    const last = Math.max(SPACE, this.texts.length - 1);
    const used = new Map(this.texts.flatMap((_, code) => [[code, this.widths[code]] as const]));
    const codes = {
      Encoding: this.#describe(),
      FirstChar: this.#lowest,
      LastChar: last,
      Widths: this.widths.slice(this.#lowest, last + 1),
      ToUnicode: add(toUnicodeStream(this.texts, 1)),
    };
    return pdfDict({ Type: pdfName('Font'), ...(await this.#repertoire.entries(used, add)), ...codes });
  }

  #describe(): PdfObject | undefined {
    const { encoding } = this.#repertoire;
    const base = encoding && pdfName(`${encoding}Encoding`);
    if (this.#lowest === SPACE) return base;
    const spaces = Array.from({ length: SPACE - this.#lowest }, () => pdfName('space'));
    return pdfDict({ BaseEncoding: base, Differences: [this.#lowest, ...spaces] });
  }
}
