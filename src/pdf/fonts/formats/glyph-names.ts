import { characters, encodings } from '../generated/glyph-names.js';

/** The character that a glyph's name stands for, if it stands for just one (Adobe Glyph List Specification). */
export function codePointOf(name: string): number | undefined {
  const digits = /^(?:uni([\dA-F]{4})|u([\dA-F]{4,6}))$/.exec(name);
  return digits ? Number.parseInt(digits[1] ?? digits[2], 16) : characters.get(name)?.codePointAt(0);
}

/** The name of the glyph at `code` in one of PDF's encodings, such as `'Standard'` or `'WinAnsi'`. */
export function glyphNameAt(encoding: string, code: number): string {
  return encodings.get(encoding)?.[code] ?? '';
}
