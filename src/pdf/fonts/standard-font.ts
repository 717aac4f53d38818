import type { ObjectStore } from '../objects/store.js';
import type { FontTraits } from './embedding/descriptor.js';
import { GlyphWriter } from './embedding/glyph-writer.js';
import { StandardEncoding, type StandIn } from './embedding/standard-encoding.js';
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

const SPACE = 0x20;
const SOFT_HYPHEN = 0xad;
const QUESTION_MARK: StandIn = { code: 0x3f, name: 'question' };
const DINGBAT_BOX: StandIn = { code: 0x6f, name: 'a74' };
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;

/** One of the 14 fonts that every reader has (ISO 32000-2, 9.6.2.2). Its glyph ids are its codes. */
export class StandardFont implements Font {
  readonly name: string;
  readonly metrics: FontMetrics;
  readonly #data: StandardFontData;
  readonly #codes: Map<number, number>;
  readonly #kerning: Map<number, number>;
  /** Shown for a missing character, because these fonts have no visible glyph 0. */
  readonly #standIn: StandIn;

  constructor(data: StandardFontData) {
    this.name = data.name;
    this.metrics = data.metrics;
    this.#data = data;
    this.#codes = pairsToMap(data.characters);
    this.#kerning = pairsToMap(data.kerning);
    this.#standIn = this.#codes.has(QUESTION_MARK.code) ? QUESTION_MARK : DINGBAT_BOX;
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
      advances.push(hidden ? 0 : this.#data.widths[id || this.#standIn.code]);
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
    const ref = store.reserve();
    const encoding = new StandardEncoding(this.#data, this.#codes, this.#standIn);
    const writer = new GlyphWriter(encoding, 256);
    return {
      ref,
      show: (run, out) => writer.show(run, out),
      finish: async () => store.put(ref, encoding.fontDict(store)),
    };
  }
}

function pairsToMap(values: readonly number[]): Map<number, number> {
  const map = new Map<number, number>();
  for (let i = 0; i < values.length; i += 2) map.set(values[i], values[i + 1]);
  return map;
}
