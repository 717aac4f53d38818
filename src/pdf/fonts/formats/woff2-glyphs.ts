import { ByteBuffer } from '../../base/byte-buffer.js';
import { Component, componentLength } from '../sfnt/subset-truetype.js';
import { words } from '../sfnt/write-tables.js';
import { Cursor } from './cursor.js';

const COMPOSITE = 0xffff;
const Point = { onCurve: 1, shortX: 2, shortY: 4, sameX: 0x10, sameY: 0x20, overlap: 0x40 };

type Streams = Record<'contours' | 'points' | 'flags' | 'steps' | 'components' | 'boxes' | 'hints', Cursor>;

/** The `glyf` and `loca` tables from their transformed form (WOFF 2.0, 5.1), and each glyph's least x. */
export function restoreGlyphs(data: Uint8Array): { glyf: Uint8Array; loca: Uint8Array; leftEdges: number[] } {
  const source = new Cursor('glyf', data);
  const [, options, count] = [source.u16(), source.u16(), source.u16(), source.u16()];
  const sizes = Array.from({ length: 7 }, () => source.u32());
  const [contours, points, flags, steps, components, boxes, hints] = sizes.map(
    (size) => new Cursor('glyf', source.take(size)),
  );
  const streams = { contours, points, flags, steps, components, boxes, hints };
  const hasBox = boxes.take(4 * ((count + 31) >> 5));
  const overlaps = options & 1 ? source.take((count + 7) >> 3) : [];
  const bit = (bits: ArrayLike<number>, glyph: number): boolean =>
    (bits[glyph >> 3] & (0x80 >> (glyph & 7))) !== 0;

  const out = new ByteBuffer(2 * data.length);
  const loca = new DataView(new ArrayBuffer(4 * count + 4));
  const leftEdges: number[] = [];
  for (let glyph = 0; glyph < count; glyph++) {
    const start = out.length;
    const contourCount = contours.u16();
    if (contourCount === COMPOSITE) restoreComposite(streams, out);
    else if (contourCount > 0) restoreSimple(streams, contourCount, bit(overlaps, glyph), out);
    if (contourCount > 0 && bit(hasBox, glyph)) out.data.set(boxes.take(8), start + 2);
    leftEdges.push(contourCount > 0 ? (out.data[start + 2] << 8) | out.data[start + 3] : 0);
    while (out.length % 4) out.byte(0);
    loca.setUint32(4 * glyph + 4, out.length);
  }
  // An empty table would count as absent.
  return { glyf: out.byte(0).view(), loca: new Uint8Array(loca.buffer), leftEdges };
}

function restoreComposite(streams: Streams, out: ByteBuffer): void {
  out.bytes(words([COMPOSITE, 0, 0, 0, 0]));
  let hinted = false;
  for (let flags = Component.more; flags & Component.more; ) {
    flags = streams.components.u16();
    hinted ||= (flags & Component.hinted) !== 0;
    out.bytes(words([flags])).bytes(streams.components.take(componentLength(flags) - 2));
  }
  if (hinted) copyHints(streams, out);
}

function restoreSimple(streams: Streams, contourCount: number, overlaps: boolean, out: ByteBuffer): void {
  const ends: number[] = [];
  for (let i = 0; i < contourCount; i++) ends.push((ends[i - 1] ?? -1) + streams.points.shortNumber());
  const flags: number[] = [];
  const coordinates: [number[], number[]] = [[], []];
  const pen = [0, 0];
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const code of streams.flags.take(ends[contourCount - 1] + 1)) {
    let flag = (code & 0x80 ? 0 : Point.onCurve) | (overlaps && flags.length === 0 ? Point.overlap : 0);
    const step = readStep(code & 0x7f, streams.steps);
    for (let axis = 0; axis < 2; axis++) {
      const [delta, short, same] = [step[axis], Point.shortX << axis, Point.sameX << axis];
      pen[axis] += delta;
      box[axis] = Math.min(box[axis], pen[axis]);
      box[axis + 2] = Math.max(box[axis + 2], pen[axis]);
      if (delta === 0) flag |= same;
      else if (Math.abs(delta) > 0xff) coordinates[axis].push(delta >> 8, delta);
      else {
        flag |= delta > 0 ? short | same : short;
        coordinates[axis].push(Math.abs(delta));
      }
    }
    flags.push(flag);
  }
  out.bytes(words([contourCount, ...box, ...ends]));
  copyHints(streams, out);
  for (const values of [flags, ...coordinates]) for (const value of values) out.byte(value & 0xff);
}

/** A point's distance from the one before (WOFF 2.0, 5.2). The code's two low bits are the signs. */
function readStep(code: number, data: Cursor): [number, number] {
  const signed = (x: number, y: number): [number, number] => [code & 1 ? x : -x, code & 2 ? y : -y];
  if (code < 20) {
    const [along] = signed((((code % 10) & 14) << 7) + data.u8(), 0);
    return code < 10 ? [0, along] : [along, 0];
  }
  if (code < 84) {
    const byte = data.u8();
    return signed(1 + ((code - 20) & 0x30) + (byte >> 4), 1 + (((code - 20) & 0x0c) << 2) + (byte & 0x0f));
  }
  if (code < 120) {
    const rank = code - 84;
    return signed(1 + (Math.floor(rank / 12) << 8) + data.u8(), 1 + (((rank % 12) >> 2) << 8) + data.u8());
  }
  if (code >= 124) return signed(data.u16(), data.u16());
  const high = data.u16();
  return signed(high >> 4, ((high & 0x0f) << 8) + data.u8());
}

function copyHints({ steps, hints }: Streams, out: ByteBuffer): void {
  const length = steps.shortNumber();
  out.bytes(words([length])).bytes(hints.take(length));
}
