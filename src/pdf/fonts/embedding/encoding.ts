import type { PdfDict, PdfObject } from '../../objects/objects.js';
import type { Font } from '../font.js';
import type { JoinedGlyph } from '../sfnt/subset.js';

/** Stores an object, and gives what stands for it in others. */
export type AddObject = (object: PdfObject) => PdfObject;

/** How strings name a font's glyphs, and the font dictionary that says so. Code 0 is never used. */
export interface Encoding {
  readonly codeBytes: 1 | 2;
  /** By code: the width that the PDF declares. */
  readonly widths: ArrayLike<number>;
  /** By code: what it copies as. */
  readonly texts: readonly string[];
  /** A code that shows `glyph` and, if that can be arranged, copies as `text`. It is 0 for `BLANK`. */
  encode(glyph: number, text: string): number;
  /** A code that shows a new glyph and copies as `text`, or 0 if the font program cannot have that glyph. */
  join?(glyph: JoinedGlyph, text: string): number;
  /** What a code stands for that has not been used yet, where codes are fixed. */
  characterOf?(code: number): string | undefined;
  /** Declares another width for a glyph. */
  setWidth?(glyph: number, width: number): void;
  dictionary(add: AddObject): Promise<PdfDict>;
}

export type EncodingName = 'Identity-H' | 'WinAnsi' | 'MacRoman';

/** A font of ours, with what the public font object needs of it. */
export interface EncodableFont extends Font {
  readonly encoding: string;
  readonly isSubset: boolean;
  newEncoding(): Encoding;
  /** What a glyph of `shape`'s is in the font program. May signal `Pending`. */
  describe(glyph: number): { name: string | undefined; gid: number; width: number };
}
