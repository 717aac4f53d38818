import { fromLatin1 } from '../../base/bytes.js';
import { type PdfDict, pdfDict, pdfName } from '../../objects/objects.js';
import type { ObjectStore } from '../../objects/store.js';
import { PdfStream } from '../../objects/stream.js';
import { BLANK, type EmbeddedFont, type Font, type FontMetrics, type ShapedText } from '../font.js';
import type { JoinedGlyph } from '../sfnt/subset.js';
import type { AddObject, Encoding } from './encoding.js';
import { embedWith } from './glyph-writer.js';
import { toUnicodeStream } from './to-unicode.js';

const METRICS: FontMetrics = {
  ascent: 800,
  descent: -200,
  lineGap: 0,
  capHeight: 700,
  xHeight: 500,
  underlinePosition: -100,
  underlineThickness: 50,
  strikePosition: 250,
};
/** Leaves room for the pieces of one more cluster. */
const FULL = 224;

/**
 * A Type 3 font of blank glyphs, for one document (ISO 32000-2, 9.6.4). It carries the text of what is
 * drawn as graphics, so that colour glyphs and the boxes for missing characters can be found and copied.
 */
export class CarrierFont implements Font, Encoding {
  readonly name = 'Carrier';
  readonly metrics = METRICS;
  readonly codeBytes = 1;
  readonly widths = [0];
  readonly texts = [''];

  get isFull(): boolean {
    return this.texts.length >= FULL;
  }

  hasGlyph(): boolean {
    return true;
  }

  shape(text: string): ShapedText {
    return carried(text, 0);
  }

  embed(store: ObjectStore): EmbeddedFont {
    return embedWith(this, store);
  }

  /** Only a cluster of more pieces than there are codes left comes here. */
  encode(_: number, text: string): number {
    return this.join({ parts: [], width: 0 }, text) || this.texts.length - 1;
  }

  join({ width }: JoinedGlyph, text: string): number {
    const known = this.texts.findIndex((other, code) => other === text && this.widths[code] === width);
    if (known > 0 || this.texts.length > 0xff) return Math.max(0, known);
    this.widths.push(width);
    return this.texts.push(text) - 1;
  }

  async dictionary(add: AddObject): Promise<PdfDict> {
    const { ascent, descent } = METRICS;
    const widths = this.widths.slice(1);
    // Readers skip a glyph whose box is empty.
    const procedure = (width: number): PdfStream =>
      new PdfStream(pdfDict(), fromLatin1(`${width} 0 0 ${descent} ${width || 100} ${ascent} d1`), []);
    const procedures = new Map([...new Set(widths)].map((width) => [width, add(procedure(width))]));
    const name = (index: number): string => `blank${index + 1}`;
    return pdfDict({
      Type: pdfName('Font'),
      Subtype: pdfName('Type3'),
      FontBBox: [0, descent, Math.max(100, ...widths), ascent],
      FontMatrix: [0.001, 0, 0, 0.001, 0, 0],
      CharProcs: pdfDict(
        Object.fromEntries(widths.map((width, index) => [name(index), procedures.get(width)])),
      ),
      Encoding: pdfDict({ Differences: [1, ...widths.map((_, index) => pdfName(name(index)))] }),
      FirstChar: 1,
      LastChar: widths.length,
      Widths: widths,
      Resources: pdfDict(),
      ToUnicode: add(toUnicodeStream(this.texts, 1)),
    });
  }
}

/** `text` as one blank glyph. */
export function carried(text: string, width: number): ShapedText {
  return {
    text,
    ids: [BLANK],
    advances: [width],
    clusters: [0],
    offsets: undefined,
    width,
    incomplete: false,
  };
}
