import { pdfDict, pdfName } from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';
import { type FontTraits, fontDescriptor } from './embedding/descriptor.js';
import { GlyphWriter } from './embedding/glyph-writer.js';
import { toUnicodeStream } from './embedding/to-unicode.js';
import type { EmbeddedFont, Font, FontMetrics, ShapedText, ShapeOptions } from './font.js';

/** A standard font as scripts/generate.js describes it. */
export interface StandardFontData {
  readonly name: string;
  /** Whether it has its own encoding, and not WinAnsi. */
  readonly symbolic: boolean;
  readonly metrics: FontMetrics;
  readonly traits: FontTraits;
  /** A code point and its code, in turn. */
  readonly characters: readonly number[];
  /** By code. */
  readonly widths: readonly number[];
  /** `left * 256 + right` and the kern, in turn. */
  readonly kerning: readonly number[];
}

const [SPACE, QUESTION_MARK, DINGBAT_BOX, SOFT_HYPHEN] = [0x20, 0x3f, 0x6f, 0xad];
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;

/** One of the 14 fonts that every reader has (ISO 32000-2, 9.6.2.2). Its glyph ids are its codes. */
export class StandardFont implements Font {
  readonly name: string;
  readonly metrics: FontMetrics;
  readonly #data: StandardFontData;
  readonly #codes: Map<number, number>;
  readonly #kerning: Map<number, number>;
  /** Shown for a missing character, because these fonts have no visible glyph 0. */
  readonly #standIn: number;

  constructor(data: StandardFontData) {
    this.name = data.name;
    this.metrics = data.metrics;
    this.#data = data;
    this.#codes = pairsToMap(data.characters);
    this.#kerning = pairsToMap(data.kerning);
    this.#standIn = this.#codes.get(QUESTION_MARK) ?? DINGBAT_BOX;
  }

  hasGlyph(codePoint: number): boolean {
    return this.#codes.has(codePoint);
  }

  shape(text: string, options?: ShapeOptions): ShapedText {
    const ids: number[] = [];
    const advances: number[] = [];
    const clusters: number[] = [];
    for (let at = 0; at < text.length; ) {
      const codePoint = text.codePointAt(at) ?? 0;
      const id = codePoint === SOFT_HYPHEN ? 0 : (this.#codes.get(codePoint) ?? 0);
      // As HarfBuzz does, an invisible character becomes a space of no width.
      const hidden = id === 0 && INVISIBLE.test(String.fromCodePoint(codePoint));
      ids.push(hidden ? SPACE : id);
      advances.push(hidden ? 0 : this.#data.widths[id || this.#standIn]);
      clusters.push(at);
      at += codePoint > 0xffff ? 2 : 1;
    }
    if (options?.direction === 'rtl') for (const values of [ids, advances, clusters]) values.reverse();
    if (options?.features?.kern ?? true) this.#kern(ids, advances);
    const width = advances.reduce((sum, advance) => sum + advance, 0);
    return { text, ids, advances, clusters, offsets: undefined, width, incomplete: ids.includes(0) };
  }

  #kern(ids: readonly number[], advances: number[]): void {
    let left = -1;
    for (let right = 0; right < ids.length; right++) {
      if (advances[right] === 0) continue;
      if (left >= 0) advances[left] += this.#kerning.get(ids[left] * 256 + ids[right]) ?? 0;
      left = right;
    }
  }

  embed(store: ObjectStore): EmbeddedFont {
    const { name, symbolic, widths } = this.#data;
    const ref = store.reserve();
    const texts: string[] = [];
    const encode = (glyph: number, text: string): number => {
      const code = glyph || this.#standIn;
      texts[code] ??= this.#codes.get(text.charCodeAt(0)) === code ? text : this.#characterOf(code);
      return code;
    };
    const writer = new GlyphWriter({ codeBytes: 1, widths, texts, encode }, 256);
    const finish = async (): Promise<void> => {
      const last = Math.max(SPACE, texts.length - 1);
      const font = pdfDict({
        Type: pdfName('Font'),
        Subtype: pdfName('Type1'),
        BaseFont: pdfName(name),
        Encoding: symbolic ? undefined : pdfName('WinAnsiEncoding'),
        FirstChar: SPACE,
        LastChar: last,
        Widths: widths.slice(SPACE, last + 1),
        FontDescriptor: store.add(fontDescriptor(name, this.#data, symbolic)),
        ToUnicode: store.add(toUnicodeStream(texts, 1)),
      });
      store.put(ref, font);
    };
    return { ref, show: (run, out) => writer.show(run, out), finish };
  }

  #characterOf(code: number): string {
    const [codePoint] = [...this.#codes].find((entry) => entry[1] === code) ?? [SPACE];
    return String.fromCodePoint(codePoint);
  }
}

function pairsToMap(values: readonly number[]): Map<number, number> {
  const map = new Map<number, number>();
  for (let i = 0; i < values.length; i += 2) map.set(values[i], values[i + 1]);
  return map;
}
