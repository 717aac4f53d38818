import type { Table } from './table.js';

/** Gives a character's glyph, or 0. It never throws: its table's size was checked when it was read. */
export type CharacterMap = (codePoint: number) => number;

/** Platform and encoding, in HarfBuzz's order of preference: both must see the same glyphs. */
const PREFERRED = ['3 0', '3 10', '0 6', '0 4', '3 1', '0 3', '0 2', '0 1', '0 0', '1 0'];
const SYMBOL_PAGE = 0xf000;

export function readCharacterMap(cmap: Table): CharacterMap {
  const subtables = new Map<string, number>();
  for (let record = 4; record < 4 + 8 * cmap.u16(2); record += 8) {
    subtables.set(`${cmap.u16(record)} ${cmap.u16(record + 2)}`, cmap.u32(record + 4));
  }
  const encoding = PREFERRED.find((key) => subtables.has(key));
  const start = subtables.get(encoding ?? '');
  if (start === undefined) throw new Error('it has no Unicode character map');
  const map = readSubtable(cmap, start);
  if (encoding === '3 0') return (code) => map(code) || (code < 0x100 ? map(SYMBOL_PAGE + code) : 0);
  if (encoding === '1 0') return (code) => (code < 0x80 ? map(code) : 0);
  return map;
}

function readSubtable(cmap: Table, at: number): CharacterMap {
  const format = cmap.u16(at);
  if (format === 4) return segments(cmap, at);
  if (format === 12 || format === 13) return groups(cmap, at, format === 12);
  if (format === 0) {
    cmap.require(at, 262);
    return (code) => (code < 0x100 ? cmap.u8(at + 6 + code) : 0);
  }
  if (format !== 6) throw new Error(`its character map has the unknown format ${format}`);
  const [first, count] = [cmap.u16(at + 6), cmap.u16(at + 8)];
  cmap.require(at, 10 + 2 * count);
  return (code) => (code >= first && code < first + count ? cmap.u16(at + 10 + 2 * (code - first)) : 0);
}

function segments(cmap: Table, at: number): CharacterMap {
  const size = cmap.u16(at + 6) & ~1;
  cmap.require(at, 16 + 4 * size);
  return (code) => {
    const index = cmap.search(at + 14, size >> 1, 2, code);
    if (index === size >> 1) return 0;
    const startAt = at + 16 + size + 2 * index;
    const start = cmap.u16(startAt);
    if (code < start) return 0;
    const delta = cmap.u16(startAt + size);
    const rangeAt = startAt + 2 * size;
    if (cmap.u16(rangeAt) === 0) return (code + delta) & 0xffff;
    const glyphAt = cmap.follow(rangeAt, 0) + 2 * (code - start);
    // Sound fonts point past the table's end for the closing segment.
    const glyph = glyphAt + 2 > cmap.bytes.length ? 0 : cmap.u16(glyphAt);
    return glyph && (glyph + delta) & 0xffff;
  };
}

function groups(cmap: Table, at: number, consecutive: boolean): CharacterMap {
  const count = cmap.u32(at + 12);
  cmap.require(at, 16 + 12 * count);
  return (code) => {
    for (let low = 0, high = count; low < high; ) {
      const middle = (low + high) >> 1;
      const group = at + 16 + 12 * middle;
      if (code < cmap.u32(group)) high = middle;
      else if (code > cmap.u32(group + 4)) low = middle + 1;
      else return cmap.u32(group + 8) + (consecutive ? code - cmap.u32(group) : 0);
    }
    return 0;
  };
}
