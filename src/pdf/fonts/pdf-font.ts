import type { PdfDict, PdfObject, PdfRef } from '../objects/objects.js';
import type { Font, ShapeOptions } from './font.js';

/** One glyph of a text. Distances are thousandths of an em. */
export interface GlyphInfo {
  /** The glyph's name, where the font has names. */
  readonly name: string | undefined;
  /** The characters that it stands for: several for a ligature, none for the later glyphs of a cluster. */
  readonly text: string;
  /** The first of those characters. */
  readonly codePoint: number | undefined;
  /** Its CID in a composite font, and its code in a simple one. */
  readonly cid: number;
  /** Its index in the font program; 0 if the font lacks the character. */
  readonly gid: number;
  /** Its own width. */
  readonly width: number;
  /** How far the pen moves after it in this text, kerning included. */
  readonly xAdvance: number;
  readonly yAdvance: number;
}

/** A font to measure, inspect and draw with. Unless a size is given, distances are thousandths of an em. */
export interface PdfFont extends Font {
  /** Whether it is one of the 14 fonts that every reader has. */
  readonly isStandard: boolean;
  readonly isEmbedded: boolean;
  /** Whether a document holds only the glyphs that it uses. */
  readonly isSubset: boolean;
  /** `'Identity-H'`, `'WinAnsi'`, `'MacRoman'`, or the name of another. */
  readonly encoding: string;
  /** From the descent to the ascent, in points. */
  height(size: number): number;
  /** The width of one line of text, in points. */
  textWidth(text: string, size: number, options?: ShapeOptions): number;
  /** The bytes of a PDF string that shows `text` in this font. */
  encode(text: string): Uint8Array;
  /** The text that such bytes stand for. */
  decode(bytes: Uint8Array): string;
  /** What is added to the distance between two characters; mostly negative. */
  kerning(left: string, right: string): number;
  /** The width of the glyph for a character, given as a string or a code point. */
  glyphWidth(character: string | number): number;
  /** Overrides that width, in measuring and in documents. */
  setGlyphWidth(character: string | number, width: number): void;
  /** The glyphs that show `text`, from left to right. */
  glyphs(text: string, options?: ShapeOptions): GlyphInfo[];
  /**
   * The font dictionary (ISO 32000-2, 9.6 and 9.7) as it stands now, for the strings that `encode` has given. Its
   * streams are added to `pdf`; without that they stand in it, and it can only be inspected. A font that was loaded
   * from a PDF gives its dictionary there.
   */
  dictionary(pdf?: { add(object: PdfObject): PdfRef }): Promise<PdfDict>;
}
