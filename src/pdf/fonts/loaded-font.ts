import { codePointName, QuoinError, quote } from '../base/errors.js';
import type { PdfDict } from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';
import { encodeCluster } from './embedding/cluster-codes.js';
import type { EncodableFont, Encoding } from './embedding/encoding.js';
import { embedWith } from './embedding/glyph-writer.js';
import {
  BLANK,
  type EmbeddedFont,
  type Font,
  type FontMetrics,
  type ShapedText,
  type ShapeOptions,
  UNLIGATED,
} from './font.js';
import { glyphNameAt } from './formats/glyph-names.js';
import type { GlyphInfo, PdfFont } from './pdf-font.js';
import { clusterEnd, clusterText } from './shaping/clusters.js';
import { RIGHT_TO_LEFT } from './shaping/unicode.js';

const UNKERNED: ShapeOptions = { features: { ...UNLIGATED.features, kern: false } };

/**
 * The public face of one of our fonts. `encode`, `decode`, `glyphs` and `dictionary` share one encoding for life.
 * Each document gets an encoding of its own, so that none holds the characters of another.
 */
export class LoadedFont implements PdfFont {
  readonly name: string;
  readonly metrics: FontMetrics;
  readonly style: Font['style'];
  readonly encoding: string;
  readonly isStandard: boolean;
  readonly isEmbedded: boolean;
  readonly isSubset: boolean;
  readonly isColored: Font['isColored'];
  readonly pictures: Font['pictures'];
  readonly axes: Font['axes'];
  readonly #font: EncodableFont;
  readonly #encoding: Encoding;
  /** By glyph: what is added to its own width. */
  readonly #gains = new Map<number, number>();

  constructor(font: EncodableFont) {
    this.name = font.name;
    this.metrics = font.metrics;
    this.style = font.style;
    this.encoding = font.encoding;
    this.isEmbedded = font.isEmbedded ?? true;
    this.isStandard = !this.isEmbedded;
    this.isSubset = font.isSubset;
    this.isColored = font.isColored;
    this.pictures = font.pictures;
    this.axes = font.axes;
    this.#font = font;
    this.#encoding = font.newEncoding();
  }

  hasGlyph(codePoint: number): boolean {
    return this.#font.hasGlyph(codePoint);
  }

  shape(text: string, options?: ShapeOptions): ShapedText {
    const shaped = this.#font.shape(text, options);
    if (this.#gains.size === 0) return shaped;
    const advances = Array.from(
      shaped.advances,
      (advance, i) => advance && advance + (this.#gains.get(shaped.ids[i]) ?? 0),
    );
    return { ...shaped, advances, width: advances.reduce((sum, advance) => sum + advance, 0) };
  }

  embed(store: ObjectStore): EmbeddedFont {
    const encoding = this.#font.newEncoding();
    for (const [id, gain] of this.#gains) encoding.setWidth?.(id, this.#font.describe(id).width + gain);
    return embedWith(encoding, store);
  }

  height(size: number): number {
    return ((this.metrics.ascent - this.metrics.descent) * size) / 1000;
  }

  textWidth(text: string, size: number, options?: ShapeOptions): number {
    return (this.shape(text, options).width * size) / 1000;
  }

  encode(text: string): Uint8Array {
    const shaped = this.shape(text);
    if (shaped.incomplete) throw this.#lacks(clusterText(shaped, Array.from(shaped.ids).indexOf(0)));
    const bytes: number[] = [];
    for (let first = 0, after = 0; first < shaped.ids.length; first = after) {
      after = clusterEnd(shaped.clusters, first, shaped.ids.length);
      for (const { code } of encodeCluster(this.#encoding, shaped, first, after).codes)
        if (code !== 0) bytes.push(...[code >> 8, code & 0xff].slice(-this.#encoding.codeBytes));
    }
    return Uint8Array.from(bytes);
  }

  decode(bytes: Uint8Array): string {
    const { codeBytes, texts } = this.#encoding;
    const pieces: string[] = [];
    for (let at = 0; at < bytes.length; at += codeBytes) {
      const code = codeBytes === 2 ? bytes[at] * 0x100 + bytes[at + 1] : bytes[at];
      pieces.push(texts[code] || this.#encoding.characterOf?.(code) || '\ufffd');
    }
    // `encode` lays text out in one direction, which is that of its first letter.
    const letter = pieces.find((piece) => /\p{L}/u.test(piece)) ?? '';
    return (codeBytes === 2 && RIGHT_TO_LEFT.test(letter) ? pieces.reverse() : pieces).join('');
  }

  kerning(left: string, right: string): number {
    return this.#font.shape(left + right, UNLIGATED).width - this.#font.shape(left + right, UNKERNED).width;
  }

  glyphWidth(character: string | number): number {
    return this.shape(textOf(character), UNKERNED).width;
  }

  setGlyphWidth(character: string | number, width: number): void {
    if (!(Number.isFinite(width) && width >= 0 && width <= 10_000)) {
      const message = `font.setGlyphWidth() cannot take ${quote(width)} as a width.`;
      throw new QuoinError('bad-value', message, 'Give thousandths of an em, from 0 to 10000.');
    }
    const { ids } = this.#font.shape(textOf(character), UNKERNED);
    if (ids.length !== 1 || ids[0] === 0 || ids[0] === BLANK) throw this.#lacks(textOf(character));
    this.#gains.set(ids[0], width - this.#font.describe(ids[0]).width);
    this.#encoding.setWidth?.(ids[0], width);
  }

  glyphs(text: string, options?: ShapeOptions): GlyphInfo[] {
    const shaped = this.shape(text, options);
    return Array.from(shaped.ids, (id, i) => {
      const whole = clusterText(shaped, i);
      const own = shaped.clusters[i - 1] === shaped.clusters[i] ? '' : whole;
      const codePoint = own.codePointAt(0);
      const place = { text: own, codePoint, xAdvance: shaped.advances[i], yAdvance: 0 };
      if (id === 0 || id === BLANK)
        return { name: id === 0 ? '.notdef' : undefined, cid: 0, gid: 0, width: place.xAdvance, ...place };
      const { name, gid, width } = this.#font.describe(id);
      const cid = this.#encoding.encode(id, whole);
      const listed = this.isStandard ? glyphNameAt(this.encoding, cid) : undefined;
      return { name: name ?? listed, cid, gid, width: width + (this.#gains.get(id) ?? 0), ...place };
    });
  }

  dictionary(pdf?: Pick<ObjectStore, 'add'>): Promise<PdfDict> {
    return this.#encoding.dictionary((object) => pdf?.add(object) ?? object);
  }

  #lacks(text: string): QuoinError {
    const code = codePointName(text.codePointAt(0));
    const message = `The font "${this.name}" has no glyph for ${quote(text)} (${code}).`;
    return new QuoinError('missing-glyph', message, 'Ask font.hasGlyph() first, or use a font that has it.');
  }
}

function textOf(character: string | number): string {
  return typeof character === 'number' ? String.fromCodePoint(character) : character;
}
