import type { Font } from 'fontkit/core';
import { flatten, readOpening } from './charstring.js';
import type { Face } from './face.js';
import { openWithFontkit } from './fontkit-font.js';

export interface Extent {
  readonly offset: number;
  readonly length: number;
}

/** The parts of fontkit's reading of a CFF table that are used here. Its typings leave them out. */
export interface CffTable {
  readonly postscriptName: string;
  readonly isCIDFont: boolean;
  readonly stream: { readonly buffer: Uint8Array };
  readonly globalSubrIndex: readonly Extent[];
  readonly topDict: {
    readonly CharStrings: readonly Extent[];
    readonly FontMatrix: readonly number[];
    readonly FontBBox: readonly number[];
    readonly ItalicAngle: number;
    readonly isFixedPitch: boolean;
    readonly Weight?: number;
    readonly ROS?: readonly [registry: number, ordering: number, supplement: number];
    readonly charset: {
      readonly glyphs?: readonly number[];
      readonly ranges?: readonly { first: number; nLeft: number }[];
    };
  };
  string(id: number): string | undefined;
  getGlyphName(glyph: number): string | null;
  privateDictForGlyph(
    glyph: number,
  ): { Subrs?: readonly Extent[]; defaultWidthX: number; nominalWidthX: number } | null;
}

const opened = new WeakMap<Face, Font>();

export function cffOf(font: Font): CffTable {
  const table = (font as Font & { 'CFF '?: CffTable })['CFF '];
  if (!table) throw new Error('its "CFF " table is damaged');
  return table;
}

function read<T>(face: Face, use: (font: Font, cff: CffTable) => T): T {
  try {
    const font = opened.get(face) ?? openWithFontkit(face.sfnt.bytes);
    opened.set(face, font);
    return use(font, cffOf(font));
  } catch (cause) {
    throw new Error('its "CFF " table is damaged', { cause });
  }
}

/** A CID-keyed CFF font whose glyph `n` is `glyphs[n]`, or nothing if their data cannot stand in one as it is. */
export function subsetCff(face: Face, glyphs: readonly number[]): Uint8Array | undefined {
  return read(face, (font, cff) => {
    if (face.unitsPerEm !== 1000 || glyphs.some((glyph) => readOpening(cff, glyph).accented))
      return undefined;
    // fontkit cannot encode a font with nothing after glyph 0.
    const kept = glyphs.length > 1 ? glyphs : [0, 0];
    const charstrings = kept.map((glyph) => flatten(cff, glyph));
    if (charstrings.includes(undefined)) return undefined;
    // `includeGlyph` would merge repeats, and a glyph is here once for each text that it stands for.
    // fontkit would also keep a slot for each unused subroutine, which in a CJK font is 90 kB.
    const subset = Object.assign(font.createSubset(), {
      glyphs: kept,
      charstrings,
      gsubrs: [],
      subsetCharstrings: () => {},
      subsetSubrs: () => [],
    });
    return subset.encode();
  });
}

/** By glyph: the CID that selects it in the whole font. Nothing if each glyph's CID is its index. */
export function cidsOf(face: Face): number[] | undefined {
  return read(face, (_, cff) => (cff.isCIDFont ? charsetOf(cff) : undefined));
}

/** The CID of each glyph of a CID-keyed font. */
export function charsetOf({ topDict: { charset } }: CffTable): number[] {
  const ranges = charset.ranges?.flatMap(({ first, nLeft }) =>
    Array.from({ length: nLeft + 1 }, (_, i) => first + i),
  );
  return [0].concat(ranges ?? charset.glyphs ?? []);
}
