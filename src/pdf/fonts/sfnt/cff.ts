import type { Font, Subset } from 'fontkit/core';
import type { Face } from './face.js';
import { openWithFontkit } from './fontkit-font.js';

interface Extent {
  readonly offset: number;
  readonly length: number;
}

/** The parts of fontkit's reading of a CFF table that are used here. Its typings leave them out. */
interface CffTable {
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
    // `includeGlyph` would merge repeats, and a glyph is here once for each text that it stands for.
    const subset = font.createSubset() as Subset & { glyphs: readonly number[] };
    // fontkit cannot encode a font with nothing after glyph 0.
    subset.glyphs = glyphs.length > 1 ? glyphs : [0, 0];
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

const Operator = {
  verticalMove: 4,
  call: 10,
  return: 11,
  end: 14,
  horizontalMove: 22,
  short: 28,
  callGlobal: 29,
};
const DEEPEST_CALL = 10;
const LONGEST_OPENING = 1000;

/**
 * Runs a charstring up to its first stem, move or end, before which an odd operand is the glyph's width.
 * A glyph is `accented` if it is only two others, named by their codes (Adobe Technical Note 5177, appendix C).
 */
export function readOpening(cff: CffTable, glyph: number): { width: number; accented: boolean } {
  const { Subrs = [], defaultWidthX = 0, nominalWidthX = 0 } = cff.privateDictForGlyph(glyph) ?? {};
  const bytes = cff.stream.buffer;
  const stack: number[] = [];
  const returns: number[] = [];
  let at = cff.topDict.CharStrings[glyph].offset;
  for (let step = 0; step < LONGEST_OPENING && returns.length <= DEEPEST_CALL; step++) {
    const code = bytes[at++];
    if (code === Operator.short || code === 255) {
      stack.push(((bytes[at] << 24) >> 16) | bytes[at + 1]);
      at += code === 255 ? 4 : 2;
    } else if (code >= 251) stack.push(-(code - 251) * 256 - bytes[at++] - 108);
    else if (code >= 247) stack.push((code - 247) * 256 + bytes[at++] + 108);
    else if (code >= 32) stack.push(code - 139);
    else if (code === Operator.return) at = returns.pop() ?? at;
    else if (code === Operator.call || code === Operator.callGlobal) {
      const routines = code === Operator.call ? Subrs : cff.globalSubrIndex;
      const bias = routines.length < 1240 ? 107 : routines.length < 33900 ? 1131 : 32768;
      returns.push(at);
      at = routines[(stack.pop() ?? 0) + bias].offset;
    } else {
      const takesOne = code === Operator.verticalMove || code === Operator.horizontalMove;
      const hasWidth = stack.length % 2 === (takesOne ? 0 : 1);
      return {
        width: hasWidth ? nominalWidthX + stack[0] : defaultWidthX,
        accented: code === Operator.end && stack.length >= 4,
      };
    }
  }
  throw new Error('a glyph calls its subroutines without end');
}
