import { ByteBuffer } from '../../base/byte-buffer.js';
import { concatBytes, fromLatin1 } from '../../base/bytes.js';
import type { Outline } from '../outline.js';

/** A glyph in thousandths of an em. */
export interface DrawnGlyph {
  readonly outline: Outline;
  readonly width: number;
}

const Draw = { line: 5, curve: 8, end: 14, move: 21 };
const Key = { box: 5, charset: 15, charStrings: 17, private: 18, defaultWidth: 20 };
const CidKey = { ros: 30, count: 34, fdArray: 36, fdSelect: 37 };
const ESCAPE = 12;
/** The strings of a font's own are numbered after the standard ones. */
const FIRST_STRING = 391;
const MOST_OPERANDS = 48;

/**
 * A CFF font (Adobe Technical Note 5176) of unhinted outlines. With `names`, one for each glyph after
 * glyph 0, it is keyed by name; without, glyph `n` has CID `n`.
 */
export function writeCff(
  name: string,
  box: readonly number[],
  glyphs: readonly DrawnGlyph[],
  names?: readonly string[],
): Uint8Array {
  const count = glyphs.length;
  const strings = index((names ?? ['Adobe', 'Identity']).map(fromLatin1));
  const charset = Uint8Array.of(
    ...(count > 1 ? [2, ...short(names ? FIRST_STRING : 1), ...short(count - 2)] : [0]),
  );
  const fdSelect = Uint8Array.of(3, 0, 1, 0, 0, 0, ...short(count));
  const charStrings = index(glyphs.map(charString));
  const privateDict = entry([0], Key.defaultWidth);

  // Every number in a dictionary takes five bytes, so a first pass with no offsets gives their places.
  const head = (at: number): Uint8Array => {
    const selectAt = at + charset.length;
    const stringsAt = selectAt + fdSelect.length;
    const privateAt = stringsAt + charStrings.length;
    const entries = [entry(box, Key.box), entry([at], Key.charset), entry([stringsAt], Key.charStrings)];
    if (names) entries.push(entry([privateDict.length, privateAt], Key.private));
    else {
      entries.unshift(entry([FIRST_STRING, FIRST_STRING + 1, 0], ESCAPE, CidKey.ros));
      entries.push(entry([count], ESCAPE, CidKey.count), entry([selectAt], ESCAPE, CidKey.fdSelect));
      entries.push(entry([privateAt + privateDict.length], ESCAPE, CidKey.fdArray));
    }
    return concatBytes([
      Uint8Array.of(1, 0, 4, 4),
      index([fromLatin1(name)]),
      index([concatBytes(entries)]),
      strings,
      index([]),
    ]);
  };
  const body = concatBytes([head(head(0).length), charset, fdSelect, charStrings]);
  return concatBytes([body, privateDict, index([entry([privateDict.length, body.length], Key.private)])]);
}

/** A Type 2 charstring (Adobe Technical Note 5177). Points are rounded before steps are, so no error adds up. */
function charString({ outline, width }: DrawnGlyph): Uint8Array {
  const out = new ByteBuffer(256);
  const pen = [0, 0];
  let operator = 0;
  let operands = 0;
  operand(out, Math.round(width));
  for (const contour of outline) {
    for (const [place, segment] of contour.entries()) {
      const next = place === 0 ? Draw.move : segment.length === 2 ? Draw.line : Draw.curve;
      if (operator !== 0 && (next !== operator || next === Draw.move || operands + 6 > MOST_OPERANDS)) {
        out.byte(operator);
        operands = 0;
      }
      segment.forEach((value, i) => {
        operand(out, Math.round(value) - pen[i % 2]);
        pen[i % 2] = Math.round(value);
      });
      operator = next;
      operands += segment.length;
    }
  }
  if (operator !== 0) out.byte(operator);
  return out.byte(Draw.end).view();
}

function operand(out: ByteBuffer, value: number): void {
  const size = Math.abs(value);
  if (size <= 107) out.byte(value + 139);
  else if (size <= 1131) out.byte((value > 0 ? 247 : 251) + ((size - 108) >> 8)).byte((size - 108) & 0xff);
  else
    out
      .byte(28)
      .byte((value >> 8) & 0xff)
      .byte(value & 0xff);
}

function entry(values: readonly number[], ...key: number[]): Uint8Array {
  return Uint8Array.of(...values.flatMap((value) => [29, ...short(value >> 16), ...short(value)]), ...key);
}

function short(value: number): number[] {
  return [(value >> 8) & 0xff, value & 0xff];
}

function index(items: readonly Uint8Array[]): Uint8Array {
  if (items.length === 0) return new Uint8Array(2);
  const head = new DataView(new ArrayBuffer(7 + 4 * items.length));
  head.setUint16(0, items.length);
  head.setUint8(2, 4);
  let end = 1;
  head.setUint32(3, end);
  items.forEach((item, i) => {
    end += item.length;
    head.setUint32(7 + 4 * i, end);
  });
  return concatBytes([new Uint8Array(head.buffer), ...items]);
}
