import { QuoinError } from '../../base/errors.js';
import type { PdfDict } from '../../objects/objects.js';
import { BLANK } from '../font.js';
import type { Face } from '../sfnt/face.js';
import { type JoinedGlyph, type SubsetGlyph, subsetFace } from '../sfnt/subset.js';
import { compositeDictionary } from './composite.js';
import { subsetName } from './descriptor.js';
import type { AddObject, Encoding } from './encoding.js';
import { explaining } from './faults.js';

/** Repeated and joined glyphs must leave room in the 65,535 codes. Beyond these, ActualText does their work. */
const MOST_EXTRAS = 16_384;

/**
 * Hands out codes in order of first use. A code is also the CID and the glyph's index in the subset.
 * A glyph gets one code for each text that it stands for, so that all of them copy rightly.
 */
export class SubsetEncoding implements Encoding {
  readonly codeBytes = 2;
  readonly widths: number[];
  readonly texts = [''];
  protected readonly glyphs: SubsetGlyph[] = [0];
  readonly #codes = new Map<number, Map<string, number>>();
  readonly #joined = new Map<string, number>();
  readonly #overrides = new Map<number, number>();

  constructor(
    protected readonly face: Face,
    protected readonly label: string,
  ) {
    this.widths = [face.width(0)];
  }

  encode(glyph: number, text: string): number {
    if (glyph === BLANK) return 0;
    const codes = this.#codes.get(glyph) ?? new Map<string, number>();
    const known = codes.get(text);
    if (known !== undefined) return known;
    const [first] = codes.values();
    if (first !== undefined && this.#isCrowded) return first;
    const code = this.#add(glyph, this.#overrides.get(glyph) ?? this.face.width(glyph), text);
    this.#codes.set(glyph, codes.set(text, code));
    return code;
  }

  join({ parts, width }: JoinedGlyph, text: string): number {
    const key = `${parts.join(' ')}:${width}:${text}`;
    let code = this.#joined.get(key);
    if (code === undefined && !this.#isCrowded) {
      // The declared width must be one that the program can state too.
      const exact = this.face.scale(this.face.toUnits(width));
      code = this.#add({ parts, width: exact }, exact, text);
      this.#joined.set(key, code);
    }
    return code ?? 0;
  }

  setWidth(glyph: number, width: number): void {
    this.#overrides.set(glyph, width);
    for (const code of this.#codes.get(glyph)?.values() ?? []) this.widths[code] = width;
  }

  async dictionary(add: AddObject): Promise<PdfDict> {
    const [widths, texts] = [[...this.widths], [...this.texts]];
    const glyphs = this.glyphs.map(
      (glyph, code): SubsetGlyph =>
        typeof glyph === 'number' && code > 0 && this.#overrides.has(glyph)
          ? { parts: [[glyph, 0, 0]], width: widths[code] }
          : glyph,
    );
    const program = await explaining(this.label, () => subsetFace(this.face, glyphs));
    return compositeDictionary(
      this.face,
      { name: subsetName(this.face.name, program), program, widths, texts },
      add,
    );
  }

  get #isCrowded(): boolean {
    return this.glyphs.length - this.#codes.size > MOST_EXTRAS;
  }

  #add(glyph: SubsetGlyph, width: number, text: string): number {
    if (this.glyphs.length === 0xffff) {
      const message = `The document uses more glyphs of ${this.face.name} than a PDF font can hold.`;
      throw new QuoinError('too-many-glyphs', message, 'Split the text between two documents.');
    }
    this.widths.push(width);
    this.texts.push(text);
    return this.glyphs.push(glyph) - 1;
  }
}
