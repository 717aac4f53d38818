import type { ByteBuffer } from '../../base/byte-buffer.js';
import { QuoinError } from '../../base/errors.js';
import { Hasher } from '../../base/hash.js';
import { type PdfDict, type PdfRef, pdfDict, pdfName } from '../../objects/objects.js';
import type { ObjectStore } from '../../objects/store.js';
import { PdfStream } from '../../objects/stream.js';
import { PdfString } from '../../objects/string.js';
import type { EmbeddedFont, GlyphRun } from '../font.js';
import type { Face } from '../sfnt/face.js';
import { fontDescriptor } from './descriptor.js';
import { type Encoding, GlyphWriter } from './glyph-writer.js';
import { toUnicodeStream } from './to-unicode.js';

/** Repeats of glyphs must leave room in the 65,535 codes. Beyond these, ActualText does their work. */
const MOST_REPEATS = 4096;

/** Makes the font program whose glyph `n` is the face's `glyphs[n]`. */
export type Subsetter = (glyphs: readonly number[]) => Promise<Uint8Array>;

/**
 * Hands out codes in order of first use. A code is also the CID and the glyph's index in the subset.
 * A glyph gets one code for each text that it stands for, so that all of them copy rightly.
 */
class SubsetEncoding implements Encoding {
  readonly codeBytes = 2;
  readonly glyphs = [0];
  readonly widths: number[];
  readonly texts = [''];
  readonly #face: Face;
  readonly #codes = new Map<number, Map<string, number>>();

  constructor(face: Face) {
    this.#face = face;
    this.widths = [face.width(0)];
  }

  encode(glyph: number, text: string): number {
    const codes = this.#codes.get(glyph) ?? new Map<string, number>();
    const known = codes.get(text);
    if (known !== undefined) return known;
    const [first] = codes.values();
    if (first !== undefined && this.glyphs.length - this.#codes.size > MOST_REPEATS) return first;
    if (this.glyphs.length === 0xffff) {
      const message = `The document uses more glyphs of ${this.#face.name} than a PDF font can hold.`;
      throw new QuoinError('too-many-glyphs', message, 'Split the text between two documents.');
    }
    this.#codes.set(glyph, codes.set(text, this.glyphs.length));
    this.widths.push(this.#face.width(glyph));
    this.texts.push(text);
    return this.glyphs.push(glyph) - 1;
  }
}

/** A face in one document, as a subset Type 0 font (ISO 32000-2, 9.7). */
export class CompositeFont implements EmbeddedFont {
  readonly ref: PdfRef;
  readonly #face: Face;
  readonly #store: ObjectStore;
  readonly #subset: Subsetter;
  readonly #encoding: SubsetEncoding;
  readonly #writer: GlyphWriter;

  constructor(face: Face, store: ObjectStore, subset: Subsetter) {
    this.ref = store.reserve();
    this.#face = face;
    this.#store = store;
    this.#subset = subset;
    this.#encoding = new SubsetEncoding(face);
    this.#writer = new GlyphWriter(this.#encoding, face.glyphCount);
  }

  show(run: GlyphRun, out: ByteBuffer): void {
    this.#writer.show(run, out);
  }

  async finish(): Promise<void> {
    const store = this.#store;
    const program = await this.#subset(this.#encoding.glyphs);
    const name = `${subsetTag(program)}+${this.#face.name}`;
    const font = pdfDict({
      Type: pdfName('Font'),
      Subtype: pdfName('Type0'),
      BaseFont: pdfName(name),
      Encoding: pdfName('Identity-H'),
      DescendantFonts: [store.add(this.#descendant(name, program))],
      ToUnicode: store.add(toUnicodeStream(this.#encoding.texts, 2)),
    });
    store.put(this.ref, font);
  }

  #descendant(name: string, program: Uint8Array): PdfDict {
    const store = this.#store;
    const trueType = this.#face.outlines === 'truetype';
    const file = pdfDict(trueType ? { Length1: program.length } : { Subtype: pdfName('CIDFontType0C') });
    const descriptor = fontDescriptor(name, this.#face, true);
    descriptor.set(trueType ? 'FontFile2' : 'FontFile3', store.add(new PdfStream(file, program)));
    return pdfDict({
      Type: pdfName('Font'),
      Subtype: pdfName(trueType ? 'CIDFontType2' : 'CIDFontType0'),
      BaseFont: pdfName(name),
      CIDSystemInfo: pdfDict({
        Registry: PdfString.fromText('Adobe'),
        Ordering: PdfString.fromText('Identity'),
        Supplement: 0,
      }),
      FontDescriptor: store.add(descriptor),
      W: [0, this.#encoding.widths],
      CIDToGIDMap: trueType ? pdfName('Identity') : undefined,
    });
  }
}

/** Six capitals that differ between subsets (ISO 32000-2, 9.9.2). */
function subsetTag(program: Uint8Array): string {
  const digest = new Hasher().update(program).digest();
  return String.fromCharCode(...digest.subarray(0, 6).map((byte) => 0x41 + (byte % 26)));
}
