import type { Code } from './cmap.js';

/** What one code of a font shows. */
export interface CodedGlyph {
  readonly code: Code;
  readonly text: string | undefined;
  readonly name: string | undefined;
  readonly cid: number;
  /** Its index in the font program, where that can be told. */
  readonly gid: number | undefined;
  /** In thousandths of an em. */
  readonly width: number;
  /** False where a subset is known to lack it. */
  readonly isPresent: boolean;
}

/** How a font dictionary turns strings into glyphs. */
export interface Coding {
  /** The number of bytes in the code that starts at `at`. */
  lengthAt(bytes: Uint8Array, at: number): number;
  glyph(code: Code): CodedGlyph;
  /** The codes that may show something, the preferred ones first. */
  codes(): Iterable<Code>;
}
