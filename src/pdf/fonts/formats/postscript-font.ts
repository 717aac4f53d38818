import { toPostScriptName } from '../sfnt/names.js';
import { writeSfnt } from '../sfnt/sfnt.js';
import { words, writeCharacterMap } from '../sfnt/write-tables.js';
import { kernTable } from './afm.js';
import { codePointOf } from './glyph-names.js';

/** What a Type 1 or a bare CFF font says of itself, in its own units. */
export interface PostScriptFont {
  readonly name: string;
  /** The name of its weight, such as `'Bold'`. */
  readonly weight: string;
  readonly unitsPerEm: number;
  readonly box: readonly number[];
  readonly italicAngle: number;
  readonly fixedPitch: boolean;
  readonly glyphs: readonly { readonly name: string; readonly width: number }[];
  /** Glyph names by code, where the font has an encoding of its own. */
  readonly encoding?: ReadonlyMap<number, string>;
  /** Glyphs by code point, where they have no names. */
  readonly characters?: ReadonlyMap<number, number>;
  readonly cff: Uint8Array;
  topOf(glyph: number): number;
}

/** Characters that have the same glyph, of which a name gives only one. */
const TWINS = [
  [0x394, 0x2206],
  [0x3a9, 0x2126],
  [0x3bc, 0xb5],
  [0x2044, 0x2215],
];
const MAGIC = [0x5f0f, 0x3cf5];

/** An OpenType file around the font's glyphs, so that all else treats it as it does any other font. `afm` has its kerning. */
export function toOpenType(font: PostScriptFont, afm = ''): Uint8Array {
  const { unitsPerEm, glyphs, italicAngle } = font;
  const characters = font.characters ?? characterMap(font);
  const kern = kernTable(
    afm,
    glyphs.map(({ name }) => name),
    unitsPerEm,
  );
  const box = font.box.map(Math.round);
  const top = (letter: string): number => {
    const glyph = characters.get(letter.charCodeAt(0));
    return glyph ? Math.round(font.topOf(glyph)) : 0;
  };
  // These formats state no line metrics, and a few tall glyphs must not spread every line.
  const ascent = Math.min(box[3], Math.round(0.95 * unitsPerEm));
  const descent = Math.max(box[1], Math.round(-0.3 * unitsPerEm));
  const weight = /bold|black|heavy|demi/i.test(font.weight) ? 700 : 400;
  const name = [...toPostScriptName(font.name)].map((character) => character.charCodeAt(0));
  return writeSfnt({
    'CFF ': font.cff,
    'OS/2': table(96, { 0: [2, 0, weight, 5], 86: [top('x'), top('H')] }),
    cmap: writeCharacterMap(characters),
    head: table(54, { 0: [1], 12: [...MAGIC, 0, unitsPerEm], 36: box }),
    hhea: table(36, { 0: [1, 0, ascent, descent], 34: [glyphs.length] }),
    hmtx: words(glyphs.flatMap(({ width }) => [Math.max(0, Math.round(width)), 0])),
    ...(kern && { kern }),
    maxp: words([0, 0x5000, glyphs.length]),
    name: words([0, 1, 18, 3, 1, 0x409, 6, 2 * name.length, 0, ...name]),
    post: table(32, {
      0: [3, 0, Math.floor(italicAngle), italicAngle * 0x10000],
      14: [Number(font.fixedPitch)],
    }),
  });
}

/** By name where the name is known, and else by the font's own code, as symbol fonts are typed. */
function characterMap({ glyphs, encoding }: PostScriptFont): Map<number, number> {
  const map = new Map<number, number>();
  const offer = (character: number | undefined, glyph: number | undefined): void => {
    if (character !== undefined && glyph && !map.has(character)) map.set(character, glyph);
  };
  for (const [glyph, { name }] of glyphs.entries()) offer(codePointOf(name), glyph);
  for (const [a, b] of TWINS) {
    offer(a, map.get(b));
    offer(b, map.get(a));
  }
  for (const [code, name] of encoding ?? [])
    if (codePointOf(name) === undefined)
      offer(
        code,
        Math.max(
          0,
          glyphs.findIndex((glyph) => glyph.name === name),
        ),
      );
  return map;
}

/** A table of zeros but for runs of 16-bit values, which are given by their offsets. */
function table(length: number, fields: Readonly<Record<number, readonly number[]>>): Uint8Array {
  const bytes = new Uint8Array(length);
  for (const [at, values] of Object.entries(fields)) bytes.set(words(values), Number(at));
  return bytes;
}
