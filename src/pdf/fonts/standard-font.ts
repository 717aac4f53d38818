import { pdfName } from '../objects/objects.js';
import { type FontTraits, fontDescriptor } from './embedding/descriptor.js';
import { type SingleByteName, singleByteCodes } from './embedding/single-byte.js';
import type { FontMetrics } from './font.js';
import { SimpleFont } from './simple-font.js';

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
  /** By the left code: a right code and the kern, in turn. */
  readonly kerning: Readonly<Record<number, readonly number[]>>;
}

/** One of the 14 fonts that every reader has (ISO 32000-2, 9.6.2.2). */
export class StandardFont extends SimpleFont {
  readonly #data: StandardFontData;

  constructor(data: StandardFontData, encoding: SingleByteName = 'WinAnsi') {
    const { name, symbolic, metrics, traits } = data;
    const own = pairsToMap(data.characters);
    const kerning = Array.from(
      { length: 256 },
      (_, left) => data.kerning[left] && pairsToMap(data.kerning[left]),
    );
    const recoded = !symbolic && encoding !== 'WinAnsi';
    const codes = recoded
      ? new Map([...singleByteCodes(encoding)].filter(([character]) => own.has(character)))
      : own;
    /** By code: the code that `data` has for the same glyph. */
    const sources = new Array<number>(256).fill(0);
    for (const [character, code] of codes) sources[code] = own.get(character) ?? 0;
    super({
      name,
      metrics,
      style: { weight: name.includes('Bold') ? 700 : 400, italic: traits.italicAngle !== 0, stretch: 100 },
      encoding: symbolic ? undefined : encoding,
      isEmbedded: false,
      isSubset: false,
      codes,
      widths: sources.map((source) => data.widths[source]),
      kern: (left, right) => kerning[sources[left]]?.get(sources[right]) ?? 0,
      // There is no program, so a glyph's code serves as its index.
      describe: (code) => ({ name: undefined, gid: code }),
      entries: async (_, add) => ({
        Subtype: pdfName('Type1'),
        BaseFont: pdfName(name),
        FontDescriptor: add(fontDescriptor(name, data, symbolic)),
      }),
    });
    this.#data = data;
  }

  /** The same font in another encoding. Symbol and ZapfDingbats keep their own. */
  recode(encoding: SingleByteName): StandardFont {
    return new StandardFont(this.#data, encoding);
  }
}

function pairsToMap(values: readonly number[]): Map<number, number> {
  const map = new Map<number, number>();
  for (let i = 0; i < values.length; i += 2) map.set(values[i], values[i + 1]);
  return map;
}
