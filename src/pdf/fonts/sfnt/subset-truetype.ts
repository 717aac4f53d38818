import { BoundedCache } from '../../base/bounded-cache.js';
import { ByteBuffer } from '../../base/byte-buffer.js';
import { concatBytes } from '../../base/bytes.js';
import type { Face } from './face.js';
import { writeSfnt } from './sfnt.js';
import type { JoinedGlyph, SubsetGlyph } from './subset.js';
import { Table } from './table.js';
import { words } from './write-tables.js';

const HEADER = 10;
export const Component = {
  wordArguments: 1,
  offset: 2,
  scale: 8,
  more: 0x20,
  xyScale: 0x40,
  matrix: 0x80,
  hinted: 0x100,
};
const Point = { shortX: 2, shortY: 4, repeat: 8, sameX: 0x10, sameY: 0x20 };

/** What a subset takes of a glyph. A simple outline has lost its hints; a composite one is as the font has it. */
interface GlyphRecord {
  readonly outline: Uint8Array;
  readonly isComposite: boolean;
  readonly advance: number;
  readonly bearing: number;
}

const CACHED_GLYPHS = 512;
const knownGlyphs = new WeakMap<Face, BoundedCache<number, GlyphRecord>>();

/**
 * A font whose glyph `n` is `glyphs[n]`, with the parts of composites after them.
 * It has only the tables that a PDF needs (ISO 32000-2, 9.9.1), and no hinting.
 */
export function subsetTrueType(
  face: Face,
  glyphs: readonly SubsetGlyph[],
  moreTables: Readonly<Record<string, Uint8Array>> = {},
): Uint8Array {
  const order = [...glyphs];
  const known = knownGlyphs.get(face) ?? new BoundedCache<number, GlyphRecord>(CACHED_GLYPHS);
  knownGlyphs.set(face, known);
  const read = (glyph: number): GlyphRecord => readGlyph(face, glyph);
  let places: Map<SubsetGlyph, number> | undefined;
  const placeOf = (glyph: number): number => {
    places ??= new Map(order.map((known, place) => [known, place]));
    if (glyph >= face.glyphCount) throw new Error('a composite glyph names a part that is not there');
    const place = places.get(glyph) ?? order.push(glyph) - 1;
    places.set(glyph, place);
    return place;
  };
  const glyf = new ByteBuffer(8192);
  /** In 16-bit halves. */
  const ends = [0, 0];
  const metrics: number[] = [];
  // `order` grows as parts are found, by each glyph of the font at most once.
  for (const glyph of order) {
    if (typeof glyph === 'number') {
      const { outline, isComposite, advance, bearing } = known.get(glyph, read);
      if (isComposite) copyComposite(new Table('glyf', outline), placeOf, glyf);
      else glyf.bytes(outline);
      metrics.push(advance, bearing);
    } else metrics.push(face.toUnits(glyph.width), writeJoined(face, glyph, placeOf, glyf));
    if (glyf.length % 2) glyf.byte(0);
    ends.push(glyf.length >>> 16, glyf.length);
  }
  // Readers reject an empty table, which text of spaces alone could leave.
  if (glyf.length === 0) glyf.byte(0);

  return writeSfnt({
    ...moreTables,
    glyf: glyf.view(),
    head: patched(face.sfnt.table('head').slice(0, 54), [8, 0, 10, 0, 50, 1]),
    hhea: patched(face.sfnt.table('hhea').slice(0, 36), [34, order.length]),
    hmtx: words(metrics),
    loca: words(ends),
    maxp: patched(face.sfnt.table('maxp').slice(0, 32), [4, order.length, ...compositeLimits(face, glyphs)]),
  });
}

/** The fields of `maxp` that joined glyphs raise: points, contours, components and depth. */
function compositeLimits(face: Face, glyphs: readonly SubsetGlyph[]): number[] {
  const most = glyphs.reduce<number>(
    (count, glyph) => Math.max(count, typeof glyph === 'number' ? 0 : glyph.parts.length),
    0,
  );
  const maxp = face.sfnt.table('maxp');
  if (most === 0 || maxp.bytes.length < 32) return [];
  const total = (simple: number): number =>
    Math.min(0xffff, most * Math.max(maxp.u16(simple), maxp.u16(simple + 4)));
  return [10, total(6), 12, total(8), 28, Math.max(most, maxp.u16(28)), 30, maxp.u16(30) + 1];
}

/** Writes a composite glyph, and returns its left side bearing. */
function writeJoined(
  face: Face,
  { parts }: JoinedGlyph,
  placeOf: (glyph: number) => number,
  out: ByteBuffer,
): number {
  const inked = parts.flatMap(([glyph, x, y]) => {
    const outline = new Table('glyf', face.outline(glyph));
    if (outline.bytes.length === 0 || outline.i16(0) === 0) return [];
    // On its own a glyph starts at its bearing, wherever its points lie; as a component it does not.
    const shift = [face.toUnits(x) + face.bearingUnits(glyph) - outline.i16(2), face.toUnits(y)];
    return [{ glyph, shift, box: [0, 1, 2, 3].map((side) => outline.i16(2 + 2 * side) + shift[side % 2]) }];
  });
  if (inked.length === 0) return 0;
  const bounds = [Math.min, Math.min, Math.max, Math.max].map((pick, side) =>
    inked.reduce((edge, { box }) => pick(edge, box[side]), inked[0].box[side]),
  );
  out.bytes(words([-1, ...bounds]));
  for (const [index, { glyph, shift }] of inked.entries()) {
    const more = index < inked.length - 1 ? Component.more : 0;
    out.bytes(words([Component.wordArguments | Component.offset | more, placeOf(glyph), ...shift]));
  }
  return bounds[0];
}

function readGlyph(face: Face, glyph: number): GlyphRecord {
  const table = new Table('glyf', face.outline(glyph));
  const contours = table.bytes.length > 0 ? table.i16(0) : 0;
  const outline = contours > 0 ? unhinted(table, contours) : contours < 0 ? table.bytes : new Uint8Array();
  return {
    outline,
    isComposite: contours < 0,
    advance: face.advanceUnits(glyph),
    bearing: face.bearingUnits(glyph),
  };
}

function unhinted(outline: Table, contours: number): Uint8Array {
  const hintsAt = HEADER + 2 * contours;
  const pointsAt = hintsAt + 2 + outline.u16(hintsAt);
  // Walking the flags finds the true end, and shows whether the points are all there.
  let at = pointsAt;
  let coordinates = 0;
  for (let left = outline.u16(hintsAt - 2) + 1; left > 0; ) {
    const flags = outline.u8(at++);
    const count = flags & Point.repeat ? outline.u8(at++) + 1 : 1;
    const x = flags & Point.shortX ? 1 : flags & Point.sameX ? 0 : 2;
    const y = flags & Point.shortY ? 1 : flags & Point.sameY ? 0 : 2;
    coordinates += count * (x + y);
    left -= count;
  }
  return concatBytes([
    outline.slice(0, hintsAt),
    new Uint8Array(2),
    outline.slice(pointsAt, at + coordinates - pointsAt),
  ]);
}

function copyComposite(outline: Table, placeOf: (glyph: number) => number, out: ByteBuffer): void {
  out.bytes(outline.slice(0, HEADER));
  for (let at = HEADER, flags = Component.more; flags & Component.more; ) {
    flags = outline.u16(at);
    const length = componentLength(flags);
    const place = placeOf(outline.u16(at + 2));
    out.bytes(patched(outline.slice(at, length), [0, flags & ~Component.hinted, 2, place]));
    at += length;
  }
}

/** The size of a composite glyph's record for one part. */
export function componentLength(flags: number): number {
  const transform =
    flags & Component.scale ? 2 : flags & Component.xyScale ? 4 : flags & Component.matrix ? 8 : 0;
  return (flags & Component.wordArguments ? 8 : 6) + transform;
}

/** A copy of `bytes` with 16-bit fields replaced. `fields` has each one's offset, and then its value. */
function patched(bytes: Uint8Array, fields: readonly number[]): Uint8Array {
  const copy = new Uint8Array(bytes);
  for (let i = 0; i < fields.length; i += 2) copy.set([fields[i + 1] >> 8, fields[i + 1]], fields[i]);
  return copy;
}
