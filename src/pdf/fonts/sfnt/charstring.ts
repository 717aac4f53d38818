// Reads the Type 2 charstrings of a CFF font (Adobe Technical Note 5177).

import type { CffTable, Extent } from './cff.js';

const Operator = {
  verticalMove: 4,
  call: 10,
  return: 11,
  escape: 12,
  end: 14,
  horizontalMove: 22,
  short: 28,
  callGlobal: 29,
};
const STEMS = [1, 3, 18, 23];
const MASKS = [19, 20];
/** After an escape: `dotsection` and the four flexes. The others calculate. */
const ESCAPED_DRAWING = [0, 34, 35, 36, 37];
const DEEPEST_CALL = 10;
const MOST_STEPS = 65_535;

interface Step {
  readonly operator: number;
  readonly operands: readonly number[];
  /** Those of the operands and the operator, with its mask or its second byte. */
  readonly bytes: readonly number[];
}

/** A glyph's operators in the order in which they run, through its subroutines, up to its end. */
function* stepsOf(cff: CffTable, glyph: number): Generator<Step> {
  const data = cff.stream.buffer;
  const local = cff.privateDictForGlyph(glyph)?.Subrs ?? [];
  const enter = ({ offset, length }: Extent): { at: number; end: number } => ({
    at: offset,
    end: offset + length,
  });
  const frames = [enter(cff.topDict.CharStrings[glyph])];
  let operands: number[] = [];
  let encoded: number[][] = [];
  let stems = 0;
  for (let step = 0; step < MOST_STEPS && frames.length <= DEEPEST_CALL + 1; step++) {
    const frame = frames.at(-1);
    if (!frame) return yield { operator: Operator.end, operands: [], bytes: [Operator.end] };
    const code = frame.at < frame.end ? data[frame.at] : Operator.return;
    const take = (count: number): number[] => {
      frame.at += count;
      return [...data.subarray(frame.at - count, frame.at)];
    };
    if (code === Operator.return) frames.pop();
    else if (code === Operator.short || code >= 32) {
      const bytes = take(code === 255 ? 5 : code === Operator.short ? 3 : code >= 247 ? 2 : 1);
      operands.push(wholePartOf(bytes));
      encoded.push(bytes);
    } else if (code === Operator.call || code === Operator.callGlobal) {
      const routines = code === Operator.call ? local : cff.globalSubrIndex;
      const bias = routines.length < 1240 ? 107 : routines.length < 33900 ? 1131 : 32768;
      frame.at++;
      encoded.pop();
      frames.push(enter(routines[(operands.pop() ?? 0) + bias]));
    } else {
      // Operands before a mask are vertical stems, and a mask has a bit for each stem.
      const isMask = MASKS.includes(code);
      if (isMask || STEMS.includes(code)) stems += operands.length >> 1;
      const own = take(isMask ? 1 + Math.ceil(stems / 8) : code === Operator.escape ? 2 : 1);
      yield { operator: code, operands, bytes: [...encoded.flat(), ...own] };
      if (code === Operator.end) return;
      operands = [];
      encoded = [];
    }
  }
  throw new Error('a glyph calls its subroutines without end');
}

function wholePartOf([code, first, second]: readonly number[]): number {
  if (code === Operator.short || code === 255) return ((first << 24) >> 16) | second;
  if (code >= 251) return -(code - 251) * 256 - first - 108;
  return code >= 247 ? (code - 247) * 256 + first + 108 : code - 139;
}

/**
 * Runs a charstring up to its first stem, move or end, before which an odd operand is the glyph's width.
 * A glyph is `accented` if it is only two others, named by their codes (appendix C).
 */
export function readOpening(cff: CffTable, glyph: number): { width: number; accented: boolean } {
  const { defaultWidthX = 0, nominalWidthX = 0 } = cff.privateDictForGlyph(glyph) ?? {};
  const [{ operator, operands }] = stepsOf(cff, glyph);
  const takesOne = operator === Operator.verticalMove || operator === Operator.horizontalMove;
  const hasWidth = operands.length % 2 === (takesOne ? 0 : 1);
  return {
    width: hasWidth ? nominalWidthX + operands[0] : defaultWidthX,
    accented: operator === Operator.end && operands.length >= 4,
  };
}

/** The charstring with its subroutines written out. Nothing if it calculates, and so might calculate a call. */
export function flatten(cff: CffTable, glyph: number): Uint8Array | undefined {
  const flat: number[] = [];
  for (const { operator, bytes } of stepsOf(cff, glyph)) {
    if (operator === Operator.escape && !ESCAPED_DRAWING.includes(bytes[bytes.length - 1])) return undefined;
    for (const byte of bytes) flat.push(byte);
  }
  return Uint8Array.from(flat);
}
