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

/** A simple font's own codes. In a standard font, a glyph with another text or width takes an unused one while they last. */
export class SimpleEncoding implements Encoding {
  readonly codeBytes = 1;
  readonly widths: number[];
  readonly texts: string[] = [];
  readonly #repertoire: Repertoire;
  readonly #characters: Map<number, number>;
  /** From the lowest code in use up to `SPACE`: the code whose glyph each shows. */
  readonly #aliased: number[] = [];

  constructor(repertoire: Repertoire) {
    this.widths = [...repertoire.widths];
    this.#repertoire = repertoire;
    this.#characters = new Map([...repertoire.codes].reverse().map(([character, code]) => [code, character]));
  }

  encode(glyph: number, text: string): number {
    if (glyph === BLANK) return 0;
    const isOwn = text.length === 1 && this.#repertoire.codes.get(text.charCodeAt(0)) === glyph;
    this.texts[glyph] ??= isOwn ? text : (this.characterOf(glyph) ?? ' ');
    return glyph;
  }

  join({ parts, width: advance }: JoinedGlyph, text: string): number {
    const [glyph = SPACE, x = 0, y = 0] = parts[0] ?? [];
    const { isEmbedded, encoding } = this.#repertoire;
    if (isEmbedded || parts.length > 1 || x !== 0 || y !== 0 || (glyph !== SPACE && !encoding)) return 0;
    const width = parts.length > 0 ? this.widths[glyph] : advance;
    for (let code = this.#lowest; code < SPACE; code++)
      if (
        this.texts[code] === text &&
        this.widths[code] === width &&
        this.#aliased[code - this.#lowest] === glyph
      )
        return code;
    if (this.#lowest === 1) return 0;
    this.#aliased.unshift(glyph);
    this.texts[this.#lowest] = text;
    this.widths[this.#lowest] = width;
    return this.#lowest;
  }

  characterOf(code: number): string | undefined {
    const character = this.#characters.get(code);
    return character === undefined ? undefined : String.fromCodePoint(character);
  }

  setWidth(glyph: number, width: number): void {
    this.widths[glyph] = width;
  }

  /** ISO 32000-2, 9.6.2.1. */
  async dictionary(add: AddObject): Promise<PdfDict> {
    const last = Math.max(SPACE, this.texts.length - 1);
    const used = new Map(this.texts.flatMap((_, code) => [[code, this.widths[code]] as const]));
    const codes = {
      FirstChar: this.#lowest,
      LastChar: last,
      Widths: this.widths.slice(this.#lowest, last + 1),
      ToUnicode: add(toUnicodeStream(this.texts, 1)),
      Encoding: await this.#describe([...this.#aliased]),
    };
    return pdfDict({ Type: pdfName('Font'), ...(await this.#repertoire.entries(used, add)), ...codes });
  }

  get #lowest(): number {
    return SPACE - this.#aliased.length;
  }

  async #describe(aliased: readonly number[]): Promise<PdfObject | undefined> {
    const { encoding } = this.#repertoire;
    const base = encoding && pdfName(`${encoding}Encoding`);
    if (aliased.length === 0) return base;
    const { glyphNameAt } = await import('../formats/glyph-names.js');
    const names = aliased.map((code) => pdfName(glyphNameAt(encoding ?? 'Standard', code)));
    return pdfDict({ BaseEncoding: base, Differences: [SPACE - aliased.length, ...names] });
  }
}
