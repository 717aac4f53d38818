import type { ByteBuffer } from '../base/byte-buffer.js';
import { toHex } from '../base/bytes.js';
import { QuoinError, quote } from '../base/errors.js';
import { spacingAfter } from '../fonts/embedding/glyph-writer.js';
import type { EmbeddedFont, FontMetrics, GlyphRun, ShapedText, ShapeOptions } from '../fonts/font.js';
import type { GlyphInfo, PdfFont } from '../fonts/pdf-font.js';
import { badArgument, checked } from '../objects/misuse.js';
import type { PdfDict, PdfRef } from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';
import { type Code, codeBytes, toCode } from './cmap.js';
import type { CodedGlyph, Coding } from './coding.js';
import type { FontParts } from './parts.js';

const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;
/** Characters that look the same, so that a font which has one can show the other. */
const STAND_INS: Readonly<Record<string, string>> = {
  '\u00a0': ' ',
  '\u2010': '-',
  '\u2011': '-',
  '\u03bc': '\u00b5',
  '\u00b5': '\u03bc',
};
/** Shows nothing: a space in a subset that has none, or an invisible character. Real codes start at 256. */
const BLANK: CodedGlyph = {
  code: 1,
  text: '',
  name: undefined,
  cid: 0,
  gid: undefined,
  width: 0,
  isPresent: true,
};
const BLANK_SPACE: CodedGlyph = { ...BLANK, text: ' ', width: 250 };
const MISSING: CodedGlyph = { ...BLANK, code: 0, width: 500, isPresent: false };

/** A font that a file already has. Its glyph ids are its codes, and it can show only what its dictionary maps. */
export class StoredFont implements PdfFont {
  readonly name: string;
  readonly metrics: FontMetrics;
  readonly isStandard: boolean;
  readonly isEmbedded: boolean;
  readonly isSubset: boolean;
  readonly encoding: string;
  readonly #widths = new Map<Code, number>();
  #byText: Map<string, CodedGlyph> | undefined;

  /** `refIn` gives the dictionary's reference in a store, to which it is copied if it is another document's. */
  constructor(
    private readonly dict: PdfDict,
    { facts, metrics, standardName }: FontParts,
    private readonly coding: Coding,
    private readonly refIn: (store: ObjectStore) => PdfRef,
  ) {
    this.name = facts.name;
    this.metrics = metrics;
    this.isStandard = standardName === facts.name;
    this.isEmbedded = facts.embedded;
    this.isSubset = facts.subset;
    this.encoding = facts.encoding;
  }

  /** A code whose text the font does not tell gives U+FFFD. */
  decode(bytes: Uint8Array): string {
    checked(bytes, 'a Uint8Array', 'font.decode()');
    let text = '';
    for (let at = 0; at < bytes.length; ) {
      const end = at + this.coding.lengthAt(bytes, at);
      text +=
        (end <= bytes.length ? this.coding.glyph(toCode(bytes.subarray(at, end))).text : undefined) ??
        '\ufffd';
      at = end;
    }
    return text;
  }

  encode(text: string): Uint8Array {
    const glyphs = Array.from(checked(text, 'a string', 'font.encode()'), (char) => {
      const glyph = this.#glyphOf(char);
      if (glyph !== MISSING && glyph !== BLANK_SPACE) return glyph;
      throw new QuoinError(
        'missing-glyph',
        `The font ${quote(this.name)} has no code for ${quote(char)}.`,
        this.isSubset ? 'The file holds only some of its glyphs. Use the whole font.' : 'Use another font.',
      );
    });
    return Uint8Array.from(glyphs.flatMap(({ code }) => codeBytes(code)));
  }

  hasGlyph(codePoint: number): boolean {
    return this.#glyphOf(asText(codePoint)).isPresent;
  }

  shape(text: string, options?: ShapeOptions): ShapedText {
    const ids: number[] = [];
    const advances: number[] = [];
    const clusters: number[] = [];
    let at = 0;
    for (const char of checked(text, 'a string', 'A font')) {
      const glyph = this.#glyphOf(char);
      ids.push(glyph.code);
      advances.push(this.#widthOf(glyph));
      clusters.push(at);
      at += char.length;
    }
    if (options?.direction === 'rtl') for (const values of [ids, advances, clusters]) values.reverse();
    const width = advances.reduce((sum, advance) => sum + advance, 0);
    return { text, ids, advances, clusters, offsets: undefined, width, incomplete: ids.includes(0) };
  }

  height(size: number): number {
    return ((this.metrics.ascent - this.metrics.descent) * size) / 1000;
  }

  textWidth(text: string, size: number): number {
    return (this.shape(text).width * size) / 1000;
  }

  /** A font dictionary holds no kerning. */
  kerning(): number {
    return 0;
  }

  glyphWidth(character: string | number): number {
    return this.#widthOf(this.#glyphOf(asText(character)));
  }

  setGlyphWidth(character: string | number, width: number): void {
    if (!Number.isFinite(width))
      throw new QuoinError(
        'bad-value',
        `A glyph's width cannot be ${quote(width)}.`,
        'Give thousandths of an em.',
      );
    this.#widths.set(toCode(this.encode(asText(character))), width);
  }

  glyphs(text: string, options?: ShapeOptions): GlyphInfo[] {
    const glyphs = Array.from(checked(text, 'a string', 'font.glyphs()'), (char): GlyphInfo => {
      const glyph = this.#glyphOf(char);
      const { name, cid, gid = cid } = glyph;
      const width = this.#widthOf(glyph);
      return {
        name,
        text: char,
        codePoint: char.codePointAt(0),
        cid,
        gid,
        width,
        xAdvance: width,
        yAdvance: 0,
      };
    });
    return options?.direction === 'rtl' ? glyphs.reverse() : glyphs;
  }

  async dictionary(): Promise<PdfDict> {
    return this.dict;
  }

  embed(store: ObjectStore): EmbeddedFont {
    return { ref: this.refIn(store), show: (run, out) => this.#show(run, out), finish: async () => {} };
  }

  #show(run: GlyphRun, out: ByteBuffer): void {
    const { text, ids, advances, clusters } = run.shaped;
    let lag = 0;
    out.ascii('[<');
    for (let at = run.start; at < run.end; at++) {
      if (ids[at] > BLANK.code) {
        if (Math.abs(lag) >= 0.005) out.ascii('>').number(-lag, 2).ascii('<');
        out.ascii(toHex(Uint8Array.from(codeBytes(ids[at]))));
        lag = -this.coding.glyph(ids[at]).width;
      }
      lag += advances[at] + spacingAfter(text.charCodeAt(clusters[at]), run);
    }
    out.ascii('>]TJ\n');
  }

  #widthOf({ code, width }: CodedGlyph): number {
    return this.#widths.get(code) ?? width;
  }

  #glyphOf(char: string): CodedGlyph {
    if (INVISIBLE.test(char)) return BLANK;
    if (!this.#byText) {
      this.#byText = new Map();
      for (const code of this.coding.codes()) {
        const glyph = this.coding.glyph(code);
        if (glyph.isPresent && glyph.text && !this.#byText.has(glyph.text))
          this.#byText.set(glyph.text, glyph);
      }
    }
    const glyph = this.#byText.get(char) ?? this.#byText.get(STAND_INS[char]);
    return glyph ?? (char === ' ' || char === '\u00a0' ? BLANK_SPACE : MISSING);
  }
}

function asText(character: string | number): string {
  if (typeof character === 'string') return character;
  if (Number.isInteger(character) && character >= 0 && character <= 0x10ffff)
    return String.fromCodePoint(character);
  throw badArgument('A font', character, 'a character or its code point');
}
