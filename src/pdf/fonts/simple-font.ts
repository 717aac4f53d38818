import type { ObjectStore } from '../objects/store.js';
import type { EncodableFont, Encoding } from './embedding/encoding.js';
import { embedWith } from './embedding/glyph-writer.js';
import { type Repertoire, SimpleEncoding } from './embedding/simple-encoding.js';
import {
  BLANK,
  type EmbeddedFont,
  type FaceStyle,
  type FontMetrics,
  type ShapedText,
  type ShapeOptions,
} from './font.js';
import { blankWidth, HYPHEN, MISSING_WIDTH, shapeComposed } from './shaping/unicode.js';

interface SimpleFontParts extends Repertoire {
  readonly name: string;
  readonly metrics: FontMetrics;
  readonly style: FaceStyle;
  readonly isSubset: boolean;
  /** The kern between two codes. May signal `Pending`. */
  kern(left: number, right: number): number;
  /** A code's glyph in the font program. May signal `Pending`. */
  describe(code: number): { name: string | undefined; gid: number };
}

const SOFT_HYPHEN = '\u00ad';

/** A font with one byte for each character, which is also its glyph id: kerned, and not otherwise shaped. */
export class SimpleFont implements EncodableFont {
  readonly name: string;
  readonly metrics: FontMetrics;
  readonly style: FaceStyle;
  readonly encoding: string;
  readonly isEmbedded: boolean;
  readonly isSubset: boolean;
  readonly #parts: SimpleFontParts;

  constructor(parts: SimpleFontParts) {
    this.name = parts.name;
    this.metrics = parts.metrics;
    this.style = parts.style;
    this.encoding = parts.encoding ?? parts.name;
    this.isEmbedded = parts.isEmbedded;
    this.isSubset = parts.isSubset;
    this.#parts = parts;
  }

  hasGlyph(codePoint: number): boolean {
    return this.#parts.codes.has(codePoint);
  }

  shape(text: string, options?: ShapeOptions): ShapedText {
    return shapeComposed(text, (form) => this.#shapeForm(form, options));
  }

  describe(code: number): ReturnType<EncodableFont['describe']> {
    return { ...this.#parts.describe(code), width: this.#parts.widths[code] };
  }

  newEncoding(): Encoding {
    return new SimpleEncoding(this.#parts);
  }

  embed(store: ObjectStore): EmbeddedFont {
    return embedWith(this.newEncoding(), store);
  }

  #shapeForm(text: string, options: ShapeOptions | undefined): ShapedText {
    const { codes, widths } = this.#parts;
    const ids: number[] = [];
    const advances: number[] = [];
    const clusters: number[] = [];
    for (let at = 0; at < text.length; ) {
      const codePoint = text.codePointAt(at) ?? 0;
      const code = text[at] === SOFT_HYPHEN ? undefined : codes.get(codePoint);
      const [id, advance] = code ? [code, widths[code]] : this.#standIn(String.fromCodePoint(codePoint));
      ids.push(id);
      advances.push(advance);
      clusters.push(at);
      at += codePoint > 0xffff ? 2 : 1;
    }
    if (options?.direction === 'rtl') for (const values of [ids, advances, clusters]) values.reverse();
    if (options?.features?.kern ?? true) this.#kern(ids, advances);
    const width = advances.reduce((sum, advance) => sum + advance, 0);
    return { text, ids, advances, clusters, offsets: undefined, width, incomplete: ids.includes(0) };
  }

  #standIn(character: string): [id: number, advance: number] {
    const { codes, widths } = this.#parts;
    const codeOf = (one: string): number => codes.get(one.charCodeAt(0)) ?? 0;
    const blank = blankWidth(character, (one) => widths[codeOf(one)]);
    if (blank !== undefined) return [character === '\u00a0' ? codeOf(' ') || BLANK : BLANK, blank];
    return HYPHEN.test(character) && codeOf('-') ? [codeOf('-'), widths[codeOf('-')]] : [0, MISSING_WIDTH];
  }

  /** Kerning looks past invisible characters, and stops at spaces of fixed width and at missing characters. */
  #kern(ids: readonly number[], advances: number[]): void {
    let left = -1;
    for (let right = 0; right < ids.length; right++) {
      if (advances[right] === 0) continue;
      const isGlyph = ids[right] !== 0 && ids[right] !== BLANK;
      if (left >= 0 && isGlyph) advances[left] += this.#parts.kern(ids[left], ids[right]);
      left = isGlyph ? right : -1;
    }
  }
}
